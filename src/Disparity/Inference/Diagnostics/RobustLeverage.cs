namespace Disparity;

/// <summary>Each row's distance from the bulk of the continuous covariates, by a scatter that the far rows cannot inflate.</summary>
internal sealed class RobustLeverage
{
    private const double FalseAlarmRatePerRow = 0.025;
    private const int SampleRows = 2_000;
    private const int MaxCorrelated = 100;

    // A covariate with this share of its rows at one value has no spread within some half of the rows.
    private const double TiedShare = 1.0 / 3;

    private readonly int bulk;

    /// <param name="covariates">The continuous covariates; none is constant.</param>
    /// <param name="rows">The number of rows.</param>
    public RobustLeverage(IReadOnlyList<double[]> covariates, int rows)
    {
        (Dimension, Distances, bulk) = (covariates.Count, new double[rows], rows);
        if (Dimension == 0)
        {
            return;
        }

        var sample = Sample(rows, Math.Max(SampleRows, 50 * Dimension));
        var scales = covariates.Select(values => ScaleOf(Gather.Rows(values, sample))).ToArray();
        var standardized = new Matrix(
            rows, [.. covariates.Zip(scales, (values, scale) => Standardize(values, scale.Center, scale.Spread))]);
        if (Dimension > MaxCorrelated || rows < 2 * Dimension + 2)
        {
            // Too few rows to estimate correlations robustly, so each covariate counts on its own.
            Distances = Scatter.Identity(Dimension).SquaredDistances(standardized);
        }
        else
        {
            var isTied = Array.ConvertAll(scales, scale => scale.IsTied);
            var scatter = new MinimumDeterminant(Gather.Rows(standardized, sample), isTied).Reweighted(FalseAlarmRatePerRow);
            (Distances, bulk) = (scatter.SquaredDistances(standardized), scatter.Count);
        }

        Spans.Sqrt(Distances, Distances);
    }

    /// <summary>The number of continuous covariates.</summary>
    public int Dimension { get; }

    /// <summary>The distances; all zero if there is no continuous covariate.</summary>
    public double[] Distances { get; }

    /// <summary>The distance that 2.5% of rows pass if the covariates are normal.</summary>
    public double Cutoff => CutoffAt(FalseAlarmRatePerRow);

    /// <summary>The distance that a row of normal covariates passes with this probability.</summary>
    public double CutoffAt(double probability) =>
        Dimension == 0 ? double.PositiveInfinity : Math.Sqrt(MinimumDeterminant.SquaredCutoff(probability, Dimension, bulk));

    /// <summary>
    /// All rows, or one from each of <paramref name="size"/> equal stretches, at a place that no period in the data can match.
    /// </summary>
    private static int[] Sample(int rows, int size)
    {
        var rng = new Rng(0);
        return [.. Enumerable.Range(0, Math.Min(rows, size)).Select(k => rows <= size ? k : (int)((k + rng.NextDouble()) * rows / size))];
    }

    private static (double Center, double Spread, bool IsTied) ScaleOf(double[] sample)
    {
        var (mode, count) = sample.CountBy(value => value).OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key).First();
        var isTied = count > 1 && count >= TiedShare * sample.Length;
        var center = isTied ? mode : Statistics.Median(sample);
        return (center, Statistics.Spread(sample, center), isTied);
    }

    private static double[] Standardize(double[] values, double center, double spread)
    {
        var result = new double[values.Length];
        Spans.Subtract(values, center, result);
        Spans.Divide(result, spread > 0 ? spread : Statistics.Spread(values, center), result);

        // Keeps the squares of absurd values finite.
        Spans.Clamp(result, -1e100, 1e100, result);
        return result;
    }
}
