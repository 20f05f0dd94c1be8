using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.Mathematics;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace Disparity.Cli;

/// <summary>
/// Teaches Markdig the formulas of Jupyter, so that Markdig decides what is code, an address or text. Its own extension
/// knows neither <c>$i$th</c>, nor <c>\begin{align}</c>, nor a formula of several lines within a paragraph.
/// </summary>
internal sealed partial class Formulas : IMarkdownExtension
{
    // An inline formula has no space just inside its dollars and no digit after them, which leaves "$5 and $6" alone.
    private const string Formula = """
        \$\$(?<display>[^`]+?)\$\$
        | (?<display>\\begin\{(?<name>[a-z]+\*?)\}[^`]*?\\end\{\k<name>\})
        | \$(?!\s)(?<inline>(?:\\.|[^$\\`])+)(?<!\s)\$(?!\d)
        """;

    public void Setup(MarkdownPipelineBuilder pipeline)
    {
        pipeline.InlineParsers.Insert(0, new Finder());
        pipeline.BlockParsers.Insert(0, new Continuation());
    }

    public void Setup(MarkdownPipeline pipeline, IMarkdownRenderer renderer) =>
        renderer.ObjectRenderers.Insert(0, new Typesetter());

    [GeneratedRegex($@"\G(?:{Formula})", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex FormulaHere();

    [GeneratedRegex($@"(?<ticks>`+)[^`]+\k<ticks> | {Formula} | \\.", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CodeOrFormula();

    [GeneratedRegex(@"\n[ \t]*(\n|$)|$")]
    private static partial Regex ParagraphEnd();

    private sealed class Finder : InlineParser
    {
        public Finder() => OpeningCharacters = ['$', '\\'];

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            if (FormulaHere().Match(slice.Text, slice.Start, slice.Length) is not { Success: true } match)
            {
                return false;
            }

            bool isDisplay = match.Groups["display"].Success;
            processor.Inline = new MathInline
            {
                Content = new StringSlice(match.Groups[isDisplay ? "display" : "inline"].Value),
                DelimiterCount = isDisplay ? 2 : 1,
            };
            slice.Start += match.Length;
            return true;
        }
    }

    /// <summary>
    /// Keeps a line such as "+ b" in its paragraph while a displayed formula is open, where it would start a list.
    /// </summary>
    private sealed class Continuation : ParagraphBlockParser
    {
        public Continuation() => OpeningCharacters = [.. "+-*=_#<|:0123456789"];

        public override BlockState TryOpen(BlockProcessor processor) => BlockState.None;

        public override BlockState TryContinue(BlockProcessor processor, Block block)
        {
            string before = ((ParagraphBlock)block).Lines.ToString();
            StringSlice line = processor.Line;
            string after = line.Text[line.Start..ParagraphEnd().Match(line.Text, line.Start).Index];
            bool isOpen = CodeOrFormula().Matches($"{before}\n{after}").Any(
                match => match.Groups["display"].Success && match.Index < before.Length
                    && match.Index + match.Length > before.Length);
            return isOpen ? BlockState.Continue : BlockState.None;
        }
    }

    private sealed class Typesetter : HtmlObjectRenderer<MathInline>
    {
        protected override void Write(HtmlRenderer renderer, MathInline formula)
        {
            string tex = formula.Content.ToString();
            if (renderer.EnableHtmlForInline)
            {
                renderer.Write(TexToMathMl.Convert(tex, formula.DelimiterCount == 2));
            }
            else
            {
                renderer.WriteEscape(tex);
            }
        }
    }
}
