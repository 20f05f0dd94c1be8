namespace Disparity.Data;

/// <summary>Collects row labels, which are all different and mean nothing.</summary>
internal sealed class RowLabels : ColumnBuilder
{
    public List<string?> Labels { get; } = [];

    public override NumberMarks Marks => NumberMarks.None;

    public override void Add(ReadOnlySpan<char> cell, long line) =>
        Labels.Add(cell.IsEmpty ? null : Spellings.WithoutGuard(cell.ToString()));
}
