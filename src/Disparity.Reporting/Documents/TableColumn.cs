namespace Disparity.Reporting;

/// <summary>A column of formatted cells, null where a value is missing, with optional small print under its header.</summary>
internal sealed record TableColumn(string Header, IReadOnlyList<string?> Cells, bool IsNumeric, string? Detail = null)
{
    private readonly int _longestFraction = Cells.Select(FractionLength).DefaultIfEmpty().Max();

    /// <summary>What stands for a missing cell.</summary>
    public string Missing { get; init; } = IsNumeric ? "NA" : "";

    /// <summary>How many characters must follow a cell for its decimal point to line up. A missing value has no point to align.</summary>
    public int Padding(string? cell) => cell is null || !IsNumeric ? 0 : _longestFraction - FractionLength(cell);

    private static int FractionLength(string? cell) => cell?.IndexOf('.') is int point and >= 0 ? cell.Length - point : 0;
}
