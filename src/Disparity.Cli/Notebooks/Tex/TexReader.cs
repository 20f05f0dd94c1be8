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

    public string Read() => Last = Take(Token()).Groups[1].Value;

    public bool Skip(string token) => Peek() == token && Read() == token;

    public void Expect(string token)
    {
        if (!Skip(token))
        {
            throw new FormatException($"{token} is missing");
        }
    }

    /// <summary>Skips <c>\\</c> and any extra space that it asks for, as in <c>\\[4pt]</c>.</summary>
    public bool SkipLineBreak() => Take(LineBreak()).Success;

    /// <summary>The rest of a number whose first digit was just read.</summary>
    public string ReadDigits() => Take(Digits()).Value;

    /// <summary>The text between braces, as it stands.</summary>
    public string ReadText()
    {
        Expect("{");
        string text = Take(Text()).Value;
        Expect("}");
        return text;
    }

    private Match Take(Regex pattern)
    {
        Match match = pattern.Match(tex, _position);
        _position += match.Length;
        return match;
    }

    [GeneratedRegex(@"\G\s*\\\\(?:\[[\d.]+[a-z]{2}\])?")]
    private static partial Regex LineBreak();

    [GeneratedRegex(@"\G\s*(\\[a-zA-Z]+|\\?[\uD800-\uDBFF].|\\[\s\S]|\S)?")]
    private static partial Regex Token();

    [GeneratedRegex(@"\G[0-9]*(?:\.[0-9]+)?")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\G(?:\\.|[^{}])*")]
    private static partial Regex Text();
}
