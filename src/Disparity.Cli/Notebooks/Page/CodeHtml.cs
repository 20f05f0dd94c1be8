using System.Text;
using System.Text.RegularExpressions;
using Disparity.Reporting;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Disparity.Cli;

/// <summary>Highlights C# with the compiler's own lexer, and the magic commands within it.</summary>
internal static partial class CodeHtml
{
    private static readonly CSharpParseOptions Script = new(LanguageVersion.Latest, DocumentationMode.None, SourceCodeKind.Script);

    public static string Render(string code, string? language)
    {
        code = code.Trim('\n');
        bool isCSharp = language?.ToLowerInvariant() is "csharp" or "c#" or "cs";
        return $"<pre class=\"source\"><code>{(isCSharp ? Highlight(code) : HtmlFormat.Escape(code))}</code></pre>";
    }

    private static string Highlight(string code)
    {
        var html = new StringBuilder();
        foreach (SyntaxToken token in SyntaxFactory.ParseTokens(code, options: Script))
        {
            html.AppendJoin("", token.LeadingTrivia.Select(Highlight))
                .Append(Span(token.Text, KindOf(token)))
                .AppendJoin("", token.TrailingTrivia.Select(Highlight));
        }

        return html.ToString();
    }

    private static string? KindOf(SyntaxToken token) => token.Kind() switch
    {
        SyntaxKind.NumericLiteralToken => "number",
        SyntaxKind.IdentifierToken => token.Text is "var" or "await" or "async" or "with" or "record" or "nameof" ? "keyword" : null,
        _ when token.IsKeyword() => "keyword",
        _ => token.Text.AsSpan().ContainsAny('"', '\'') ? "string" : null,
    };

    private static string Highlight(SyntaxTrivia trivia) => trivia.IsDirective
        ? DirectivePart().Replace(trivia.ToFullString(), part => Span(part.Value, part.Value[0] switch
        {
            '#' => "magic",
            '"' => "string",
            '-' => "option",
            _ => null,
        }))
        : Span(trivia.ToFullString(), trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia ? "comment" : null);

    private static string Span(string text, string? kind) =>
        kind is null ? HtmlFormat.Escape(text) : $"<span class=\"{kind}\">{HtmlFormat.Escape(text)}</span>";

    [GeneratedRegex("""
        "(?:\\.|[^"\n])*"|\S+
        """)]
    private static partial Regex DirectivePart();
}
