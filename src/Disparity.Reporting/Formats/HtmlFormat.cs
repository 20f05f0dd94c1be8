using System.Text;

namespace Disparity.Reporting;

/// <summary>Renders a report as an HTML fragment. It names no text or background color, so it suits any theme.</summary>
internal static class HtmlFormat
{
    private static readonly string Style = Asset.Read("report.css").ReplaceLineEndings("");

    public static string Render(Report report)
    {
        // The classes keep MathJax away from users' dollar signs.
        var html = new StringBuilder($"<div class=\"disparity tex2jax_ignore mathjax_ignore\"><style>{Style}</style>\n");
        if (report.Title is not null)
        {
            html.Append(Element("h3", report.Title, "title"));
        }

        var warned = new HashSet<string>(report.Answered);
        foreach (Block block in report.Blocks)
        {
            html.Append(Render(block, warned)).Append('\n');
        }

        return html.Append("</div>").ToString();
    }

    /// <summary>Makes text safe in an element or a double-quoted attribute.</summary>
    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    private static string Render(Block block, HashSet<string> warned)
    {
        switch (block)
        {
            case Block.Heading heading:
                return Element(heading.Level switch { 1 => "h4", 2 => "h5", _ => "h6" }, heading.Text);
            case Block.Paragraph paragraph:
                return Element("p", paragraph.Text);
            case Block.Note note:
                return Element("p", note.Text, "note");
            case Block.Warning warning:
                warned.Add(warning.Text);
                return Warning(warning.Text);
            case Block.Facts facts:
                return $"<dl>{string.Concat(facts.Items.Select(f => $"<div>{Element("dt", f.Label)}{Element("dd", f.Value)}</div>"))}</dl>";
            case Block.Table table:
                return Table(table.Content);
            case Block.Chart figure:
                var chart = new EmbeddedChart(figure.Json);
                return string.Concat(chart.Warnings.Where(warned.Add).Select(Warning)) + chart.ToHtml();
            default:
                throw new ArgumentOutOfRangeException(nameof(block));
        }
    }

    private static string Warning(string text) => $"<p class=\"disparity-warning\"><strong>Warning:</strong> {Escape(text)}</p>";

    private static string Table(ReportTable table)
    {
        var html = new StringBuilder(table.Caption is null ? "" : Element("p", table.Caption, "caption"));
        html.Append("<div class=\"disparity-table\"><table><thead><tr>");
        foreach (TableColumn column in table.Columns)
        {
            html.Append(column.IsNumeric ? "<th scope=\"col\">" : "<th scope=\"col\" class=\"text\">").Append(Escape(column.Header));
            html.Append(column.Detail is null ? "" : " " + Element("small", column.Detail)).Append("</th>");
        }

        html.Append("</tr></thead><tbody>");
        for (int row = 0; row < table.RowCount; row++)
        {
            if (row == table.GapBefore)
            {
                html.Append("<tr>").AppendJoin("", table.Columns.Select(column => Cell(column, "⋮", "", faint: true))).Append("</tr>");
            }

            html.Append(table.Highlighted.Contains(row) ? "\n<tr class=\"marked\">" : "\n<tr>");
            foreach (TableColumn column in table.Columns)
            {
                string? cell = column.Cells[row];
                html.Append(Cell(column, cell ?? column.Missing, Alignment(column.Padding(cell), cell), faint: cell is null));
            }

            html.Append("</tr>");
        }

        return html.Append("</tbody></table></div>").ToString();
    }

    /// <summary>Invisible digits, as wide as the decimals this cell lacks, line up the points and stay out of copied text.</summary>
    private static string Alignment(int padding, string? cell) =>
        padding == 0 ? "" : $" data-pad=\"{(cell!.Contains('.') ? '0' : '.')}{new string('0', padding - 1)}\"";

    private static string Cell(TableColumn column, string text, string attributes, bool faint)
    {
        string classes = ((column.IsNumeric ? "" : "text") + (faint ? " faint" : "")).Trim();
        return $"<td{(classes.Length == 0 ? "" : $" class=\"{classes}\"")}{attributes}>{Escape(text)}</td>";
    }

    private static string Element(string tag, string text, string? kind = null) =>
        $"<{tag}{(kind is null ? "" : $" class=\"disparity-{kind}\"")}>{Escape(text)}</{tag}>";
}
