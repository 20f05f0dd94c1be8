namespace Disparity;

/// <summary>One row of a <see cref="Design"/>, in a space that does not grow with the number of levels.</summary>
/// <param name="Cells">The columns that may not be zero.</param>
/// <param name="Offset">The sum of the offsets.</param>
/// <param name="AbsorbedCodes">Its level of each absorbed factor; NaN if that is missing.</param>
internal sealed record DesignRow(List<DesignCell> Cells, double Offset, double[] AbsorbedCodes)
{
    /// <summary>The row of <c>~ 1</c>.</summary>
    public static DesignRow Constant { get; } = new([new(0, 1)], 0, []);

    public double this[int column] => Cells.Find(cell => cell.Column == column).Value;
}

/// <summary>A row's value in one column.</summary>
internal readonly record struct DesignCell(int Column, double Value);
