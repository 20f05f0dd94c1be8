namespace Disparity.Data;

/// <summary>A row that is kept for a closer look.</summary>
internal sealed class Row(long line, string[] cells, bool startsQuoted)
{
    public long Line { get; } = line;

    public string[] Cells { get; } = cells;

    public bool StartsQuoted { get; } = startsQuoted;

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
