namespace Disparity;

/// <summary>Positive responses with mean μ (log link) and standard deviation σμ. The shape is 1/σ².</summary>
internal sealed class GammaDistribution() : UnivariateDistribution(Support.Positive, new(ParameterRole.Mean), new(ParameterRole.Scale))
{
    // Below this shape the saddlepoint is too rough, and the exact series are short.
    private const double SmallShape = 1;

    // Draws and tails are kept above this, since a response of 0 has no density.
    private const double Smallest = 1e-300;

    public static GammaDistribution Instance { get; } = new();

    public override bool WeightsArePrecisions => true;

    public override bool HasExchangeableResiduals => true;

    public override bool HasRelativeScale => true;

    public override LinkFunction Link => LinkFunction.Log;

    public static BoundResponse Bind(ModelFrame frame)
    {
        const string Name = "gamma";
        var response = ResponseChecks.Single(frame, Name);
        ResponseChecks.Require(
            frame, response, Name, value => value >= 0, "responses above 0", "Correct or drop such rows, or choose gaussian.");
        ResponseChecks.Require(
            frame,
            response,
            Name,
            value => value > 0 || frame.Zeros is not null,
            "responses above 0",
            "If zeros are real, give them a formula of their own with the zeros option, such as --zeros \"~ 1\".");
        return new(Instance, Matrix.FromColumn(response.Values));
    }

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        var shape = Shape(site);
        return y[0] > 0
            ? LogPeak(shape) - shape * HalfDeviance(site, y[0]) - Math.Log(y[0])
            : double.NegativeInfinity;
    }

    public override void LogDensities(in Site site, ReadOnlySpan<double> nodes, ReadOnlySpan<double> mass, Span<double> result)
    {
        var (shape, rate) = (Shape(site), 1 / Mean(site));
        var atMean = LogDensity(site, [Mean(site)]);
        for (var j = 0; j < result.Length; j++)
        {
            result[j] = nodes[j] > 0 ? atMean + (shape - 1) * Math.Log(nodes[j] * rate) - shape * (nodes[j] * rate - 1) : double.NegativeInfinity;
        }
    }

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var (shape, ratio) = (Shape(site), y[0] / Mean(site));
        score[0] = shape * (ratio - 1);
        score[1] = -2 * shape * (Special.LogLessDigamma(shape) - HalfDeviance(site, y[0]));
        (hessian[0], hessian[3]) = (-shape * ratio, -2 * score[1] - ScaleInformation(shape));
        hessian[1] = hessian[2] = -2 * score[0];
    }

    public override void Information(in Site site, Span<double> information) =>
        (information[0], information[1], information[2], information[3]) = (Shape(site), 0, 0, ScaleInformation(Shape(site)));

    public override double Mean(in Site site) => Math.Exp(site.Eta[0]);

    public override double Variance(in Site site) => Math.Exp(2 * (site.Eta[0] + site.Eta[1]));

    public override double Cdf(in Site site, double y) => y > 0 ? IncompleteGamma.Lower(Shape(site), Standardize(site, y)) : 0;

    public override double Survival(in Site site, double y) =>
        y > 0 ? IncompleteGamma.Upper(Shape(site), Standardize(site, y)) : 1;

    public override double Quantile(in Site site, double probability) =>
        Mean(site) / Shape(site) * IncompleteGamma.Quantile(Shape(site), probability, isUpper: false);

    public override double Sample(in Site site, Rng rng) =>
        Math.Max(Smallest, Mean(site) * MathNet.Numerics.Distributions.Gamma.Sample(rng, Shape(site), Shape(site)));

    public override void MoveResidual(in Site from, in Site to, Span<double> y)
    {
        if (from.Eta[1] == to.Eta[1])
        {
            y[0] *= Math.Exp(to.Eta[0] - from.Eta[0]);
            return;
        }

        var isHigh = y[0] > Mean(from);
        var tail = Math.Max(Smallest, isHigh ? Survival(from, y[0]) : Cdf(from, y[0]));
        y[0] = Math.Max(Smallest, Mean(to) / Shape(to) * IncompleteGamma.Quantile(Shape(to), tail, isHigh));
    }

    public override double NormalScore(in Site site, ReadOnlySpan<double> y)
    {
        var shape = Shape(site);
        if (shape >= SmallShape)
        {
            return Saddlepoint.Score(shape * HalfDeviance(site, y[0]), Math.Sqrt(shape) * (y[0] / Mean(site) - 1));
        }

        var logKernel = -shape * HalfDeviance(site, y[0]);
        return y[0] > Mean(site)
            ? ResponseTail.UpperScore(Survival(site, y[0]), logKernel)
            : -ResponseTail.UpperScore(Cdf(site, y[0]), logKernel);
    }

    public override void Start(IStartingValues start)
    {
        var scale = StartMean(start);
        start.SetConstant(1, scale > 1e-12 ? Math.Log(scale) : double.NegativeInfinity);
    }

    protected override bool IsNearlyNormal(in Site site) => Shape(site) > NearlyNormal;

    private static double Shape(in Site site) => Math.Exp(Math.Min(-2 * site.Eta[1], 50));

    /// <summary>The log density of log y at the mean.</summary>
    private static double LogPeak(double shape) => shape < Special.AsymptoticFrom
        ? shape * (Math.Log(shape) - 1) - Special.LogGamma(shape)
        : Math.Log(shape) / 2 - Special.LogSqrtTwoPi - Special.StirlingTail(shape);

    private static double ScaleInformation(double shape) => shape > 1e6 ? 2 : 4 * shape * (shape * Special.Trigamma(shape) - 1);

    private double Standardize(in Site site, double y) => Math.Min(Shape(site) * y / Mean(site), 1e300);

    private double HalfDeviance(in Site site, double y) => y / Mean(site) - 1 - (Math.Log(y) - site.Eta[0]);
}
