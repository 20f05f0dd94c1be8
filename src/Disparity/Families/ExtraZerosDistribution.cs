namespace Disparity;

/// <summary>
/// Another distribution with extra zeros, whose log odds are one more predictor: zero-inflated counts, or the two-part model
/// of a measurement.
/// </summary>
internal sealed class ExtraZerosDistribution(UnivariateDistribution inner, Parameter zeros)
    : UnivariateDistribution(inner.Support, [.. inner.Parameters, zeros])
{
    // The share of the zeros among counts that a fit starts by taking as extra.
    private const double ExtraAtStart = 0.5;

    private readonly int width = inner.Parameters.Count;

    public override bool WeightsArePrecisions => inner.WeightsArePrecisions;

    public override bool HasCostlyInformation => inner.HasCostlyInformation;

    public override bool HasPointMass => Support.IsContinuous;

    public override bool UsesObservedInformation => !Support.IsContinuous;

    public override string? VanishingScaleAdvice => inner.VanishingScaleAdvice;

    public override UnivariateDistribution Ordinary => inner;

    public override UnivariateDistribution? Overdispersed =>
        inner.Overdispersed is { } wider ? new ScaleLastDistribution(new ExtraZerosDistribution(wider, Parameters[^1])) : null;

    public override (double Least, double Most) PredictorRange => inner.PredictorRange;

    public override string? RatioName(int predictor) => predictor == width ? "odds ratio" : inner.RatioName(predictor);

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        var logExtra = -Special.Softplus(-site.Eta[width]);
        if (y[0] == 0 && Support.IsContinuous)
        {
            return logExtra;
        }

        var logOrdinary = inner.LogDensity(Inner(site), y) - Special.Softplus(site.Eta[width]);
        return y[0] == 0 ? logExtra + Special.Softplus(logOrdinary - logExtra) : logOrdinary;
    }

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        Span<double> first = stackalloc double[width], second = stackalloc double[width * width];
        var ordinary = y[0] == 0 ? OrdinaryShareOfZeros(site) : 1;
        if (ordinary > 0)
        {
            inner.Derivatives(Inner(site), y, first, second);
        }

        var extra = Extra(site);
        Combine(ordinary, second, ordinary * (1 - ordinary), first, -extra * (1 - extra), hessian);
        for (var k = 0; k < width; k++)
        {
            score[k] = ordinary * first[k];
        }

        score[width] = 1 - ordinary - extra;
    }

    public override void Information(in Site site, Span<double> information)
    {
        Span<double> atZero = stackalloc double[width], second = stackalloc double[width * width];
        var ordinary = OrdinaryShareOfZeros(site);
        if (ordinary > 0)
        {
            inner.Derivatives(Inner(site), [0], atZero, second);
        }

        inner.Information(Inner(site), second);
        var extra = Extra(site);
        Combine(1 - extra, second, -extra * ordinary, atZero, extra * (1 - extra), information);
    }

    public override double Mean(in Site site) => (1 - Extra(site)) * inner.Mean(Inner(site));

    public override double Variance(in Site site)
    {
        var extra = Extra(site);
        var mean = inner.Mean(Inner(site));
        return (1 - extra) * (inner.Variance(Inner(site)) + extra * mean * mean);
    }

    public override double Cdf(in Site site, double y) =>
        (y >= 0 ? Extra(site) : 0) + (1 - Extra(site)) * inner.AtMost(Inner(site), y);

    public override double Survival(in Site site, double y) =>
        (y < 0 ? Extra(site) : 0) + (1 - Extra(site)) * inner.Above(Inner(site), y);

    public override double Quantile(in Site site, double probability)
    {
        var extra = Extra(site);
        var upToZero = Cdf(site, 0);
        var belowZero = Support.IsContinuous ? upToZero - extra : 0;
        return probability > upToZero ? inner.Quantile(Inner(site), (probability - extra) / (1 - extra))
            : probability < belowZero ? inner.Quantile(Inner(site), probability / (1 - extra))
            : 0;
    }

    public override double Sample(in Site site, Rng rng) => rng.NextDouble() < Extra(site) ? 0 : inner.Sample(Inner(site), rng);

    /// <summary>A zero is never an outlier, and any other response is judged as if there were no extra ones.</summary>
    public override ResponseTail Tail(in Site site, ReadOnlySpan<double> y) => y[0] == 0
        ? new(Math.Min(0, Special.NormalQuantile(Math.Max(Cdf(site, 0) / 2, 1e-300))), 0)
        : inner.Tail(Inner(site), y);

    public override double NormalScore(in Site site, ReadOnlySpan<double> y) =>
        y[0] == 0 ? 0 : inner.NormalScore(Inner(site), y);

    public override Fault AsFault(in Site site, ReadOnlySpan<double> y) => inner.AsFault(Inner(site), y);

    public override void Start(IStartingValues start)
    {
        var nonzero = new NonzeroStart(start);
        if (nonzero.Response.Rows > 0)
        {
            inner.Start(nonzero);
        }

        var share = Support.Successes.AsMean(start.Response.Rows - nonzero.Response.Rows, start.Response.Rows);
        start.SetConstant(width, LinkFunction.Logit.Forward(Support.IsContinuous ? share : ExtraAtStart * share));
    }

    private Site Inner(in Site site) => new(site.Eta[..width], site.Trials, site.Inputs);

    private double Extra(in Site site) => LinkFunction.Logit.Inverse(site.Eta[width]);

    /// <summary>The chance that a zero came from the inner distribution.</summary>
    private double OrdinaryShareOfZeros(in Site site) =>
        Support.IsContinuous ? 0 : LinkFunction.Logit.Inverse(inner.LogDensity(Inner(site), [0]) - site.Eta[width]);

    /// <summary>Writes a·M + b·vv′ + c·ee′, with M the inner block, v = (score, −1) and e the last unit vector.</summary>
    private void Combine(double a, ReadOnlySpan<double> block, double b, ReadOnlySpan<double> score, double c, Span<double> result)
    {
        var stride = width + 1;
        for (var k = 0; k < width; k++)
        {
            for (var l = 0; l < width; l++)
            {
                result[k * stride + l] = a * block[k * width + l] + b * score[k] * score[l];
            }

            result[k * stride + width] = result[width * stride + k] = -b * score[k];
        }

        result[^1] = b + c;
    }
}
