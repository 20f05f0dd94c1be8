namespace Disparity;

/// <summary>
/// A distribution of a mean and perhaps a scale, under another link than its own. Where the link gives a mean outside the
/// response's range, the likelihood is zero, so a descent halves its step; all else is taken at the edge of the range.
/// </summary>
internal sealed class RelinkedDistribution : UnivariateDistribution
{
    // How far inside its range a predictor is put that has left it.
    private const double Inside = 1e-100;

    // A count at its bound does not keep its mean off that bound, where a descent would stall. So within this distance,
    // on the link's scale, a log barrier with the weight of so many observations lets the descent slide along the edge.
    private const double BarrierReach = 1e-3;
    private const double BarrierWeight = 1e-6;

    // A start's share of the way from a constant mean is halved at most so often.
    private const int MaxHalvings = 20;

    // The share of the typical response that stands in, at the start, for one that the link cannot take.
    private const double SmallShare = 0.01;

    private readonly UnivariateDistribution inner;
    private readonly LinkFunction link;
    private readonly LinkFunction native;
    private readonly double least = double.NegativeInfinity;
    private readonly double most = double.PositiveInfinity;

    public RelinkedDistribution(UnivariateDistribution inner, LinkFunction link)
        : base(inner.Support, [.. inner.Parameters])
    {
        this.inner = inner;
        this.link = link;
        native = inner.Link!;
        if (Support.IsBoundedBelow)
        {
            least = Math.Min(link.Forward(Support.Least), link.Forward(Support.MostPerTrial));
            most = Math.Max(link.Forward(Support.Least), link.Forward(Support.MostPerTrial));
        }
    }

    public override LinkFunction Link => link;

    public override (double Least, double Most) PredictorRange => (least, most);

    public override UnivariateDistribution? Overdispersed =>
        inner.Overdispersed is { } wider ? new RelinkedDistribution(wider, link) : null;

    public override bool WeightsArePrecisions => inner.WeightsArePrecisions;

    public override bool HasExchangeableResiduals => inner.HasExchangeableResiduals;

    public override bool HasNormalErrors => inner.HasNormalErrors;

    public override bool HasRelativeScale => inner.HasRelativeScale;

    public override bool HasCostlyInformation => inner.HasCostlyInformation;

    public override bool IsQuasi => inner.IsQuasi;

    public override string? VanishingScaleAdvice => inner.VanishingScaleAdvice;

    public override double LogDensity(in Site site, ReadOnlySpan<double> y) =>
        site.Eta[0] > least && site.Eta[0] < most
            ? inner.LogDensity(Inner(site, [0, 0]), y) + Barrier(site, y[0]).Value
            : double.NegativeInfinity;

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var translated = Inner(site, stackalloc double[2]);
        inner.Derivatives(translated, y, score, hessian);
        var (slope, bend) = link.TranslationSlopes(InRange(site), native, translated.Eta[0]);
        var barrier = Barrier(site, y[0]);
        Stretch(hessian, slope);
        hessian[0] += score[0] * bend + barrier.Bend;
        score[0] = score[0] * slope + barrier.Slope;
    }

    public override void Information(in Site site, Span<double> information)
    {
        var translated = Inner(site, stackalloc double[2]);
        inner.Information(translated, information);
        Stretch(information, link.TranslationSlopes(InRange(site), native, translated.Eta[0]).Slope);
    }

    public override double SaturatedLogDensity(in Site site, ReadOnlySpan<double> y) =>
        inner.SaturatedLogDensity(Inner(site, [0, 0]), y);

    public override double Mean(in Site site) => (IsProbability(0) ? site.Trials : 1) * link.Inverse(InRange(site));

    public override double Variance(in Site site) => inner.Variance(Inner(site, [0, 0]));

    public override double Cdf(in Site site, double y) => inner.AtMost(Inner(site, [0, 0]), y);

    public override double Survival(in Site site, double y) => inner.Above(Inner(site, [0, 0]), y);

    public override double Quantile(in Site site, double probability) => inner.Quantile(Inner(site, [0, 0]), probability);

    public override double Sample(in Site site, Rng rng) => inner.Sample(Inner(site, [0, 0]), rng);

    public override ResponseTail Tail(in Site site, ReadOnlySpan<double> y) => inner.Tail(Inner(site, [0, 0]), y);

    public override double NormalScore(in Site site, ReadOnlySpan<double> y) => inner.NormalScore(Inner(site, [0, 0]), y);

    public override void MoveResidual(in Site from, in Site to, Span<double> y) =>
        inner.MoveResidual(Inner(from, [0, 0]), Inner(to, [0, 0]), y);

    /// <summary>
    /// A regression on the link's scale, drawn toward a constant mean until it is in range and fits no worse.
    /// </summary>
    public override void Start(IStartingValues start)
    {
        var z = start.Basis(0);
        var means = new double[z.Rows];
        var offset = new double[z.Rows];
        for (var row = 0; row < means.Length; row++)
        {
            means[row] = Support.AsMean(start.Response[row, 0], start.SiteAt(row).Trials);
            offset[row] = start.SiteAt(row).Eta[0];
        }

        var usable = Array.FindAll(means, mean => double.IsFinite(link.Forward(mean)));
        var typical = usable.Length == 0 ? double.NaN : start.IsRobust ? Statistics.Median(usable) : usable.Average();
        var working = Array.ConvertAll(
            means, mean => link.Forward(double.IsFinite(link.Forward(mean)) ? mean : SmallShare * typical));
        var level = Array.ConvertAll(offset, shift => link.Forward(typical) - shift);
        var constant = LeastSquares.Solve(z, level)?.Coefficients ?? new double[z.Columns];
        var sloped = new double[z.Columns];
        if (usable.Length > 0)
        {
            start.Regress(z, [.. working.Zip(offset, (value, shift) => value - shift)], sloped);
        }

        var toBeat = Misfit(start, constant);
        for (var i = 0; Misfit(start, sloped) is var misfit && !(double.IsFinite(misfit) && misfit <= toBeat); i++)
        {
            if (i == MaxHalvings)
            {
                start.Set(0, double.IsFinite(toBeat) ? constant : throw OutOfRange());
                break;
            }

            Spans.Add(sloped, constant, sloped);
            Spans.Divide(sloped, 2, sloped);
        }

        StartScale(start);
    }

    private static DisparityException OutOfRange() => Refusal.Of(
        $"This link gives no valid mean for every row, even with all slopes at zero. "
        + $"Keep the intercept, check the responses and the offset, or leave the link out.");

    /// <summary>Carries a matrix in the inner predictors to one in these, where the first has the given slope.</summary>
    private static void Stretch(Span<double> matrix, double slope)
    {
        matrix[0] = matrix[0] * slope * slope;
        if (matrix.Length > 1)
        {
            matrix[1] = matrix[2] *= slope;
        }
    }

    /// <summary>
    /// Sets the mean's coefficients and says how badly they fit; infinitely so if any mean is out of range.
    /// </summary>
    private double Misfit(IStartingValues start, double[] coefficients)
    {
        start.Set(0, coefficients);
        var gaps = new double[start.Response.Rows];
        for (var row = 0; row < gaps.Length; row++)
        {
            var site = start.SiteAt(row);
            gaps[row] = Math.Abs(start.Response[row, 0] - Mean(site));
            if (!(site.Eta[0] > least && site.Eta[0] < most && double.IsFinite(gaps[row])))
            {
                return double.PositiveInfinity;
            }
        }

        return start.IsRobust ? Statistics.Median(gaps) : gaps.Average();
    }

    private void StartScale(IStartingValues start)
    {
        if (Parameters.Count == 1)
        {
            return;
        }

        var residuals = new double[start.Response.Rows];
        for (var row = 0; row < residuals.Length; row++)
        {
            var site = start.SiteAt(row);
            residuals[row] = (start.Response[row, 0] - Mean(site)) / Math.Sqrt(Variance(site));
        }

        var scale = start.IsRobust ? Statistics.Mad(residuals, 0) : Statistics.Norm(residuals) / Math.Sqrt(
            residuals.Length);
        var size = HasRelativeScale ? 1 : Statistics.Mad(start.Response.Column(0), 0);
        start.SetConstant(
            1, Support.IsContinuous ? ResponseChecks.LogScaleOrExact(scale, size) : Math.Log(
                NegativeBinomialDistribution.TypicalScale));
    }

    private double InRange(in Site site) =>
        site.Eta[0] <= least ? least + Inside
        : site.Eta[0] >= most && double.IsFinite(most) ? most - 1e-15
        : site.Eta[0];

    private Site Inner(scoped in Site site, Span<double> buffer)
    {
        var width = Parameters.Count;
        site.Eta[..width].CopyTo(buffer);
        buffer[0] = link.Translate(InRange(site), native);
        return new(buffer[..width], site.Trials);
    }

    /// <summary>The barrier and its derivatives, all of which vanish at its reach.</summary>
    private (double Value, double Slope, double Bend) Barrier(in Site site, double y)
    {
        var isLow = site.Eta[0] - least < most - site.Eta[0];
        var near = (isLow ? site.Eta[0] - least : most - site.Eta[0]) / BarrierReach;
        if (near is not (> 0 and < 1) || (y != Support.Least && y != Support.Most(site)))
        {
            return default;
        }

        return (
            BarrierWeight * (Math.Log(near) - 2 * near + near * near / 2 + 1.5),
            BarrierWeight * (1 / near - 2 + near) / (isLow ? BarrierReach : -BarrierReach),
            BarrierWeight * (1 - 1 / (near * near)) / (BarrierReach * BarrierReach));
    }
}
