using MathNet.Numerics;

namespace Disparity;

/// <summary>Successes whose probability varies between rows as a beta distribution with a + b = 1/σ².</summary>
internal sealed partial class BetaBinomialDistribution(LinkFunction link)
    : UnivariateDistribution(Support.Successes, new(ParameterRole.Mean), new(ParameterRole.Scale))
{
    // Up to this many trials the tails are summed. Beyond, a beta distribution of the same moments is as good.
    private const int SummedTrials = 200;

    // Keeps the probability off 0 and 1, where a or b would vanish.
    private const double Clearance = 1e-12;

    public override LinkFunction Link => link;

    public override bool HasCostlyInformation => true;

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        var successes = y[0];
        var failures = site.Trials - successes;
        if (successes < 0 || failures < 0)
        {
            return double.NegativeInfinity;
        }

        var p = Probability(site);
        var r = Size(site);
        return Special.LogFactorial(site.Trials) - Special.LogFactorial(successes) - Special.LogFactorial(failures)
            + successes * Math.Log(p) + failures * Math.Log(1 - p) - Special.LogRisingRatio(r, site.Trials)
            + Special.LogRisingRatio(r * p, successes) + Special.LogRisingRatio(r * (1 - p), failures);
    }

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var p = Probability(site);
        var q = 1 - p;
        var r = Size(site);
        var up = Special.DigammaStep(r * p, y[0]);
        var down = Special.DigammaStep(r * q, site.Trials - y[0]);
        var upTwice = Special.TrigammaStep(r * p, y[0]);
        var downTwice = Special.TrigammaStep(r * q, site.Trials - y[0]);
        var bySize = p * up + q * down - Special.DigammaStep(r, site.Trials);
        var bySizeTwice = p * p * upTwice + q * q * downTwice - Special.TrigammaStep(r, site.Trials);
        var slope = link.Slope(site.Eta[0]);
        var bend = link.Bend(site.Eta[0]);
        score[0] = r * (up - down) * slope;
        score[1] = -2 * r * bySize;
        hessian[0] = r * r * (upTwice + downTwice) * slope * slope + r * (up - down) * bend;
        hessian[1] = hessian[2] = -2 * r * (up - down + r * (p * upTwice - q * downTwice)) * slope;
        hessian[3] = 4 * r * (bySize + r * bySizeTwice);
    }

    /// <summary>The mean of minus the Hessian over the counts, in strides where they are many.</summary>
    public override void Information(in Site site, Span<double> information)
    {
        Span<double> score = stackalloc double[2], hessian = stackalloc double[4];
        information.Clear();
        var stride = Math.Ceiling(site.Trials / SummedTrials);
        var total = 0.0;
        for (var count = Math.Round(Mean(site)) % stride; count <= site.Trials; count += stride)
        {
            var mass = Math.Exp(LogDensity(site, [count]));
            Derivatives(site, [count], score, hessian);
            Spans.MultiplyAdd(hessian, -mass, information, information);
            total += mass;
        }

        Spans.Divide(information, total, information);
    }

    public override double Mean(in Site site) => site.Trials * Probability(site);

    public override double Variance(in Site site) =>
        Mean(site) * (1 - Probability(site)) * (Size(site) + site.Trials) / (Size(site) + 1);

    public override double Cdf(in Site site, double y) => AtMost(Math.Floor(y), site.Trials, Probability(site), Size(site));

    public override double Survival(in Site site, double y) =>
        AtMost(site.Trials - Math.Floor(y) - 1, site.Trials, 1 - Probability(site), Size(site));

    private static double Size(in Site site) => Math.Exp(Math.Clamp(-2 * site.Eta[1], -30, 30));

    private static double AtMost(double count, double trials, double p, double r)
    {
        if (count < 0 || count >= trials)
        {
            return count < 0 ? 0 : 1;
        }

        if (trials > SummedTrials)
        {
            var size = trials * (r + 1) / (r + trials) - 1;
            return SpecialFunctions.BetaRegularized(size * p, size * (1 - p), (count + 0.5) / trials);
        }

        var a = r * p;
        var b = r * (1 - p);
        var logMass = trials * Math.Log(1 - p) + Special.LogRisingRatio(b, trials) - Special.LogRisingRatio(r, trials);
        var mass = Math.Exp(Math.Max(logMass, -700));
        var sum = mass;
        for (var k = 0; k < count; k++)
        {
            mass *= (trials - k) * (a + k) / ((k + 1) * (b + trials - k - 1));
            sum += mass;
        }

        return Math.Min(1, sum);
    }

    private double Probability(in Site site) => Math.Clamp(link.Inverse(site.Eta[0]), Clearance, 1 - Clearance);
}
