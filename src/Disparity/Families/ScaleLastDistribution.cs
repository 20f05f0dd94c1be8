namespace Disparity;

/// <summary>
/// A distribution of a mean, a scale and extra zeros, with the scale moved to the end. It is the overdispersed form of
/// zero-inflated Poisson counts, which must keep their two predictors in front.
/// </summary>
internal sealed class ScaleLastDistribution(UnivariateDistribution inner)
    : UnivariateDistribution(inner.Support, inner.Parameters[0], inner.Parameters[2], inner.Parameters[1])
{
    public override bool HasCostlyInformation => inner.HasCostlyInformation;

    public override (double Least, double Most) PredictorRange => inner.PredictorRange;

    public override double LogDensity(in Site site, ReadOnlySpan<double> y) => inner.LogDensity(Inner(site, [0, 0, 0]), y);

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        inner.Derivatives(Inner(site, [0, 0, 0]), y, score, hessian);
        score[1..].Reverse();
        Exchange(hessian);
    }

    public override void Information(in Site site, Span<double> information)
    {
        inner.Information(Inner(site, [0, 0, 0]), information);
        Exchange(information);
    }

    public override double Mean(in Site site) => inner.Mean(Inner(site, [0, 0, 0]));

    public override double Variance(in Site site) => inner.Variance(Inner(site, [0, 0, 0]));

    public override double Cdf(in Site site, double y) => inner.Cdf(Inner(site, [0, 0, 0]), y);

    public override double Survival(in Site site, double y) => inner.Survival(Inner(site, [0, 0, 0]), y);

    public override double Sample(in Site site, Rng rng) => inner.Sample(Inner(site, [0, 0, 0]), rng);

    public override ResponseTail Tail(in Site site, ReadOnlySpan<double> y) => inner.Tail(Inner(site, [0, 0, 0]), y);

    public override double NormalScore(in Site site, ReadOnlySpan<double> y) => inner.NormalScore(Inner(site, [0, 0, 0]), y);

    public override Fault AsFault(in Site site, ReadOnlySpan<double> y) => inner.AsFault(Inner(site, [0, 0, 0]), y);

    private static Site Inner(scoped in Site site, Span<double> buffer)
    {
        site.Eta.CopyTo(buffer);
        buffer[1..].Reverse();
        return new(buffer, site.Trials);
    }

    /// <summary>Exchanges the last two rows, and the last two columns, of a symmetric matrix of three.</summary>
    private static void Exchange(Span<double> matrix)
    {
        matrix[1..3].Reverse();
        matrix[4..].Reverse();
        matrix[3] = matrix[1];
        matrix[6] = matrix[2];
    }
}
