namespace Disparity;

/// <summary>What the user must know about how the weighted method read the rows.</summary>
internal static class ReadingWarnings
{
    // Beyond this share of the rows, the discounted ones are a second population rather than faults.
    private const double ManyDiscounted = 0.36;

    // From this share of the rows on, discounted zeros may well be real.
    private const double ManyZeros = 0.05;

    // In scales. A row that lies further out may have lost its decimal point, even if a tail leads up to it.
    private const double Vast = 100;

    private const int RowsListed = 10;

    public static IEnumerable<FitWarning> Of(WeightedSolution fit)
    {
        var model = fit.Model;
        if (fit.Verdict.Widening != default && !model.Distribution.IsQuasi)
        {
            yield return fit.Verdict.Widening.ExtraZeros ? ExtraZeros(fit) : Overdispersion(fit);
        }

        var disputed = fit.Verdict.DisputedRows;
        if (disputed.Count > 0)
        {
            yield return Refusal.Warning(
                WarningKind.PoorFit,
                $"A quite different fit explains the data almost as well, and the intervals span that doubt. It turns on whether "
                + $"{Named(model, disputed)} {(disputed.Count == 1 ? "is an outlier" : "are outliers")}. "
                + $"Look at them: they may be a second group, or one side of a rare level whose rows disagree.");
        }

        if (VastButKept(fit.Verdict) is [_, ..] vast)
        {
            yield return Refusal.Warning(
                WarningKind.Skewness,
                $"The mean rests on {Named(model, vast)}, over {Vast} times as far from the fit as a typical row but kept as the "
                + $"end of a long tail. Check for a wrong unit. To do without the tail, use --target typical or a log.");
        }

        var weights = fit.Verdict.Weights;
        var y = model.Response.Column(0);
        var discounted = Spans.CountBelow(weights, Root.LowWeight) > 0 ? Share(model, row => weights[row] < Root.LowWeight) : 0;
        var zeros = y.AsSpan().Contains(0) ? Share(model, row => y[row] == 0 && weights[row] < Root.LowWeight) : 0;
        if (zeros >= ManyZeros && 2 * zeros > discounted && model.Response.Columns == 1 && !model.HasOneOutcome
            && zeros * model.Count() > 2)
        {
            yield return Refusal.Warning(
                WarningKind.PoorFit,
                $"{100 * zeros:F0}% of the rows are zeros that were discounted as faults, so the fit describes the other rows. "
                + $"If the zeros are real, {ZerosRemedy(model)}.");
        }
        else if (discounted > ManyDiscounted)
        {
            yield return Refusal.Warning(
                WarningKind.PoorFit,
                $"{100 * discounted:F0}% of the rows are discounted, so the fit describes only the rest. "
                + $"Look for a missing term or group, or transform the response.");
        }
    }

    private static int[] VastButKept(Verdict verdict)
    {
        var scores = verdict.SoundWeights is null ? [] : verdict.Scores!();
        var far = Enumerable.Range(0, scores.Length).Where(row => Math.Abs(scores[row]) > Vast);
        return [.. far.Where(row => verdict.Weights[row] >= Root.LowWeight)];
    }

    private static string Named(Model model, IReadOnlyList<int> rows)
    {
        var listed = string.Join(", ", rows.Take(RowsListed).Select(model.Frame.RowLabel));
        var more = rows.Count > RowsListed ? FormattableString.Invariant($" and {rows.Count - RowsListed} more") : "";
        return $"{(rows.Count == 1 ? "row" : "rows")} {listed}{more}";
    }

    private static double Share(Model model, Func<int, bool> counts)
    {
        var sizes = LikelihoodObjective.Combine(model.Frequencies, model.Frame.Sampling.Weights);
        var sum = 0.0;
        for (var row = 0; row < model.Rows; row++)
        {
            sum += counts(row) ? sizes?[row] ?? 1 : 0;
        }

        return sum / (sizes is null ? model.Rows : Spans.Sum(sizes));
    }

    private static string ZerosRemedy(Model model) =>
        model.Distribution.IsProbability(0) || model.Levels is not null
            ? "look for a term that tells which rows have them"
            : "model them with --zeros \"~ 1\"";

    private static FitWarning ExtraZeros(WeightedSolution fit)
    {
        var model = fit.Model;
        var zeros = 100 * Share(model, row => model.Response[row, 0] == 0);
        var finding = model.Distribution.IsContinuous[0] ? "which no measurement of this family would be"
            : fit.Verdict.Widening.Overdispersed ? "more than the family allows, and the other counts are overdispersed"
            : "more than the family allows";
        return Refusal.Warning(
            WarningKind.PoorFit,
            $"{zeros:F0}% of the responses are zero, {finding}. The zeros were kept, so the fit describes the mean of all the "
            + $"rows, and the standard errors allow for them. To tell the zeros from the rest, {ZerosRemedy(model)}.");
    }

    private static FitWarning Overdispersion(WeightedSolution fit)
    {
        var model = fit.Model;
        var narrow = (UnivariateDistribution)model.Distribution;
        var wide = (UnivariateDistribution)fit.Judge.Distribution;
        var sites = fit.Judge.Evaluate(fit.JudgeTheta);
        var ratios = LongArrays.Zeros(model.Rows);
        for (var row = 0; row < ratios.Length; row++)
        {
            ratios[row] = wide.Variance(sites[row]) / (narrow.Variance(sites[row]) + 1e-300);
        }

        var remedy = narrow.Support.IsBoundedAbove || model.Levels is not null
            ? "Look for a missing term or grouping."
            : "Try the negative-binomial family.";
        return Refusal.Warning(
            WarningKind.PoorFit,
            $"The counts are overdispersed: even without the outliers their variance is about {ratios.Average():0.0} times the "
            + $"model's. The weights and standard errors allow for that. {remedy}");
    }
}
