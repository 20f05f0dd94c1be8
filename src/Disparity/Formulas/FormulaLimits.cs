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
}
