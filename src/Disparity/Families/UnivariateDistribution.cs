namespace Disparity;

/// <summary>A distribution of one ordered response, which therefore has tails and quantiles.</summary>
internal abstract class UnivariateDistribution(Support support, params Parameter[] parameters) : ResponseDistribution, IMargin
{
    /// <summary>The squared mean over variance beyond which a saddlepoint, good to its inverse, replaces a slow series.</summary>
    protected const double NearlyNormal = 1e4;

    public sealed override IReadOnlyList<Parameter> Parameters { get; } = parameters;

    public sealed override IReadOnlyList<bool> IsContinuous { get; } = [support.IsContinuous];

    public sealed override bool HasSignedScores => true;

    public Support Support => support;

    /// <summary>The same mean with a free variance, as one more predictor, where this family's variance is fixed.</summary>
    public virtual UnivariateDistribution? Overdispersed => null;

    /// <summary>For a model with extra zeros, the distribution of the other responses; otherwise this one.</summary>
    public virtual UnivariateDistribution Ordinary => this;

    public sealed override IMargin Margin(int component) => this;

    /// <summary>The mean; for a binomial, that of the count of successes.</summary>
    public abstract double Mean(in Site site);

    public abstract double Variance(in Site site);

    /// <summary>P(Y ≤ y).</summary>
    public abstract double Cdf(in Site site, double y);

    /// <summary>P(Y &gt; y), accurate far into the tail.</summary>
    public abstract double Survival(in Site site, double y);

    /// <summary><see cref="Cdf"/> in bounded time: exact series take ever longer as a distribution nears the normal.</summary>
    public double AtMost(in Site site, double y) =>
        UsesSaddlepoint(site, y) ? Special.NormalCdf(ScoreAbove(site, y)) : Cdf(site, y);

    /// <summary><see cref="Survival"/> in bounded time.</summary>
    public double Above(in Site site, double y) =>
        UsesSaddlepoint(site, y) ? Special.NormalCdf(-ScoreAbove(site, y)) : Survival(site, y);

    public override ResponseTail Tail(in Site site, ReadOnlySpan<double> y)
    {
        if (HasNormalErrors)
        {
            return ResponseTail.Normal((y[0] - Mean(site)) * Math.Exp(-site.Eta[^1]));
        }

        var logDensity = LogDensity(site, y);
        var above = Above(site, y[0]);
        var isHigh = above < 0.5;
        var exclusive = isHigh ? above : AtMost(site, support.IsContinuous ? y[0] : y[0] - 1);
        var inclusive = support.IsContinuous ? exclusive : isHigh ? Above(site, y[0] - 1) : AtMost(site, y[0]);
        var size = ResponseTail.UpperScore((exclusive + inclusive) / 2, logDensity);
        return new(isHigh ? size : -size, Math.Max(0, ResponseTail.UpperScore(inclusive, logDensity)));
    }

    public override double NormalScore(in Site site, ReadOnlySpan<double> y) => Tail(site, y).Score;

    /// <summary>Measurements go wrong on a scale without bounds, so that a wrong unit moves every positive one alike.</summary>
    public override Fault AsFault(in Site site, ReadOnlySpan<double> y)
    {
        if (!support.IsContinuous)
        {
            return support.IsBoundedAbove
                ? Fault.Chosen(y[0] / site.Trials, support.Most(site) + 1)
                : Fault.Counted(y[0], Mean(site));
        }

        var mean = Mean(site);
        var spread = Math.Sqrt(Variance(site)) * support.UnboundedSlope(mean);
        var distance = (support.Unbounded(y[0]) - support.Unbounded(mean)) / spread;
        return Fault.Measured(distance, Math.Log(support.UnboundedSlope(y[0]) / spread));
    }

    public override double SaturatedLogDensity(in Site site, ReadOnlySpan<double> y)
    {
        if (Link is null)
        {
            return double.NaN;
        }

        if (y[0] == support.Least || y[0] == support.Most(site))
        {
            return 0;
        }

        Span<double> eta = stackalloc double[site.Eta.Length];
        site.Eta.CopyTo(eta);
        eta[0] = Link.Forward(y[0] / site.Trials);
        return LogDensity(new(eta, site.Trials), y);
    }

    public override bool IsProbability(int mean) => !support.IsContinuous && support.IsBoundedAbove;

    /// <summary>The smallest y whose <see cref="Cdf"/> reaches the probability. This version searches the counts.</summary>
    public virtual double Quantile(in Site site, double probability)
    {
        var (mean, spread) = (Mean(site), Math.Sqrt(Variance(site)));
        if (!double.IsFinite(mean + spread))
        {
            return mean + spread;
        }

        // Cantelli's inequality brackets the quantile.
        var below = Math.Max(-1, Math.Floor(mean - spread * Math.Sqrt((1 - probability) / probability)) - 1);
        var above = Math.Ceiling(mean + spread * Math.Sqrt(probability / (1 - probability)));
        for (var middle = Math.Floor((below + above) / 2); middle > below && middle < above; middle = Math.Floor((below + above) / 2))
        {
            (below, above) = Cdf(site, middle) >= probability ? (below, middle) : (middle, above);
        }

        return above;
    }

    public virtual double Sample(in Site site, Rng rng) => Quantile(site, rng.NextDouble());

    // The density of the standardized response. A count's probability cannot exceed 1, however small its variance.
    public override double RelativeLogDensity(in Site site, ReadOnlySpan<double> y) =>
        LogDensity(site, y) + Math.Log(Variance(site) + (support.IsContinuous ? 0 : 1 / (2 * Math.PI))) / 2;

    public sealed override void Mean(in Site site, Span<double> mean) => mean[0] = Mean(site);

    public sealed override void Sample(in Site site, Rng rng, Span<double> y) => y[0] = Sample(site, rng);

    /// <summary>Whether <see cref="NormalScore"/> is a saddlepoint that gives the tails at this site as well as a series.</summary>
    protected virtual bool IsNearlyNormal(in Site site) => false;

    /// <summary>Starts the mean by regressing the responses on the link's scale, and returns the residuals' scale.</summary>
    protected double StartMean(IStartingValues start) =>
        start.Regress(0, Array.ConvertAll(start.Response.Column(0), y => Link!.Forward(support.AsMean(y, 1))));

    private bool UsesSaddlepoint(in Site site, double y) => y > 0 && y < support.Most(site) && IsNearlyNormal(site);

    private double ScoreAbove(in Site site, double y) => NormalScore(site, [support.IsContinuous ? y : y + 0.5]);
}
