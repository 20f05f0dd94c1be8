using System.Text.RegularExpressions;

namespace Disparity.Cli;

/// <summary>Splits TeX into tokens: commands with their backslash, and single characters. Spaces between them mean nothing.</summary>
internal sealed partial class TexReader(string tex)
{
    private int _position;

    /// <summary>The token that was read last.</summary>
    public string Last { get; private set; } = "";

    /// <summary>The next token, or "" at the end.</summary>
    public string Peek() => Token().Match(tex, _position).Groups[1].Value;

    public string Read()
    {
        Match match = Token().Match(tex, _position);
        _position += match.Length;
        return Last = match.Groups[1].Value;
    }

    public bool Skip(string token) => Peek() == token && Read() == token;

    public void Expect(string token)
    {
        if (!Skip(token))
        {
            throw new FormatException($"{token} is missing");
        }
    }

    /// <summary>The rest of a number whose first digit was just read.</summary>
    public string ReadDigits()
    {
        string digits = Digits().Match(tex, _position).Value;
        _position += digits.Length;
        return digits;
    }

    /// <summary>The text between braces, as it stands.</summary>
    public string ReadText()
    {
        Expect("{");
        Match text = Text().Match(tex, _position);
        _position += text.Length;
        Expect("}");
        return text.Value;
    }

    [GeneratedRegex(@"\G\s*(\\[a-zA-Z]+|\\[\s\S]|[\uD800-\uDBFF].|\S)?")]
    private static partial Regex Token();

    [GeneratedRegex(@"\G[0-9]*(?:\.[0-9]+)?")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\G(?:\\.|[^{}])*")]
    private static partial Regex Text();
}
