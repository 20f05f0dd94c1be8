using MathNet.Numerics;

namespace Disparity;

/// <summary>The Poisson distribution, with a log link.</summary>
internal sealed class PoissonDistribution() : UnivariateDistribution(Support.Counts, new Parameter(ParameterRole.Mean))
{
    public const string CountRemedy = "For a rate, give the count and offset(log(exposure)); for a measurement, choose gaussian or gamma.";

    public static PoissonDistribution Instance { get; } = new();

    public override LinkFunction Link => LinkFunction.Log;

    public override UnivariateDistribution Overdispersed => NegativeBinomialDistribution.Instance;

    public static BoundResponse Bind(ModelFrame frame) =>
        new(Instance, Matrix.FromColumn(ResponseChecks.Counts(frame, ResponseChecks.Single(frame, "poisson"), "poisson", CountRemedy)));

    public static double Draw(double mean, Rng rng) => mean < 1e9
        ? mean > 0 ? MathNet.Numerics.Distributions.Poisson.Sample(rng, mean) : 0
        : Math.Round(mean + Math.Sqrt(mean) * rng.NextNormal());

    public override double LogDensity(in Site site, ReadOnlySpan<double> y) =>
        y[0] < 0 ? double.NegativeInfinity : y[0] * site.Eta[0] - Mean(site) - Special.LogFactorial(y[0]);

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var mean = Mean(site);
        (score[0], hessian[0]) = (y[0] - mean, -mean);
    }

    public override void Information(in Site site, Span<double> information) => information[0] = Mean(site);

    public override double Mean(in Site site) => Math.Exp(site.Eta[0]);

    public override double Variance(in Site site) => Mean(site);

    public override double Cdf(in Site site, double y) =>
        y < 0 ? 0 : SpecialFunctions.GammaUpperRegularized(Math.Floor(y) + 1, Math.Min(Mean(site), 1e300));

    public override double Survival(in Site site, double y) =>
        y < 0 ? 1 : SpecialFunctions.GammaLowerRegularized(Math.Floor(y) + 1, Math.Min(Mean(site), 1e300));

    public override double Sample(in Site site, Rng rng) => Draw(Mean(site), rng);

    public override double NormalScore(in Site site, ReadOnlySpan<double> y)
    {
        var count = y[0];
        var mean = Mean(site);
        return count == 0
            ? Saddlepoint.AtEdge(-mean)
            : Saddlepoint.OnLattice(count * Math.Log(count / mean) - (count - mean), count, mean, count);
    }

    public override void Start(IStartingValues start) => StartMean(start);

    protected override bool IsNearlyNormal(in Site site) => Mean(site) > NearlyNormal;
}
