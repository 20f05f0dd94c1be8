using MathNet.Numerics;

namespace Disparity;

/// <summary>Positive responses with mean μ (log link) and standard deviation σμ. The shape is 1/σ².</summary>
internal sealed class GammaDistribution() : UnivariateDistribution(Support.Positive, new(ParameterRole.Mean), new(ParameterRole.Scale))
{
    public static GammaDistribution Instance { get; } = new();

    public override bool WeightsArePrecisions => true;

    public override bool HasExchangeableResiduals => true;

    public override bool HasRelativeScale => true;

    public override LinkFunction Link => LinkFunction.Log;

    public static BoundResponse Bind(ModelFrame frame)
    {
        var response = ResponseChecks.Single(frame, "gamma");
        ResponseChecks.Require(
            frame, response, "gamma", value => value > 0, "responses above 0", "Correct or drop such rows, or choose the gaussian family.");
        return new(Instance, Matrix.FromColumn(response.Values));
    }

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        var shape = Shape(site);
        return y[0] > 0
            ? shape * (Math.Log(shape) - 1 - HalfDeviance(site, y[0])) - SpecialFunctions.GammaLn(shape) - Math.Log(y[0])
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
        score[1] = -2 * shape * (Math.Log(shape) - SpecialFunctions.DiGamma(shape) - HalfDeviance(site, y[0]));
        (hessian[0], hessian[3]) = (-shape * ratio, -2 * score[1] - ScaleInformation(shape));
        hessian[1] = hessian[2] = -2 * score[0];
    }

    public override void Information(in Site site, Span<double> information) =>
        (information[0], information[1], information[2], information[3]) = (Shape(site), 0, 0, ScaleInformation(Shape(site)));

    public override double Mean(in Site site) => Math.Exp(site.Eta[0]);

    public override double Variance(in Site site) => Math.Exp(2 * (site.Eta[0] + site.Eta[1]));

    public override double Cdf(in Site site, double y) => y > 0 ? SpecialFunctions.GammaLowerRegularized(Shape(site), Standardize(site, y)) : 0;

    public override double Survival(in Site site, double y) =>
        y > 0 ? SpecialFunctions.GammaUpperRegularized(Shape(site), Standardize(site, y)) : 1;

    public override double Quantile(in Site site, double probability) =>
        Mean(site) / Shape(site) * SpecialFunctions.GammaLowerRegularizedInv(Shape(site), probability);

    public override double Sample(in Site site, Rng rng) =>
        Mean(site) * MathNet.Numerics.Distributions.Gamma.Sample(rng, Shape(site), Shape(site));

    public override void MoveResidual(in Site from, in Site to, Span<double> y) =>
        y[0] = from.Eta[1] == to.Eta[1] ? y[0] * Math.Exp(to.Eta[0] - from.Eta[0]) : Quantile(to, Math.Clamp(Cdf(from, y[0]), 1e-15, 1 - 1e-15));

    public override double NormalScore(in Site site, ReadOnlySpan<double> y)
    {
        var ratio = y[0] / Mean(site);
        var shape = Shape(site);
        return Saddlepoint.Score(shape * (ratio - 1 - Math.Log(ratio)), Math.Sqrt(shape) * (ratio - 1));
    }

    public override void Start(IStartingValues start)
    {
        var scale = StartMean(start);
        start.SetConstant(1, scale > 1e-12 ? Math.Log(scale) : double.NegativeInfinity);
    }

    protected override bool IsNearlyNormal(in Site site) => Shape(site) > NearlyNormal;

    private static double Shape(in Site site) => Math.Exp(Math.Min(-2 * site.Eta[1], 50));

    private static double ScaleInformation(double shape) => shape > 1e6 ? 2 : 4 * shape * (shape * Special.Trigamma(shape) - 1);

    private double Standardize(in Site site, double y) => Math.Min(Shape(site) * y / Mean(site), 1e300);

    private double HalfDeviance(in Site site, double y) => y / Mean(site) - 1 - (Math.Log(y) - site.Eta[0]);
}
