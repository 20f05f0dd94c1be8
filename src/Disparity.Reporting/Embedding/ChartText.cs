using System.Net;
using System.Text.RegularExpressions;

namespace Disparity.Reporting;

/// <summary>Converts between plain text and Plotly's labels, in which tags, %{templates} and $TeX$ are live.</summary>
internal static partial class ChartText
{
    public static string Escape(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")
            .Replace("%{", "&#37;{").Replace("$", "&#36;").ReplaceLineEndings(" ");

    public static string Lines(params IEnumerable<string> lines) => string.Join("<br>", lines.Select(Escape));

    /// <summary>Escapes text and breaks it between words, which Plotly does not do.</summary>
    public static string Wrap(string text) => Lines(Break(text, 70));

    /// <summary>Plain text in lines of at most so many letters, broken between words.</summary>
    public static IEnumerable<string> Break(string text, int letters) =>
        Regex.Matches(text, FormattableString.Invariant($@".{{1,{letters}}}(\s|$)|\S+")).Select(line => line.Value.Trim());

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsLowSurrogate(text[length - 1]) ? length - 2 : length - 1)] + "…";

    public static string ToPlain(string label) => WebUtility.HtmlDecode(Tag().Replace(label, tag => tag.Value == "<br>" ? " " : ""));

    [GeneratedRegex(@"</?(br|b|i|em|sub|sup|span|a)\b[^<>]*>")]
    private static partial Regex Tag();
}
