using MathNet.Numerics;

namespace Disparity;

/// <summary>Counts with mean μ (log link) and variance μ + σ²μ². R's size parameter is r = 1/σ².</summary>
internal sealed partial class NegativeBinomialDistribution()
    : UnivariateDistribution(Support.Counts, new(ParameterRole.Mean), new(ParameterRole.Scale))
{
    /// <summary>The σ that a fit starts from.</summary>
    public const double TypicalScale = 0.7;

    private const string Name = "negative-binomial";

    // Beyond this size the incomplete beta function loses its digits, and the distribution is Poisson anyway.
    private const double PoissonSize = 1e7;

    // The sum for the scale's information starts so many standard deviations below the mean, takes counts up to this one
    // singly, and ends at a term of this share.
    private const double Reach = 6;
    private const double SingleCounts = 200;
    private const double Negligible = 1e-7;

    public static NegativeBinomialDistribution Instance { get; } = new();

    public override LinkFunction Link => LinkFunction.Log;

    public override bool HasCostlyInformation => true;

    public override string VanishingScaleAdvice =>
        "The counts vary no more than Poisson counts, so the scale tends to zero and its estimate means nothing. "
        + "Choose the poisson family.";

    public static BoundResponse Bind(ModelFrame frame) =>
        new(Instance, Matrix.FromColumn(ResponseChecks.Counts(frame, ResponseChecks.Single(frame, Name), Name, PoissonDistribution.CountRemedy)));

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        var (count, r) = (y[0], Size(site));
        return count < 0
            ? double.NegativeInfinity
            : Special.LogRisingRatio(r, count) - Special.LogFactorial(count) + count * site.Eta[0] - (r + count) * Special.Log1P(Mean(site) / r);
    }

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var (count, mean, r) = (y[0], Mean(site), Size(site));
        var (share, excess) = (r / (r + mean), (count - mean) / (r + mean));
        var bySize = Special.DigammaStep(r, count) - Special.Log1P(mean / r) - excess;
        var bySizeTwice = Special.TrigammaStep(r, count) + mean / (r * (r + mean)) + excess / (r + mean);
        (score[0], score[1]) = (r * excess, -2 * r * bySize);
        (hessian[0], hessian[3]) = (-mean * share * (1 + excess), 4 * r * (bySize + r * bySizeTwice));
        hessian[1] = hessian[2] = -2 * mean * share * excess;
    }

    public override void Information(in Site site, Span<double> information)
    {
        var (mean, r) = (Mean(site), Size(site));
        (information[0], information[1], information[2]) = (mean * r / (r + mean), 0, 0);
        information[3] = ScaleInformation(site, mean, r);
    }

    public override double Mean(in Site site) => Math.Exp(site.Eta[0]);

    public override double Variance(in Site site) => Mean(site) * (1 + Mean(site) / Size(site));

    public override double Cdf(in Site site, double y) => y < 0 || IsPoisson(site)
        ? PoissonDistribution.Instance.Cdf(site, y)
        : SpecialFunctions.BetaRegularized(Size(site), Math.Floor(y) + 1, 1 / (1 + Mean(site) / Size(site)));

    public override double Survival(in Site site, double y) => y < 0 || IsPoisson(site)
        ? PoissonDistribution.Instance.Survival(site, y)
        : SpecialFunctions.BetaRegularized(Math.Floor(y) + 1, Size(site), 1 / (1 + Size(site) / Mean(site)));

    public override double Sample(in Site site, Rng rng) =>
        PoissonDistribution.Draw(Mean(site) * MathNet.Numerics.Distributions.Gamma.Sample(rng, Size(site), Size(site)), rng);

    public override double NormalScore(in Site site, ReadOnlySpan<double> y)
    {
        var count = y[0];
        var mean = Mean(site);
        var r = Size(site);
        if (count == 0)
        {
            return Saddlepoint.AtEdge(-r * Special.Log1P(mean / r));
        }

        var halfDeviance = count * Math.Log(count / mean) - (count + r) * Special.Log1P((count - mean) / (mean + r));
        return Saddlepoint.OnLattice(halfDeviance, count * (mean + r), mean * (count + r), count + count * count / r);
    }

    public override void Start(IStartingValues start)
    {
        StartMean(start);
        start.SetConstant(1, Math.Log(TypicalScale));
    }

    protected override bool IsNearlyNormal(in Site site) => Math.Min(Mean(site), Size(site)) > NearlyNormal;

    private static double Size(in Site site) => Math.Exp(Math.Min(-2 * site.Eta[1], 100));

    /// <summary>It has no closed form: the mean squared score over the counts, in strides where they are many.</summary>
    private double ScaleInformation(in Site site, double mean, double r)
    {
        var spread = Math.Sqrt(mean + mean * mean / r);
        var logShare = -Special.Log1P(mean / r);
        var inverse = 1 / (r + mean);
        var count = Math.Max(0, Math.Floor(mean - Reach * spread));
        var total = 0.0;
        var sum = 0.0;

        // Near zero the counts are taken one by one, each from the last.
        var mass = count == 0 ? Math.Exp(r * logShare) : 0;
        for (var step = 0.0; count < SingleCounts && mass > 0; count++)
        {
            var score = step + logShare - (count - mean) * inverse;
            total += mass;
            sum += mass * score * score;
            if (count > mean + 2 * spread + 1 && mass < Negligible && mass * score * score < Negligible * sum)
            {
                return 4 * r * r * sum / total;
            }

            step += 1 / (r + count);
            mass *= (r + count) * mean * inverse / (count + 1);
        }

        for (var last = Math.Min(1e15, mean + 10 * spread + 20 * (1 + mean / r)); count <= last;)
        {
            var stride = 1 + 2 * Math.Floor(Math.Min(count / 12, spread / 4));
            var middle = count + (stride - 1) / 2;
            var score = Special.DigammaStep(r, middle) + logShare - (middle - mean) * inverse;
            mass = stride * Math.Exp(LogDensity(site, [middle]));
            total += mass;
            sum += mass * score * score;
            count += stride;
            if (middle > mean + 2 * spread && mass < Negligible && mass * score * score < Negligible * sum)
            {
                break;
            }
        }

        return total > 0 ? 4 * r * r * sum / total : 0;
    }

    private bool IsPoisson(in Site site) => Size(site) > PoissonSize * Math.Max(1, Mean(site));
}
