namespace Disparity.Reporting;

/// <summary>A column of formatted cells, null where a value is missing, with optional small print under its header.</summary>
internal sealed record TableColumn(string Header, IReadOnlyList<string?> Cells, bool IsNumeric, string? Detail = null)
{
    /// <summary>What stands for a missing cell.</summary>
    public string Missing { get; init; } = IsNumeric ? "NA" : "";

    /// <summary>The longest run of characters from a decimal point to the end of a cell.</summary>
    public int LongestFraction => IsNumeric ? Cells.Select(FractionLength).DefaultIfEmpty().Max() : 0;

    public static int FractionLength(string? cell) => cell?.IndexOf('.') is int point and >= 0 ? cell.Length - point : 0;
}
