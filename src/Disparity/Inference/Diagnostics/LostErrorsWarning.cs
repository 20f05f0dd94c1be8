namespace Disparity;

/// <summary>Warns of a standard error that rounding has destroyed, where no other warning explains it.</summary>
internal static class LostErrorsWarning
{
    public static IEnumerable<FitWarning> For(RegressionFit fit, IEnumerable<FitWarning> others)
    {
        List<string> lost = [.. fit.Coefficients.Where(term => !term.IsAliased && double.IsNaN(term.StdError)).Select(term => term.Term)];
        if (lost.Count > 0 && !others.Any(warning => warning.Kind is WarningKind.Separation or WarningKind.NotConverged))
        {
            yield return new(
                WarningKind.SparseData,
                $"There is no standard error for {FitSummary.NameTerms(lost)}: values of very different sizes rest on so few rows "
                + "that it is lost in rounding. Check the extreme values, or drop some terms.");
        }
    }
}
