namespace Disparity;

/// <summary>The largest formulas and designs that are accepted. Each limit is checked before the memory it guards is taken.</summary>
internal static class FormulaLimits
{
    public const int Length = 50_000;

    public const int Nesting = 50;

    public const int DesignColumns = 1_000;

    public const long DesignCells = 250_000_000;

    /// <summary>The terms that may be formed while a formula expands, repeats included.</summary>
    public const int ExpansionSteps = 2_000_000;

    public const int PolynomialDegree = 25;

    public const int SplineColumns = 100;

    public static void CheckDesign(long rows, double columns, string? remedy = null)
    {
        remedy ??= "Use fewer terms or interactions.";
        if (columns > DesignColumns)
        {
            throw Refusal.Of($"The formula needs {columns:N0} design columns, and the limit is {DesignColumns:N0}. {remedy}");
        }

        var cells = columns * rows;
        var limit = CellLimit(cells);
        if (cells > limit)
        {
            throw Refusal.Of($"The design has {rows:N0} rows by {columns:N0} columns, and the limit here is {limit:N0} cells. {remedy}");
        }
    }

    public static bool Allows(long rows, int columns) => columns <= DesignColumns && rows * columns <= CellLimit(rows * columns);

    // A fit holds the design and a basis of the same size. Asking for the memory limit is slow, so small designs do not.
    private static double CellLimit(double cells) =>
        cells < 1e6 ? cells : Math.Min(DesignCells, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (2 * sizeof(double)));
}
