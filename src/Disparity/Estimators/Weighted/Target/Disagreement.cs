namespace Disparity;

/// <summary>Where the weighted and the plain fit part.</summary>
/// <param name="Effect">The covariate whose effect differs most; null for a curve, which is judged as a whole.</param>
/// <param name="Along">The covariate that it changes with; null if it changes only between the bulk and the tails.</param>
internal sealed record Disagreement(string? Effect, string? Along)
{
    /// <summary>The weights follow the spread, so the effect changes with the covariate that the spread follows most.</summary>
    public static Disagreement Of(string? effect, Model weighted)
    {
        var logSpreads = weighted.Spread?.At(weighted);
        var along = logSpreads is null ? null : weighted.Covariates
            .Where(covariate => covariate.Name != effect || !covariate.IsDiscrete)
            .Select(covariate => (covariate.Name, Input: new SpreadInput(covariate.Name, covariate.Values, covariate.IsDiscrete)))
            .Select(each => (each.Name, Evidence: each.Input.Promise(logSpreads, LongArrays.Filled(logSpreads.Length, 1))))
            .Where(each => each.Evidence > 0)
            .OrderByDescending(each => each.Evidence)
            .FirstOrDefault().Name;
        return new(effect, along);
    }
}
