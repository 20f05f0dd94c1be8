namespace Disparity;

/// <summary>How an aliased column of the mean followed from the others on the fitted rows. Plain data.</summary>
/// <param name="Column">The design column.</param>
/// <param name="Coefficients">Its coordinates in the basis.</param>
/// <param name="Tolerance">How far a row may miss the relation, in the column's units.</param>
internal sealed record AliasRelation(int Column, double[] Coefficients, double Tolerance)
{
    // Shares of the column's spread, and of a value's size, that rounding may account for.
    private const double OfSpread = 1e-6;
    private const double OfSize = 1e-11;

    public static IReadOnlyList<AliasRelation> Of(Model fitted) => fitted.KnownAliases ??
    [
        .. Enumerable.Range(0, fitted.Mean.Design.ColumnNames.Count)
            .Where(column => fitted.Mean.Basis.CoefficientWeights(column) is null)
            .Select(column => Learn(fitted.Mean, column)),
    ];

    /// <summary>The rows that break the relation, given their design and the same rows in the basis.</summary>
    public IEnumerable<int> BrokenBy(Matrix design, Matrix z)
    {
        var values = design.Column(Column);
        var gaps = LongArrays.Zeros(z.Rows);
        RowKernels.Residuals(z, values, Coefficients, gaps);
        return Enumerable.Range(0, z.Rows).Where(row => !Allows(gaps[row], values[row]));
    }

    /// <summary>Whether rounding explains the gap by which a value of the column misses the relation.</summary>
    public bool Allows(double gap, double value) => Math.Abs(gap) <= Tolerance + OfSize * Math.Abs(value);

    public static double ToleranceOf(double[] values) =>
        OfSpread * Statistics.StandardDeviation(values) + OfSize * Math.Abs(values[0]);

    private static AliasRelation Learn(Predictor mean, int column)
    {
        var values = mean.Design.Matrix.Column(column);
        return new(column, LeastSquares.Solve(mean.Z, values)!.Coefficients, ToleranceOf(values));
    }
}
