using System.Collections;

namespace Disparity;

/// <summary>Coefficients in R's order, which can also be looked up by term.</summary>
public sealed class CoefficientTable : IReadOnlyList<Coefficient>
{
    private readonly Coefficient[] rows;

    internal CoefficientTable(IEnumerable<CoefficientMap> maps, double[] theta, Matrix covariance, double degreesOfFreedom, double level) =>
        rows = [.. maps.Select(map => new Coefficient(map.Term, map.Estimate(theta), Math.Sqrt(map.Covariance(map, covariance)), degreesOfFreedom, level))];

    /// <inheritdoc/>
    public int Count => rows.Length;

    /// <inheritdoc/>
    public Coefficient this[int index] => rows[index];

    /// <summary>The coefficient of a term.</summary>
    /// <exception cref="DisparityException">There is no such term.</exception>
    public Coefficient this[string term] => Array.Find(rows, row => row.Term == term)
        ?? throw Refusal.Of($"There is no term '{term}'. The terms are {string.Join(", ", rows.Select(row => row.Term))}.");

    /// <inheritdoc/>
    public IEnumerator<Coefficient> GetEnumerator() => rows.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
