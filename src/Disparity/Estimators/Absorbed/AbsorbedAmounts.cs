namespace Disparity;

/// <summary>
/// The weighted method for amounts under the Poisson family, with absorbed levels. Those above zero are judged by
/// their logs. Only a high one can be discounted, since a low one pulls no harder than a zero.
/// </summary>
internal static class AbsorbedAmounts
{
    public static LevelReading Read(Model model, LevelLayout layout, DisparityMeasure disparity, CancellationToken cancellationToken)
    {
        var y = model.Response.Column(0);
        int[] rows = [.. Enumerable.Range(0, model.Rows).Where(row => y[row] > 0)];
        var logs = new Widening(true, false).Apply(model).Select(rows) with
        {
            Distribution = GaussianDistribution.Instance,
            Response = Matrix.FromColumn(Array.ConvertAll(rows, row => Math.Log(y[row]))),
        };
        var found = new AbsorbedSearch(logs, layout.Select(rows), disparity, cancellationToken).Solve();
        var reading = LevelReading.Plain(model);
        if (found.Scores is not { } scores)
        {
            return reading;
        }

        // Gentle weights would take a little from every high amount, and so lower the mean.
        var kept = new double[rows.Length];
        GrossOnly.Instance.Compute(scores, 1, kept);
        double[] held = [.. reading.Weights];
        foreach (var (i, row) in rows.Index().Where(entry => kept[entry.Index] == 0 && scores[entry.Index] > 0))
        {
            reading.Weights[row] = 0;
            held[row] = AbsorbedEquations.TraceWeight(scores[i]) * Math.Exp(-Math.Min(scores[i] * found.Scale!.Value, 200));
        }

        return reading with { Held = held, Slopes = found.Slopes, Converged = found.Converged };
    }

    /// <summary>Adds the Gamma model that gives prediction intervals and tells outliers, as for amounts without levels.</summary>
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
}
