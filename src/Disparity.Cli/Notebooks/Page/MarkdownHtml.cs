using System.Globalization;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Disparity.Cli;

/// <summary>Renders Markdown with typeset formulas, highlighted code and embedded images.</summary>
/// <param name="folder">Where relative image paths start.</param>
/// <param name="attachment">Gives the data address of a pasted image from its name.</param>
internal sealed class MarkdownHtml(string folder, Func<string, string?> attachment)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables().UseAutoLinks().UseTaskLists().UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough)
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Use<Formulas>().Build();

    public static MarkdownDocument Parse(string markdown) => Markdown.Parse(markdown, Pipeline);

    /// <summary>The text of the first top-level heading, if there is one.</summary>
    public static string? Title(string markdown) =>
        Parse(markdown).Descendants<HeadingBlock>().FirstOrDefault(heading => heading.Level == 1) is { } title
            ? Markdown.ToPlainText(markdown.Substring(title.Span.Start, title.Span.Length), Pipeline).Trim()
            : null;

    public string Render(string markdown)
    {
        MarkdownDocument document = Parse(markdown);
        foreach (LinkInline image in document.Descendants<LinkInline>().Where(link => link.IsImage))
        {
            // An image that cannot be embedded becomes a link, so that the page never uses the network.
            (image.Url, image.IsImage) = Embed(image.Url ?? "") is { } data ? (data, true) : (image.Url, false);
        }

        using var html = new StringWriter(CultureInfo.InvariantCulture);
        var renderer = new HtmlRenderer(html);
        Pipeline.Setup(renderer);
        renderer.ObjectRenderers.Replace<CodeBlockRenderer>(new HighlightingRenderer());
        renderer.Render(document);
        return html.ToString();
    }

    private string? Embed(string url)
    {
        if (url.StartsWith("data:", StringComparison.Ordinal))
        {
            return url;
        }

        string name = Uri.UnescapeDataString(url);
        if (name.Split(':', 2) is ["attachment", var attached])
        {
            return attachment(attached);
        }

        string? type = Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".png" => "png",
            ".jpg" or ".jpeg" => "jpeg",
            ".gif" => "gif",
            ".webp" => "webp",
            ".svg" => "svg+xml",
            _ => null,
        };
        string path = Path.Combine(folder, name);
        bool isLocal = type is not null && !name.Replace('\\', '/').StartsWith("//", StringComparison.Ordinal) && File.Exists(path);
        return isLocal ? $"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}" : null;
    }

    private sealed class HighlightingRenderer : HtmlObjectRenderer<CodeBlock>
    {
        protected override void Write(HtmlRenderer renderer, CodeBlock block) =>
            renderer.WriteLine(CodeHtml.Render(block.Lines.ToString(), (block as FencedCodeBlock)?.Info));
    }
}
