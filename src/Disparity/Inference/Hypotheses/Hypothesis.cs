namespace Disparity;

/// <summary>
/// A linear hypothesis: θ − <paramref name="Origin"/> is orthogonal to each of the orthonormal <paramref name="Constraints"/>.
/// </summary>
internal sealed record Hypothesis(IReadOnlyList<double[]> Constraints, double[] Origin)
{
    public int Count => Constraints.Count;

    /// <summary>That some coefficients are zero. An aliased one is zero already.</summary>
    public static Hypothesis Zero(IEnumerable<CoefficientMap> coefficients, int dimension)
    {
        var rows = coefficients.Where(map => map.Weights is not null).Select(map => Embed(map.Weights!, map.Predictor, dimension));
        return new(Subspace.Extend([], rows), new double[dimension]);
    }

    /// <summary>That one coefficient has a value.</summary>
    public static Hypothesis Equal(CoefficientMap coefficient, double value, int dimension)
    {
        var zero = Zero([coefficient], dimension);
        var length = value / coefficient.Estimate(zero.Constraints[0]);
        return zero with { Origin = Array.ConvertAll(zero.Constraints[0], entry => entry * length) };
    }

    /// <summary>A vector over one predictor's part of θ, as a vector over all of it.</summary>
    public static double[] Embed(double[] part, Predictor predictor, int dimension)
    {
        var whole = new double[dimension];
        part.CopyTo(whole, predictor.First);
        return whole;
    }

    /// <summary>
    /// The point of the hypothesis nearest to θ in the metric of its covariance, and its squared distance: the Wald statistic.
    /// </summary>
    public (double[] Point, double Statistic) Nearest(double[] theta, Matrix covariance)
    {
        var gaps = Constraints.Select(constraint => constraint.Select((entry, k) => entry * (theta[k] - Origin[k])).Sum()).ToArray();
        var (spread, factor) = Project(covariance);
        if (factor is null)
        {
            return (theta, double.NaN);
        }

        var (point, multipliers) = ((double[])theta.Clone(), (double[])gaps.Clone());
        Cholesky.Solve(factor, multipliers);
        for (var k = 0; k < Count; k++)
        {
            Spans.MultiplyAdd(spread[k], -multipliers[k], point, point);
        }

        return (point, gaps.Zip(multipliers, (gap, multiplier) => gap * multiplier).Sum());
    }

    /// <summary>The trace of (C A Cᵀ)⁻¹ (C B Cᵀ), with C the constraints: how much wider B is than A across the hypothesis.</summary>
    public double Trace(Matrix a, Matrix b)
    {
        var (factor, spread, trace) = (Project(a).Factor, Project(b).Spread, 0.0);
        for (var k = 0; k < Count && factor is not null; k++)
        {
            var column = Spectrum.Products(Constraints, spread[k]);
            Cholesky.Solve(factor, column);
            trace += column[k];
        }

        return factor is null ? double.NaN : trace;
    }

    public Subspace ToSubspace() => new(Origin, Subspace.Complement(Constraints, Origin.Length));

    /// <summary>V Cᵀ by columns, and the Cholesky factor of C V Cᵀ if it has one.</summary>
    private (double[][] Spread, double[]? Factor) Project(Matrix covariance)
    {
        var columns = Enumerable.Range(0, Origin.Length).Select(covariance.Column).ToArray();
        var spread = Constraints.Select(constraint => Spectrum.Products(columns, constraint)).ToArray();
        var factor = Constraints.SelectMany(constraint => Spectrum.Products(spread, constraint)).ToArray();
        return (spread, Cholesky.TryFactor(factor, Count) ? factor : null);
    }
}
