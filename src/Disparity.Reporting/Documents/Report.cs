using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>
/// A document of headings, facts, tables, warnings, notes and charts, which renders as plain text or HTML.
/// Each <c>Add</c> method appends to this report and returns it. All strings are plain text, never markup.
/// </summary>
/// <param name="title">The title, if any.</param>
public sealed class Report(string? title = null)
{
    private readonly List<Block> _blocks = [];

    /// <summary>The title, if any.</summary>
    public string? Title { get; } = title;

    internal IReadOnlyList<Block> Blocks => _blocks;

    /// <summary>Warnings that the report deals with elsewhere, so that its charts need not print them.</summary>
    internal HashSet<string> Answered { get; } = [];

    /// <summary>Warnings that arose in an earlier result, which a notebook shortens.</summary>
    internal HashSet<string> Inherited { get; } = [];

    /// <summary>Starts a section.</summary>
    /// <param name="text">The heading.</param>
    /// <param name="level">1 for a section, 2 for a subsection, and so on.</param>
    public Report AddHeading(string text, int level = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(level, 1);
        return Add(new Block.Heading(text, level));
    }

    /// <summary>Adds a paragraph.</summary>
    public Report AddParagraph(string text) => Add(new Block.Paragraph(text));

    /// <summary>Adds short labeled values, leaving out those that are null.</summary>
    public Report AddFacts(params IEnumerable<(string Label, string? Value)> facts) =>
        Add(new Block.Facts([.. facts.Where(fact => fact.Value is not null).Select(fact => (fact.Label, fact.Value!))]));

    /// <summary>Adds a table.</summary>
    public Report AddTable(ReportTable table) => Add(new Block.Table(table));

    /// <summary>Adds a reason for doubt, which stands out in every format.</summary>
    public Report AddWarning(string text) => Add(new Block.Warning(text));

    /// <summary>Adds small print.</summary>
    public Report AddNote(string text) => Add(new Block.Note(text));

    /// <summary>Adds a chart. Plain text shows its title and warnings only.</summary>
    public Report AddChart(GenericChart chart) => Add(new Block.Chart(GenericChart.toJson(chart)));

    /// <summary>Adds another report, whose title becomes a section heading.</summary>
    public Report AddReport(Report section)
    {
        int depth = section.Title is null ? 0 : 1;
        Block[] blocks = [.. section._blocks.Select(block => block is Block.Heading h ? h with { Level = h.Level + depth } : block)];
        if (section.Title is not null)
        {
            AddHeading(section.Title);
        }

        _blocks.AddRange(blocks);
        Answered.UnionWith(section.Answered);
        Inherited.UnionWith(section.Inherited);
        return this;
    }

    /// <summary>Renders plain text for a terminal.</summary>
    public string ToText() => TextFormat.Render(this);

    /// <summary>Renders an HTML fragment that takes its colors from the page around it. Its charts cannot zoom.</summary>
    public string ToHtml() => HtmlFormat.Render(this);

    /// <summary>Renders a whole HTML page with interactive charts, which needs no network.</summary>
    public string ToPage() => HtmlPage.Wrap(Title ?? "Report", ToHtml());

    /// <summary>Writes the report, whole or not at all: a page if the name ends in .html or .htm, and plain text otherwise.</summary>
    /// <exception cref="DisparityException">The file cannot be written.</exception>
    public void Save(string path) =>
        AtomicFile.Write(path, Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM" ? ToPage() : ToText());

    /// <summary>Returns <see cref="ToText"/>.</summary>
    public override string ToString() => ToText();

    internal Report AddWarnings(IEnumerable<FitWarning> warnings) => AddWarnings(warnings.Select(warning => warning.Message));

    internal Report AddWarnings(IEnumerable<string> warnings)
    {
        var shown = _blocks.OfType<Block.Warning>().Select(warning => warning.Text).ToList();
        _blocks.AddRange(warnings.Except(shown).Select(message => new Block.Warning(message)));
        return this;
    }

    /// <summary>Marks some of its warnings as those of the fit that it derives from.</summary>
    internal Report Inherit(IEnumerable<FitWarning> warnings)
    {
        Inherited.UnionWith(warnings.Select(warning => warning.Message));
        return this;
    }

    internal Report Add(Block block)
    {
        _blocks.Add(block);
        return this;
    }
}
