namespace Disparity;

/// <summary>
/// Checks the default fit's own story: that the discounted rows are stray faults, and the rest independent draws about
/// the fitted mean. Each check needs a pattern that is beyond chance and large enough to matter.
/// </summary>
internal static class FitChecks
{
    // Enough rows to find any pattern that is large enough to matter. Of more, evenly spaced runs are looked at.
    private const int Runs = 150;
    private const int RunLength = 20;

    public static IEnumerable<FitWarning> For(RegressionFit fit)
    {
        if (!fit.Traits.ChecksItself || fit.IsExact || !fit.Converged)
        {
            return [];
        }

        var rows = Sample(fit.Observations);
        FitWarning?[] discounting = [DiscountedGroupCheck.Run(fit), SkewCheck.Run(fit, rows)];
        return discounting.Concat(Patterns(fit, rows)).OfType<FitWarning>();
    }

    /// <summary>Whether a row keeps so little of its weight that the summary calls it discounted.</summary>
    public static bool IsDiscounted(RegressionFit fit, int row) => fit.Solution.RowWeights?[row] < Root.LowWeight;

    private static int[] Sample(int rows) => rows <= Runs * RunLength
        ? [.. Enumerable.Range(0, rows)]
        : [.. Enumerable.Range(0, Runs)
            .SelectMany(run => Enumerable.Range((int)((long)run * (rows - RunLength) / (Runs - 1)), RunLength))];

    /// <summary>
    /// A curve looks like a sequence in sorted rows, and a sequence like a curve, so each is judged given the other.
    /// </summary>
    private static FitWarning?[] Patterns(RegressionFit fit, int[] rows)
    {
        var all = WorkingResiduals.Of(fit, Array.FindAll(rows, row => !IsDiscounted(fit, row)));
        if (all.Count == 0)
        {
            return [];
        }

        var sampling = fit.Model.Frame.Sampling;
        var named = sampling.Clusters.Count > 0 || sampling.Periods is not null;
        var curve = CurveCheck.Find(all, named ? NamedGroups(fit, all[0].Rows) : []);
        var sequence = named ? null : all
            .Select(residuals =>
                SequenceCheck.Run(residuals, residuals == curve?.Residuals ? curve.Remainder : residuals.Values))
            .FirstOrDefault(warning => warning is not null);
        if (curve is not null && sequence is not null)
        {
            var count = all[0].Rows.Length;
            curve = CurveCheck.Find(all, [Grouping.Singles(count).Blocks((int)Math.Sqrt(count), 0)]);
        }

        return [curve?.Warning(fit), sequence];
    }

    private static Grouping[] NamedGroups(RegressionFit fit, int[] rows)
    {
        var sampling = fit.Model.Frame.Sampling;
        var ways = fit.Solution.ScoreVariance is SerialVariance serial
            ? [sampling.Periods!.Blocks(2 * serial.BlockLength, 0)]
            : sampling.Clusters;
        return [.. ways.Select(way => Grouping.Of(Array.ConvertAll(rows, row => (double)way.Codes[row])))];
    }
}
