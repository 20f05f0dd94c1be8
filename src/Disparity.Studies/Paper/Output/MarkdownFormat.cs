using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>Renders a report as GitHub's Markdown, without its charts.</summary>
internal static class MarkdownFormat
{
    public static string Render(Report report)
    {
        var title = report.Title is null ? null : "# " + Escape(report.Title);
        return string.Join("\n\n", report.Blocks.Select(Render).Prepend(title).OfType<string>()) + "\n";
    }

    private static string? Render(Block block) => block switch
    {
        Block.Heading heading => $"{new string('#', heading.Level + 1)} {Escape(heading.Text)}",
        Block.Paragraph paragraph => Escape(paragraph.Text),
        Block.Note note => Escape(note.Text),
        Block.Warning warning => "> **Warning:** " + Escape(warning.Text),
        Block.Facts facts => string.Join('\n', facts.Items.Select(fact => $"- {Escape(fact.Label)}: {Escape(fact.Value)}")),
        Block.Table table => Table(table.Content),
        _ => null,
    };

    private static string Table(ReportTable table)
    {
        IEnumerable<string> lines =
        [
            Row(column => Escape(column.Detail is null ? column.Header : $"{column.Header} ({column.Detail})")),
            Row(column => column.IsNumeric ? "---:" : "---"),
            .. Enumerable.Range(0, table.RowCount).Select(row => Row(column => Escape(column.Cells[row] ?? column.Missing))),
        ];
        return (table.Caption is null ? "" : Escape(table.Caption) + "\n\n") + string.Join('\n', lines);

        string Row(Func<TableColumn, string> cell) => $"| {string.Join(" | ", table.Columns.Select(cell))} |";
    }

    private static string Escape(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Select(c => "\\`*_[]<|$".Contains(c) ? $"\\{c}" : $"{c}"));
}
