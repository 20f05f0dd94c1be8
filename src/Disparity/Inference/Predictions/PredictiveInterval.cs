namespace Disparity;

/// <summary>The interval for a new response, which allows for its own variation and for the error of the estimates.</summary>
/// <param name="model">The model at the rows to predict.</param>
/// <param name="covariance">The covariance of its linear predictors.</param>
/// <param name="level">The chance that the interval covers the response; for counts, the least chance.</param>
/// <param name="critical">The fit's t quantile for that level.</param>
/// <param name="fit">The fit.</param>
internal sealed class PredictiveInterval(Model model, PredictorCovariance covariance, double level, double critical, RegressionFit fit)
{
    private const int Draws = 10_000;

    // Few scenarios are enough while the error of the mean is below this share of the response's own spread.
    private const double SmallError = 0.4;

    // The variance of the log scale at which the negative binomial's estimate says only that it is near zero.
    private const double VagueScale = 1;

    // Few clusters leave the mean in doubt far more than the spread of the rows.
    private readonly double residualCritical = Reference.Critical(1 - level, fit.Solution.DegreesOfFreedom);
    private readonly int width = model.Predictors.Count;
    private readonly double[][] few = LatinHypercube(model.Predictors.Count, 12);
    private readonly double[][] many = LatinHypercube(model.Predictors.Count, 100);

    /// <summary>Replaces the confidence interval of a row with the prediction interval.</summary>
    public void Fill(in Site site, int row, PredictedSeries[] series)
    {
        if (fit.IsExact)
        {
            return;
        }

        var first = series[0];
        if (model.Distribution.HasNormalErrors)
        {
            var reach = double.Hypot(critical * first.StdError[row], residualCritical * Math.Exp(site.Eta[^1]));
            (first.Lower[row], first.Upper[row]) = (first.Estimate[row] - reach, first.Estimate[row] + reach);
        }
        else if (double.IsNaN(site.Trials))
        {
            (first.Lower[row], first.Upper[row]) = (double.NaN, double.NaN);
        }
        else if (model.Distribution is UnivariateDistribution ordered)
        {
            var isPrecise = model.Inputs is null && covariance[row, 0, 0] < 1
                && first.StdError[row] * site.Trials < SmallError * Math.Sqrt(ordered.Variance(site));
            var scenarios = PlausiblePredictors(site, row, isPrecise ? few : many);
            first.Lower[row] = Quantile(ordered, site, scenarios, (1 - level) / 2) / site.Trials;
            first.Upper[row] = Quantile(ordered, site, scenarios, (1 + level) / 2) / site.Trials;
        }
        else
        {
            Simulate(site, row, series);
        }
    }

    /// <summary>Standard normal points whose every coordinate is evenly spread, so that a few stand for the whole distribution.</summary>
    private static double[][] LatinHypercube(int dimension, int count)
    {
        var (rng, points) = (new Rng(0), Enumerable.Range(0, count).Select(i => Special.NormalQuantile((i + 0.5) / count)).ToArray());
        var spread = Statistics.Norm(points) / Math.Sqrt(count);
        return [.. Enumerable.Range(0, dimension).Select(_ => points.Select(point => point / spread).OrderBy(_ => rng.NextDouble()).ToArray())];
    }

    /// <summary>A quantile of the mixture over the scenarios, bracketed outward from its normal approximation.</summary>
    private double Quantile(UnivariateDistribution distribution, in Site site, double[][] scenarios, double probability)
    {
        var (spread, isCount) = (Math.Sqrt(distribution.Variance(site)), !distribution.IsContinuous[0]);
        var start = distribution.Mean(site) + spread * Special.NormalQuantile(probability);
        start = isCount ? Math.Floor(start) : start;
        if (!double.IsFinite(start + spread))
        {
            return start + spread;
        }

        var (below, above, trials, inputs) = (start, start, site.Trials, site.Inputs.ToArray());
        var firstStep = isCount ? Math.Max(1, Math.Ceiling(spread / 4)) : Math.Max(spread / 4, double.Epsilon);
        for (var step = firstStep; double.IsFinite(below) && Reaches(below); step *= 4)
        {
            (above, below) = (below, below - step);
        }

        // The steps grow ever faster, since under separation the quantile is beyond any number.
        for (var (step, growth) = (firstStep, 2.0); double.IsFinite(above) && !Reaches(above); step *= growth *= 2)
        {
            (below, above) = (above, above + step);
        }

        for (var middle = Middle(); middle > below && middle < above && above - below > Tolerance(); middle = Middle())
        {
            (below, above) = Reaches(middle) ? (below, middle) : (middle, above);
        }

        return above;

        double Middle() => isCount ? Math.Floor((below + above) / 2) : (below + above) / 2;
        double Tolerance() => 1e-4 * Math.Min(spread + Math.Abs(above - start), Math.Abs(above));
        bool Reaches(double y) =>
            scenarios.Average(eta => AtMost(distribution, new(eta, trials, inputs), y)) >= probability;
    }

    /// <summary>P(Y ≤ y), for counts whose normal scores may spread more widely than the model's.</summary>
    private double AtMost(UnivariateDistribution distribution, in Site site, double y) =>
        fit.Solution.Overdispersion == 1 || y < 0 || y >= distribution.Support.Most(site)
            ? distribution.AtMost(site, y)
            : Special.NormalCdf(distribution.NormalScore(site, [y + 0.5]) / fit.Solution.Overdispersion);

    private double[][] PlausiblePredictors(in Site site, int row, double[][] normals)
    {
        var factor = new double[width * width];
        for (var i = 0; i < factor.Length; i++)
        {
            var (k, l) = Math.DivRem(i, width);
            factor[i] = covariance[row, k, l] * Damping(row, k) * Damping(row, l) * (k == l ? 1 + 1e-9 : 1) + (k == l ? 1e-300 : 0);
        }

        if (!Cholesky.TryFactor(factor, width))
        {
            throw Refusal.Of($"The estimates have no usable covariance, so there is no prediction interval. See the fit's warnings.");
        }

        var center = site.Eta.ToArray();
        return [.. Enumerable.Range(0, normals[0].Length).Select(i =>
            center.Select((eta, k) => eta + Enumerable.Range(0, k + 1).Sum(l => factor[k * width + l] * normals[l][i])).ToArray())];
    }

    private double Damping(int row, int k) =>
        model.Predictors[k].Parameter.Role == ParameterRole.Scale ? Math.Min(1, Math.Sqrt(VagueScale / covariance[row, k, k])) : 1;

    /// <summary>
    /// For models without a distribution function. Every row uses the same random numbers, so equal rows get equal intervals.
    /// </summary>
    private void Simulate(in Site site, int row, PredictedSeries[] series)
    {
        var (rng, scenarios) = (new Rng(0), PlausiblePredictors(site, row, many));
        var (draws, y) = (new Matrix(Draws, series.Length), new double[series.Length]);
        for (var i = 0; i < draws.Rows; i++)
        {
            model.Distribution.Sample(new(scenarios[i % scenarios.Length], site.Trials, site.Inputs), rng, y);
            for (var j = 0; j < y.Length; j++)
            {
                draws[i, j] = y[j];
            }
        }

        var outside = (int)(draws.Rows * (1 - level) / 2);
        for (var j = 0; j < y.Length; j++)
        {
            Array.Sort(draws.Column(j));
            (series[j].Lower[row], series[j].Upper[row]) = (draws[outside, j], draws[draws.Rows - 1 - outside, j]);
        }
    }
}
