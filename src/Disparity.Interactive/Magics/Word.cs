using System.Text.RegularExpressions;

namespace Disparity.Interactive;

/// <summary>A word of a magic command's line. Within double quotes, <c>\"</c> is a quote and every other character is itself.</summary>
/// <param name="Text">The word without its quotes.</param>
/// <param name="Start">Where it starts in the line, quote included.</param>
/// <param name="End">Where it ends.</param>
/// <param name="IsQuoted">Whether it starts with a double quote.</param>
/// <param name="IsOpen">Whether its closing quote is missing.</param>
internal sealed partial record Word(string Text, int Start, int End, bool IsQuoted, bool IsOpen)
{
    public bool IsOption => !IsQuoted && Text.StartsWith("--", StringComparison.Ordinal);

    public static Word[] Split(string line) => [.. Pattern().Matches(line).Select(match => match.Groups["text"] is { Success: true } text
        ? new Word(text.Value.Replace("\\\"", "\""), match.Index, match.Index + match.Length, true, !match.Groups["close"].Success)
        : new Word(match.Value, match.Index, match.Index + match.Length, false, false))];

    [GeneratedRegex("""
        "(?<text>(?:\\"|[^"])*)(?<close>")?|\S+
        """)]
    private static partial Regex Pattern();
}
