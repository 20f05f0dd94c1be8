namespace Disparity;

/// <summary>
/// The weighted method for amounts under the Poisson family, with absorbed levels. Those above zero are judged by
/// their logs. Only a high one can be discounted, since a low one pulls no harder than a zero.
/// </summary>
internal static class AbsorbedAmounts
{
    // The share of a level's rows that must look too low before they are believed rather than the others.
    private const double ManyLow = 0.2;

    public static Verdict Judge(Model model, DisparityMeasure disparity, CancellationToken cancellationToken)
    {
        var y = model.Response.Column(0);
        int[] rows = [.. Enumerable.Range(0, model.Rows).Where(row => y[row] > 0)];
        var logs = new Widening(true, false).Apply(model).Select(rows) with
        {
            Distribution = GaussianDistribution.Instance,
            Response = Matrix.FromColumn(Array.ConvertAll(rows, row => Math.Log(y[row]))),
        };

        // A wide spread where the fitted values are high would excuse the very faults that matter.
        var solver = Solver.For(logs, usesSandwich: false);
        var found = new VerdictSearch(solver, disparity, cancellationToken) { FindsSpread = false }.Judge();
        var widening = new Widening(true, rows.Length < y.Length);
        var theta = new double[widening.Apply(model).Dimension];
        found.Theta.AsSpan(0, model.Mean.Count).CopyTo(theta);
        var verdict = Verdict.AllSound(model) with { Theta = theta, Widening = widening, Converged = found.Converged };
        if (found.Scores?.Invoke() is not { } scores)
        {
            return verdict;
        }

        // Gentle weights would take a little from every high amount, and so lower the mean.
        var kept = LongArrays.Zeros(rows.Length);
        GrossOnly.Instance.Compute(scores, 1, kept);
        var residuals = AbsorbedStarts.Linked(logs);
        RowKernels.Residuals(logs.Mean.Z, residuals, theta, residuals);
        double[] lows = [.. kept.Select((weight, i) => weight == 0 && scores[i] < 0 ? 1.0 : 0)];
        var levels = AbsorbedDesign.LayoutOf(model.Frame).Select(rows);
        var isCaptured = Captured(levels.Factors[0], residuals, lows);
        var lowest = levels.Factors[0].Maxima(Array.ConvertAll(residuals, residual => -residual));
        foreach (var (i, row) in rows.Index())
        {
            var level = levels.Factors[0].Codes[i];
            if (lows[i] == 0 && (kept[i] == 0 || isCaptured[level]))
            {
                // Its pull grows with its size, so its trace of weight must fall as fast.
                verdict.Weights[row] = AbsorbedEquations.TraceWeight(0) * Math.Exp(-Math.Min(residuals[i] + lowest[level], 200));
            }
        }

        return verdict;
    }

    /// <summary>
    /// The levels in which high faults seem to have outvoted the sound rows: the rows that look far too low are many,
    /// and nearer to the other levels than the rest are. One such level would outweigh all the others.
    /// </summary>
    private static bool[] Captured(Grouping levels, double[] residuals, double[] lows)
    {
        var typical = Statistics.Median(residuals);
        var totals = levels.Sums(residuals);
        var lowTotals = levels.Sums(residuals, lows);
        var lowCounts = levels.Sums(lows);
        return [.. levels.Sizes().Select((size, level) => lowCounts[level] >= ManyLow * size
            && Math.Abs(lowTotals[level] / lowCounts[level] - typical)
            < Math.Abs((totals[level] - lowTotals[level]) / (size - lowCounts[level]) - typical))];
    }
}
