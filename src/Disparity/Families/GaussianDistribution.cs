using System.Numerics;

namespace Disparity;

/// <summary>The normal distribution, with predictors for the mean and the log standard deviation.</summary>
internal sealed partial class GaussianDistribution() : UnivariateDistribution(Support.Real, new(ParameterRole.Mean), new(ParameterRole.Scale))
{
    public static GaussianDistribution Instance { get; } = new();

    public override bool WeightsArePrecisions => true;

    public override bool HasExchangeableResiduals => true;

    public override bool HasNormalErrors => true;

    public override LinkFunction Link => LinkFunction.Identity;

    public static BoundResponse Bind(ModelFrame frame) =>
        new(Instance, Matrix.FromColumn(ResponseChecks.Numbers(ResponseChecks.Single(frame, "gaussian"), "gaussian")));

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        var z = Standardize(site, y[0]);
        return -z * z / 2 - site.Eta[1] - Special.LogSqrtTwoPi;
    }

    public override double RelativeLogDensity(in Site site, ReadOnlySpan<double> y) => LogDensity(site, y) + site.Eta[1];

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var precision = Math.Exp(-site.Eta[1]);
        var z = (y[0] - site.Eta[0]) * precision;
        (score[0], score[1]) = (z * precision, z * z - 1);
        (hessian[0], hessian[3]) = (-precision * precision, -2 * z * z);
        hessian[1] = hessian[2] = -2 * z * precision;
    }

    public override void Information(in Site site, Span<double> information) =>
        (information[0], information[1], information[2], information[3]) = (1 / Variance(site), 0, 0, 2);

    public override double Mean(in Site site) => site.Eta[0];

    public override double Variance(in Site site) => Math.Exp(2 * site.Eta[1]);

    public override double Cdf(in Site site, double y) => Special.NormalCdf(Standardize(site, y));

    public override double Survival(in Site site, double y) => Special.NormalCdf(-Standardize(site, y));

    public override double Quantile(in Site site, double probability) =>
        site.Eta[0] + Math.Exp(site.Eta[1]) * Special.NormalQuantile(probability);

    public override double Sample(in Site site, Rng rng) => site.Eta[0] + Math.Exp(site.Eta[1]) * rng.NextNormal();

    public override void MoveResidual(in Site from, in Site to, Span<double> y) =>
        y[0] = to.Eta[0] + (y[0] - from.Eta[0]) * (to.Eta[1] == from.Eta[1] ? 1 : Math.Exp(to.Eta[1] - from.Eta[1]));

    public override void Start(IStartingValues start) => start.SetConstant(1, Math.Log(StartMean(start)));

    public override void LogDensities(in Site site, ReadOnlySpan<double> nodes, ReadOnlySpan<double> mass, Span<double> result)
    {
        var (mean, precision) = (new Vector<double>(site.Eta[0]), Math.Exp(-site.Eta[1]));
        var constant = new Vector<double>(-site.Eta[1] - Special.LogSqrtTwoPi);
        var y = Lanes.Read(nodes);
        var logDensity = Lanes.Write(result);
        for (var j = 0; j < y.Length; j++)
        {
            var z = (y[j] - mean) * precision;
            logDensity[j] = constant - z * z * 0.5;
        }
    }

    public override void Chain(
        in Site site,
        ReadOnlySpan<double> nodes,
        ReadOnlySpan<double> slope,
        ReadOnlySpan<double> curvature,
        Span<double> gradient,
        Span<double> hessian)
    {
        var (mean, precision) = (new Vector<double>(site.Eta[0]), Math.Exp(-site.Eta[1]));
        var y = Lanes.Read(nodes);
        var a = Lanes.Read(slope);
        var b = Lanes.Read(curvature);
        Vector<double> byMean = default, byScale = default, meanMean = default, meanScale = default, scaleScale = default;
        for (var j = 0; j < y.Length; j++)
        {
            var z = (y[j] - mean) * precision;
            var (az, bz, excess) = (a[j] * z, b[j] * z, z * z - Vector<double>.One);
            byMean += az;
            byScale += a[j] * excess;
            meanMean += bz * z - a[j];
            meanScale += bz * excess - az * 2;
            scaleScale += b[j] * excess * excess - az * z * 2;
        }

        (gradient[0], gradient[1]) = (Vector.Sum(byMean) * precision, Vector.Sum(byScale));
        (hessian[0], hessian[3]) = (Vector.Sum(meanMean) * precision * precision, Vector.Sum(scaleScale));
        hessian[1] = hessian[2] = Vector.Sum(meanScale) * precision;
    }

    private static double Standardize(in Site site, double y) => y == site.Eta[0] ? 0 : (y - site.Eta[0]) * Math.Exp(-site.Eta[1]);
}
