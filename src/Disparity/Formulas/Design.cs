namespace Disparity;

/// <summary>The right side of a formula, evaluated on some rows.</summary>
/// <param name="Matrix">One column per coefficient, in R's order, with the intercept first if there is one.</param>
/// <param name="ColumnNames">The coefficients' names, as R prints them.</param>
/// <param name="Terms">The formula's terms, without the intercept.</param>
/// <param name="HasIntercept">Whether the first column is the intercept.</param>
/// <param name="Offset">The sum of the offsets, or null if there is none.</param>
internal sealed record Design(
    Matrix Matrix, IReadOnlyList<string> ColumnNames, IReadOnlyList<DesignTerm> Terms, bool HasIntercept, double[]? Offset)
{
    /// <summary>Each row's level of each absorbed factor, counted from 0; NaN if it is missing.</summary>
    public IReadOnlyList<double[]> AbsorbedCodes { get; init; } = [];

    /// <summary>The design of <c>~ 1</c>, on a column of ones that it may share.</summary>
    public static Design Constant(double[] ones) => new(Matrix.FromColumn(ones), [DesignRecipe.Intercept], [], true, null);
}

/// <summary>A term of a formula, the design columns that it spans, and the indices of the factors that it multiplies.</summary>
internal sealed record DesignTerm(string Name, int FirstColumn, int ColumnCount, IReadOnlyList<int> Factors)
{
    /// <summary>The table's columns that it is made of.</summary>
    public IEnumerable<string> Covariates { get; init; } = [];
}
