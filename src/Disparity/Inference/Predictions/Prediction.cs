namespace Disparity;

/// <summary>A fit's means and linear predictors at other covariates, with intervals.</summary>
internal sealed class Prediction
{
    // The step of a numerical derivative, in standard errors of the linear predictor.
    private const double Step = 1e-3;

    private readonly RegressionFit fit;
    private readonly Model model;
    private readonly Sites sites;
    private readonly PredictorCovariance covariance;
    private readonly double level;
    private readonly double critical;

    /// <param name="fit">The fit.</param>
    /// <param name="model">Its model at the rows to predict.</param>
    /// <param name="level">The level of the intervals.</param>
    public Prediction(RegressionFit fit, Model model, double level)
    {
        OptionRules.CheckLevel(level);
        (this.fit, this.model, this.level, critical) = (fit, model, level, Reference.Critical(1 - level, fit.DegreesOfFreedom));
        (sites, covariance) = (model.Evaluate(fit.Solution.Theta), new(model, fit.Solution.Covariance!));
    }

    public static IReadOnlyList<PredictedSeries> At(
        RegressionFit fit, IReadOnlyList<Variable> covariates, int rows, IntervalKind interval, PredictionScale scale, double level) =>
        new Prediction(fit, fit.Model.At(covariates, rows), level).Compute(interval, scale);

    /// <summary>Whether nothing is missing at a site, and the link gives a valid mean there.</summary>
    public static bool HasMean(RegressionFit fit, in Site site)
    {
        var (least, most) = fit.Model.Distribution.PredictorRange;
        var known = site.Eta[0] >= least && site.Eta[0] <= most;
        for (var k = 0; k < site.Eta.Length; k++)
        {
            // An exact fit has a log scale of −∞.
            known &= double.IsFinite(site.Eta[k])
                || (fit.IsExact && fit.Model.Predictors[k].Parameter.Role == ParameterRole.Scale);
        }

        var isBounded = true;
        foreach (var input in site.Inputs)
        {
            known &= !double.IsNaN(input);
            isBounded &= double.IsFinite(input);
        }

        // A curve in log(dose) may have a limit at a dose of zero.
        return known && (isBounded || (fit.Model.Frame.Curve is { } curve && double.IsFinite(curve.At(site.Inputs, site.Eta))));
    }

    /// <summary>One series for each mean. A row whose predictors are not finite stays missing.</summary>
    public IReadOnlyList<PredictedSeries> Compute(
        IntervalKind interval, PredictionScale scale, CancellationToken cancellationToken = default)
    {
        cancellationToken = cancellationToken.OrHost();
        var means = Enumerable.Range(0, model.Predictors.Count).Where(
            k => model.Predictors[k].Parameter.Role == ParameterRole.Mean).ToList();
        if (interval == IntervalKind.Prediction && model.Distribution.Levels is not null)
        {
            throw Refusal.Of($"A categorical response has no prediction interval. Its predicted probabilities say what to expect.");
        }

        if (scale == PredictionScale.Link && interval == IntervalKind.Prediction && !model.Distribution.IsLinearNormal)
        {
            throw Refusal.Of($"A prediction interval is for a new response, so it has no link scale. Ask for the response scale.");
        }

        if (scale == PredictionScale.Link && interval == IntervalKind.Confidence && means.Count > 0)
        {
            return [.. means.Select(k => OnLinkScale(k, means.Count > 1 ? model.Predictors[k].Parameter.Label : null))];
        }

        var names = model.Distribution.Levels ?? model.ResponseNames;
        var count = model.Distribution.MeanCount;
        var series = Enumerable.Range(0, count).Select(j => PredictedSeries.Missing(count > 1 ? names[j] : null, model.Rows)).ToArray();
        for (var row = 0; row < model.Rows; row++)
        {
            cancellationToken.ThrowIfStopped();
            if (HasMean(fit, sites[row]))
            {
                FillMeans(row, series);
            }
        }

        if (interval == IntervalKind.Prediction)
        {
            var (predictive, newSites) = Predictive();
            predictive.Fill(newSites, series, cancellationToken);
        }

        return series;
    }

    /// <summary>New responses follow the wider model, if the fit found one.</summary>
    private (PredictiveInterval Interval, Sites Sites) Predictive()
    {
        if (fit.Solution.Wider is not { } found)
        {
            return (new(model, covariance, level, critical, fit), sites);
        }

        var wider = found.Widening.Apply(model);
        return (new(wider, new(wider, found.Covariance), level, critical, fit), wider.Evaluate(found.Theta));
    }

    private double StdError(int row, int k) => Math.Sqrt(Math.Max(0, covariance[row, k, k]));

    private PredictedSeries OnLinkScale(int k, string? name)
    {
        var series = PredictedSeries.Missing(name, model.Rows);
        for (var row = 0; row < model.Rows; row++)
        {
            var (eta, error) = (sites[row].Eta[k], StdError(row, k));
            if (double.IsFinite(eta))
            {
                series.Set(row, eta, error, eta - critical * error, eta + critical * error);
            }
        }

        return series;
    }

    private void FillMeans(int row, PredictedSeries[] series)
    {
        var eta = sites[row].Eta[0];
        if (model.Distribution.Link is { } link)
        {
            // The link's interval is transformed, and cut where the link would leave the range of the mean.
            var error = StdError(row, 0);
            var (lower, upper) = link.Interval(eta, critical * error);
            if (model.Distribution is UnivariateDistribution { Support: var support })
            {
                lower = Math.Max(lower, support.Least);
                upper = Math.Min(upper, support.MostPerTrial);
            }

            series[0].Set(row, link.Inverse(eta), error * Math.Abs(link.Slope(eta)), lower, upper);
            return;
        }

        var means = MeansAt(row, 0, 0);
        var slopes = new double[model.Predictors.Count][];
        for (var k = 0; k < slopes.Length; k++)
        {
            slopes[k] = Slopes(row, k);
        }

        for (var j = 0; j < means.Length; j++)
        {
            var error = DeltaError(row, slopes, j);
            var (lower, upper) = DeltaInterval(j, means[j], error);
            series[j].Set(row, means[j], error, lower, upper);
        }
    }

    private double DeltaError(int row, double[][] slopes, int mean)
    {
        var variance = 0.0;
        for (var k = 0; k < slopes.Length; k++)
        {
            for (var l = 0; l <= k && slopes[k][mean] != 0; l++)
            {
                variance += (l == k ? 1 : 2) * slopes[k][mean] * slopes[l][mean] * covariance[row, k, l];
            }
        }

        return Math.Sqrt(Math.Max(0, variance));
    }

    /// <summary>An interval that is symmetric in the log odds of a probability, and in the log of a mean with extra zeros.</summary>
    private (double Lower, double Upper) DeltaInterval(int index, double mean, double error)
    {
        if (model.Distribution.IsProbability(index) && mean is > 0 and < 1)
        {
            var odds = Math.Exp(Math.Min(critical * error / (mean * (1 - mean)), 700));
            return (mean / (mean + (1 - mean) * odds), mean / (mean + (1 - mean) / odds));
        }

        if (model.Distribution is UnivariateDistribution { Support.Least: 0, IsTabulated: false } && mean > 0)
        {
            var factor = Math.Exp(critical * error / mean);
            return (mean / factor, mean * factor);
        }

        return (mean - critical * error, mean + critical * error);
    }

    /// <summary>The derivative of each mean in one linear predictor.</summary>
    public double[] Slopes(int row, int k)
    {
        // Where a curve's parameters nearly cancel, as in exp(a + b * year), a share of a standard error is a long step.
        if (model.Distribution is NonlinearDistribution { Curve: var curve })
        {
            var gradient = new double[model.Predictors.Count];
            curve.Gradient(0, sites[row].Inputs, sites[row].Eta, gradient);
            return [gradient[k]];
        }

        var isUnitless = model.Predictors[k].Parameter.Role == ParameterRole.Zeros
            || (model.Inputs is null && !model.Distribution.IsContinuous[0]);
        var step = Step * Math.Min(StdError(row, k), isUnitless ? 1 : double.MaxValue);
        if (!(step > 0))
        {
            return new double[model.Distribution.MeanCount];
        }

        var slopes = MeansAt(row, k, step);
        var below = MeansAt(row, k, -step);
        for (var j = 0; j < slopes.Length; j++)
        {
            slopes[j] = (slopes[j] - below[j]) / (2 * step);
        }

        return slopes;
    }

    /// <summary>The means for one trial, with one linear predictor shifted.</summary>
    public double[] MeansAt(int row, int k, double shift)
    {
        var (eta, means) = (sites[row].Eta.ToArray(), new double[model.Distribution.MeanCount]);
        eta[k] += shift;
        model.Distribution.Mean(new(eta, inputs: sites[row].Inputs), means);
        return means;
    }
}
