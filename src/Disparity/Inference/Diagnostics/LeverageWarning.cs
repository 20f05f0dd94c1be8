namespace Disparity;

/// <summary>Warns when a method that does not resist leverage meets it.</summary>
internal static class LeverageWarning
{
    // The chance that normal covariates draw the warning.
    private const double FalseAlarmRate = 0.002;

    public static IEnumerable<FitWarning> For(RegressionFit fit)
    {
        // The default method resists leverage, and maximum likelihood makes no claim to.
        if (fit.Traits.ResistsLeverage || !fit.Traits.IsRobust)
        {
            yield break;
        }

        var (leverage, rows) = (fit.Leverage, fit.Observations);
        var cutoff = leverage.CutoffAt(FalseAlarmRate / rows);
        var far = Enumerable.Range(0, rows).Where(row => leverage.Distances[row] > cutoff).ToList();
        if (far.Count > 0)
        {
            var finding = $"The covariates of {FitSummary.Name(fit, far)} lie far from the rest";
            const string Remedy = "Compare it with the weighted method, which does.";
            yield return new(
                WarningKind.Leverage, $"{finding}, and the {OptionRules.Name(fit.Method)} method does not resist such leverage. {Remedy}");
        }
    }
}
