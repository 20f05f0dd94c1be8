namespace Disparity;

/// <summary>How finely a response is recorded.</summary>
/// <param name="ExactScale">The scale of residuals that floating-point error alone explains.</param>
/// <param name="Step">The step of the grid that the values lie on, such as 1 for ratings; 0 if there is none.</param>
/// <param name="TiedShare">The share of the rows that have the most common value.</param>
internal sealed record Rounding(double ExactScale, double Step, double TiedShare)
{
    private const int SampleSize = 512;

    // A bracket has at least this many rows, there are more than this many of them, and they hold this share of the rows.
    private const int LeastBracket = 3;
    private const double BracketedShare = 0.9;

    public static Rounding Of(double[] y)
    {
        double[] sample = y.Length <= SampleSize ? [.. y] : Sample(y);
        Array.Sort(sample);
        var (gaps, longest) = (new List<double>(sample.Length), 1);
        for (int i = 1, run = 1; i < sample.Length; i++)
        {
            run = sample[i] == sample[i - 1] ? run + 1 : 1;
            longest = Math.Max(longest, run);
            if (run == 1)
            {
                gaps.Add(sample[i] - sample[i - 1]);
            }
        }

        // The response's level carries its own rounding, and its spread that of 15-digit covariates.
        var exact = 4e-15 * Statistics.Spread(sample, 0) + 1e-13 * Statistics.Mad(sample, sample[sample.Length / 2]) + 1e-300;
        var tied = (double)longest / sample.Length;
        return new(exact, tied > 0.9 ? 0 : Math.Max(GridStep(gaps, exact, longest > 1), BracketStep(sample)), tied);
    }

    /// <summary>The scale to judge residuals by. A row one step from the bulk is no outlier, however many rows are tied.</summary>
    public double Widen(double scale) => Math.Max(scale, Math.Max(Step / 2, ExactScale));

    /// <summary>Whether an exact fit to most rows is only an effect of the grid: many of the others are one step away.</summary>
    public bool Explains(double[] residuals)
    {
        var off = Array.FindAll(residuals, residual => !IsExact(residual));
        return off.Length > 0 && 3 * off.Count(residual => Math.Abs(residual) < 1.5 * Step) >= off.Length;
    }

    public bool IsExact(double residual) => Math.Abs(residual) <= 100 * ExactScale;

    public IEnumerable<FitWarning> Warnings()
    {
        if (TiedShare is > 0.5 and < 1)
        {
            yield return Refusal.Warning(
                WarningKind.TiedResponses,
                $"About {100 * TiedShare:F0}% of the responses are tied at the same value, "
                + $"so a robust fit may take all the others for outliers. "
                + $"For ratings or counts, choose the binomial, poisson or multinomial family, or the ml method.");
        }
    }

    private static double[] Sample(double[] y)
    {
        var ones = LongArrays.Filled(y.Length, 1);
        return Gather.Rows(y, new RowOrder(Matrix.FromColumn(ones), y).Evenly(SampleSize));
    }

    private static double GridStep(List<double> gaps, double exact, bool hasTies)
    {
        if (gaps.Count == 0 || !hasTies)
        {
            return 0;
        }

        var step = gaps.Min();
        var onGrid = gaps.Count(gap => Math.Abs(Math.IEEERemainder(gap, step)) <= 100 * exact);
        return onGrid >= 0.8 * gaps.Count ? step : 0;
    }

    /// <summary>The usual gap between the values of a response that is recorded in a few uneven brackets; 0 if it is not.</summary>
    private static double BracketStep(double[] sorted)
    {
        var brackets = new List<double>();
        var inBrackets = 0;
        for (int first = 0, last = 1; last <= sorted.Length; last++)
        {
            if (last == sorted.Length || sorted[last] != sorted[first])
            {
                if (last - first >= Math.Max(LeastBracket, sorted.Length / 100))
                {
                    brackets.Add(sorted[first]);
                    inBrackets += last - first;
                }

                first = last;
            }
        }

        return brackets.Count > LeastBracket && inBrackets >= BracketedShare * sorted.Length
            ? brackets.Skip(1).Select((value, k) => value - brackets[k]).Order().ElementAt((brackets.Count - 2) / 2)
            : 0;
    }
}
