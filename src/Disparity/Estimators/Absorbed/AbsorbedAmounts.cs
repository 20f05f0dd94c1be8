namespace Disparity;

/// <summary>
/// The weighted method for amounts under the Poisson family, with absorbed levels. Those above zero are judged by
/// their logs. Only a high one can be discounted, since a low one pulls no harder than a zero.
/// </summary>
internal static class AbsorbedAmounts
{
    // The share of a level's rows that must look too low before they are believed rather than the others.
    private const double ManyLow = 0.2;

    public static LevelReading Read(
        Model model, LevelLayout layout, DisparityMeasure disparity, CancellationToken cancellationToken)
    {
        var y = model.Response.Column(0);
        int[] rows = [.. Enumerable.Range(0, model.Rows).Where(row => y[row] > 0)];
        var logs = new Widening(true, false).Apply(model).Select(rows) with
        {
            Distribution = GaussianDistribution.Instance,
            Response = Matrix.FromColumn(Array.ConvertAll(rows, row => Math.Log(y[row]))),

            // No spread is looked for: a wide one where the fitted values are high would excuse the very faults that matter.
            Covariates = [],
        };
        var levels = layout.Select(rows);
        var found = new AbsorbedSearch(logs, levels, disparity, cancellationToken).Solve();
        var reading = LevelReading.Plain(model);
        if (found.Scores is not { } scores)
        {
            return reading;
        }

        // Gentle weights would take a little from every high amount, and so lower the mean.
        var kept = LongArrays.Zeros(rows.Length);
        GrossOnly.Instance.Compute(scores, 1, kept);
        var residuals = AbsorbedStarts.Linked(logs);
        RowKernels.Residuals(logs.Mean.Z, residuals, found.Slopes, residuals);
        double[] lows = [.. kept.Select((weight, i) => weight == 0 && scores[i] < 0 ? 1.0 : 0)];
        var isCaptured = Captured(levels.Factors[0], residuals, lows);
        var lowest = levels.Factors[0].Maxima(Array.ConvertAll(residuals, residual => -residual));
        double[] held = [.. reading.Weights];
        foreach (var (i, row) in rows.Index())
        {
            var level = levels.Factors[0].Codes[i];
            if (lows[i] == 0 && (kept[i] == 0 || isCaptured[level]))
            {
                // Its pull grows with its size, so its trace of weight must fall as fast.
                reading.Weights[row] = 0;
                held[row] = AbsorbedEquations.TraceWeight(0) * Math.Exp(-Math.Min(residuals[i] + lowest[level], 200));
            }
        }

        return reading with { Held = held, Slopes = found.Slopes, Converged = found.Converged };
    }

    /// <summary>
    /// Adds the Gamma model that gives prediction intervals and tells outliers, as for amounts without levels.
    /// </summary>
    public static Reading Widen(Reading plain, CancellationToken cancellationToken)
    {
        var model = plain.Model;
        var weights = plain.Solution.RowWeights!;
        var widening = new Widening(true, model.Response.Column(0).Contains(0));
        var judge = widening.Apply(model);
        var start = new double[judge.Dimension];
        plain.JudgeTheta.CopyTo(start, 0);
        var theta = MaximumLikelihoodEstimator.Maximize(judge, start, weights, cancellationToken).Theta;
        judge.Scale!.AddConstant(theta, Math.Log(model.Count(weights) / Math.Max(1, model.Freedom(weights))) / 2);
        return plain with { Judge = judge, JudgeTheta = theta, Widening = widening };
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
