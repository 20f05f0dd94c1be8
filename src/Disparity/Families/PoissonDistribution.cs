namespace Disparity;

/// <summary>The Poisson distribution, with a log link. Its equations also fit the mean of amounts that are not whole.</summary>
internal sealed partial class PoissonDistribution(bool isQuasi) : UnivariateDistribution(Support.Counts, new Parameter(ParameterRole.Mean))
{
    public const string CountRemedy =
        "For a rate, give the count and offset(log(exposure)); for an amount, choose poisson, gamma or gaussian.";

    public static PoissonDistribution Instance { get; } = new(isQuasi: false);

    public override bool IsQuasi => isQuasi;

    public override LinkFunction Link => LinkFunction.Log;

    public override UnivariateDistribution Overdispersed =>
        isQuasi ? GammaDistribution.Instance : NegativeBinomialDistribution.Instance;

    public static BoundResponse Bind(ModelFrame frame)
    {
        const string Name = "poisson";
        var response = ResponseChecks.Single(frame, Name);
        ResponseChecks.Require(
            frame, response, Name, value => value >= 0, "responses from 0 up", "Correct or drop such rows, or choose gaussian.");
        return Array.TrueForAll(response.Values, IsNearlyWhole)
            ? new(Instance, Matrix.FromColumn(Array.ConvertAll(response.Values, Math.Round)))
            : new(new PoissonDistribution(isQuasi: true), Matrix.FromColumn(response.Values));

        // A rate times its exposure misses the count by a few units in the last place.
        static bool IsNearlyWhole(double value) => Math.Abs(value - Math.Round(value)) <= 1e-12 * value;
    }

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
        y < 0 ? 0 : IncompleteGamma.Upper(Math.Floor(y) + 1, Mean(site));

    public override double Survival(in Site site, double y) =>
        y < 0 ? 1 : IncompleteGamma.Lower(Math.Floor(y) + 1, Mean(site));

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
