namespace Disparity;

/// <summary>
/// How much each row counts as evidence when rows are judged. A survey's rows count for the population that they stand for,
/// and rows that are discounted cluster by cluster count as those clusters.
/// </summary>
internal static class JudgingCounts
{
    // Clusters are counted where that takes at least a third off the evidence.
    private const double LeastDesignEffect = 1.5;

    /// <summary>The model with such counts among its frequencies. Absorbed levels compare their rows one by one.</summary>
    /// <param name="model">The model.</param>
    /// <param name="clustering">For each cluster column, the correlation within its clusters; none if null.</param>
    public static Model Apply(Model model, double[]? clustering)
    {
        var sampling = model.Frame.Sampling;
        if (model.Frame.Absorbed is not null || (sampling.Weights is null && clustering is null))
        {
            return model;
        }

        int[] rows = model.FrameRows ?? [.. Enumerable.Range(0, model.Rows)];
        var counts = sampling.Weights is { } weights ? Gather.Rows(weights, rows) : LongArrays.Filled(rows.Length, 1);

        // Kish's effective sample size.
        Spans.Multiply(counts, Spans.Sum(counts) / Spans.SumOfSquares(counts), counts);
        foreach (var (way, correlation) in sampling.Clusters.Zip(clustering ?? []))
        {
            var clusters = way.Select(rows);
            var sizes = clusters.Sizes();
            for (var row = 0; row < counts.Length; row++)
            {
                counts[row] /= 1 + (sizes[clusters.Codes[row]] - 1) * correlation;
            }
        }

        // However few the effective observations, the fit needs degrees of freedom.
        var least = Math.Min(rows.Length, 2 * model.MeanCoefficients);
        Spans.Multiply(counts, Math.Max(1, least / Spans.Sum(counts)), counts);
        return model with { Frequencies = LikelihoodObjective.Combine(model.Frequencies, counts) };
    }

    /// <summary>
    /// For each cluster column, the correlation within its clusters of what a verdict rests on: of its faults, and if it
    /// found a spread or tails, of its residuals. Null if that is too slight to matter.
    /// </summary>
    public static double[]? Clustering(Verdict verdict)
    {
        var frame = verdict.Model.Frame;
        if (frame.Absorbed is not null || frame.Sampling.Clusters.Count == 0 || verdict.Scores is null)
        {
            return null;
        }

        var faults = Array.ConvertAll(verdict.Weights, weight => weight < Root.LowWeight ? 1.0 : 0);
        var hasStructure = verdict.Model.Spread is not null || verdict.HasFoundTails;
        var residuals = hasStructure ? LikelihoodObjective.Combine(verdict.Scores(), verdict.Weights)! : faults;
        var ways = frame.Sampling.Clusters;
        double[] correlations = [.. ways.Select(way => Math.Max(Correlation(way, faults), Correlation(way, residuals)))];
        var designEffect = ways.Select((way, k) => 1 + (faults.Length / (double)way.Count - 1) * correlations[k]).Max();
        return designEffect > LeastDesignEffect ? correlations : null;
    }

    /// <summary>One minus the share of the values' variance that lies within groups.</summary>
    private static double Correlation(Grouping groups, double[] values)
    {
        var sums = groups.Sums(values);
        var sizes = groups.Sizes();
        var within = Spans.SumOfSquares(values) - sums.Select((sum, group) => sum * sum / sizes[group]).Sum();
        var variance = Math.Pow(Statistics.StandardDeviation(values), 2);
        return values.Length > groups.Count && variance > 0
            ? Math.Clamp(1 - within / (values.Length - groups.Count) / variance, 0, 1)
            : 0;
    }
}
