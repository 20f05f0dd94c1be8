namespace Disparity.Reporting;

/// <summary>One part of a <see cref="Report"/>.</summary>
internal abstract record Block
{
    public sealed record Heading(string Text, int Level) : Block;

    public sealed record Paragraph(string Text) : Block;

    public sealed record Facts(IReadOnlyList<(string Label, string Value)> Items) : Block;

    public sealed record Table(ReportTable Content) : Block;

    public sealed record Warning(string Text) : Block;

    public sealed record Note(string Text) : Block;

    /// <summary>Holds Plotly's JSON and not the chart, so that rendering a report without charts never loads Plotly.NET.</summary>
    public sealed record Chart(string Json) : Block;
}
