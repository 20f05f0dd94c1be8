using System.Globalization;
using System.Text;

namespace Disparity.Reporting;

/// <summary>Renders a report as plain text.</summary>
internal static class TextFormat
{
    public static string Render(Report report)
    {
        var text = new StringBuilder();
        if (report.Title is not null)
        {
            text.Append(Underlined(report.Title, '=')).Append('\n');
        }

        Block? previous = null;
        foreach (Block block in report.Blocks)
        {
            bool continuesList = block is Block.Note or Block.Warning && block.GetType() == previous?.GetType();
            text.Append(text.Length == 0 || continuesList ? "" : "\n").Append(Render(block, report.Answered)).Append('\n');
            previous = block;
        }

        return text.ToString();
    }

    private static string Render(Block block, HashSet<string> answered) => block switch
    {
        Block.Heading heading => Underlined(heading.Text, heading.Level == 1 ? '-' : '.'),
        Block.Paragraph paragraph => Lines(paragraph.Text),
        Block.Note note => Lines(note.Text),
        Block.Warning warning => "Warning: " + Lines(warning.Text),
        Block.Facts facts => Facts(facts.Items),
        Block.Table table => Table(table.Content),
        Block.Chart chart => Chart(new EmbeddedChart(chart.Json), answered),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static string Chart(EmbeddedChart chart, HashSet<string> answered) =>
        $"[Chart: {OneLine(chart.Title)}]"
        + string.Concat(chart.Warnings.Except(answered).Select(warning => "\nWarning: " + Lines(warning)));

    private static string Facts(IReadOnlyList<(string Label, string Value)> facts)
    {
        int width = facts.Select(fact => fact.Label.Length).DefaultIfEmpty().Max() + 3;
        return string.Join('\n', facts.Select(fact => (OneLine(fact.Label) + ":").PadRight(width) + OneLine(fact.Value)));
    }

    private static string Table(ReportTable table)
    {
        bool hasDetails = table.Columns.Any(column => column.Detail is not null);
        List<string>[] columns = [.. table.Columns.Select(column => Column(column, hasDetails, table.GapBefore))];
        List<string> lines = table.Caption is null ? [] : [OneLine(table.Caption)];
        for (int line = 0; columns.Length > 0 && line < columns[0].Count; line++)
        {
            lines.Add(string.Join("  ", columns.Select(column => column[line])).TrimEnd());
        }

        return string.Join('\n', lines);
    }

    private static List<string> Column(TableColumn column, bool hasDetails, int? gapBefore)
    {
        List<string> cells = [.. column.Cells.Select(cell => OneLine(cell ?? column.Missing) + new string(' ', column.Padding(cell)))];
        if (gapBefore is int gap)
        {
            cells.Insert(gap, "...");
        }

        List<string> head = hasDetails ? [OneLine(column.Header), OneLine(column.Detail ?? "")] : [OneLine(column.Header)];
        int width = head.Concat(cells).Max(Width);
        return [.. head.Append(new string('-', width)).Concat(cells).Select(Pad)];

        string Pad(string cell) =>
            column.IsNumeric ? new string(' ', width - Width(cell)) + cell : cell + new string(' ', width - Width(cell));
    }

    /// <summary>Terminal cells: none for a combining mark, two for an East Asian letter or an emoji.</summary>
    private static int Width(string text)
    {
        int width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += rune.Value switch
            {
                < 0x300 => 1,
                (>= 0x2E80 and < 0xA4D0) or (>= 0xAC00 and < 0xD7A4) or (>= 0xFF01 and < 0xFF61) or >= 0x1F300 => 2,
                _ => Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark ? 0 : 1,
            };
        }

        return width;
    }

    private static string Underlined(string text, char rule) => OneLine(text) + "\n" + new string(rule, Math.Min(Width(text), 100));

    private static string Lines(string text) => string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(OneLine));

    /// <summary>Control characters in users' text would break the layout or command the terminal.</summary>
    private static string OneLine(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => !char.IsControl(c) ? c : char.IsWhiteSpace(c) ? ' ' : '?')) : text;
}
