using static System.FormattableString;

namespace Disparity;

/// <summary>Says in plain words what robustness did to a fit.</summary>
internal static class FitSummary
{
    private const int RowsListed = 10;
    private const int TermsListed = 4;

    // Two estimates this many standard errors apart tell different stories, even if both are significant.
    private const double LargeShift = 2;

    public static string Of(RegressionFit fit)
    {
        if (!fit.Traits.IsRobust)
        {
            var outliers = fit.Residuals.OutlyingRows();
            return Invariant($"Maximum likelihood gives all {fit.Observations} rows full weight") + (outliers.Count == 0
                ? ", so outliers can hide in it. Compare it with the default method."
                : $", including the outlying {Name(fit, outliers)}. Compare it with the default method.");
        }

        var discounted = Enumerable.Range(0, fit.Observations).Where(row => fit.Solution.RowWeights?[row] < Root.LowWeight).ToList();
        var first = discounted.Count == 0
            ? Invariant($"None of the {fit.Observations} rows was discounted.")
            : Invariant(
                $"{discounted.Count} of {fit.Observations} rows {(discounted.Count == 1 ? "was" : "were")} discounted: {Name(fit, discounted)}.");
        first += CountCaveat(fit, discounted);
        first += fit.Solution.HasHeavyTails && discounted.Count > 0
            ? " The errors have long tails, so distant rows count less but need not be faults."
            : "";
        first += fit.Spread is { } spread ? $" {spread.Description} Each row is judged and weighted by its own spread." : "";
        try
        {
            return $"{first} {Differences(fit, fit.Refit(Method.MaximumLikelihood))}";
        }
        catch (DisparityException)
        {
            return $"{first} Maximum likelihood cannot fit these data, so there is nothing to compare with.";
        }
    }

    /// <summary>Some rows in words, such as "rows 3, 7 and 12".</summary>
    public static string Name(RegressionFit fit, List<int> rows) =>
        (rows.Count == 1 ? "row " : "rows ") + Join(rows.Select(fit.Model.Frame.RowLabel), rows.Count, RowsListed, ", ", " and ");

    /// <summary>Some terms or levels in words, such as "x1 and x2".</summary>
    public static string NameTerms(List<string> terms) => Join(terms, terms.Count, TermsListed, ", ", " and ");

    /// <summary>A discrete response is not smoothed, so each row's own mass can lift the density far above the model's.</summary>
    private static string CountCaveat(RegressionFit fit, List<int> discounted)
    {
        if (fit.Solution.Density is null || discounted.Count == 0 || !fit.Model.Distribution.IsContinuous.Contains(false))
        {
            return "";
        }

        var outliers = fit.Residuals.OutlyingRows();
        return " Kernel methods also discount sound counts that few nearby rows share; the outlier test flags "
            + (outliers.Count == 0 ? "no row." : $"{Name(fit, outliers)}.");
    }

    private static string Join(IEnumerable<string> items, int count, int listed, string separator, string last)
    {
        List<string> shown = count > listed ? [.. items.Take(listed), Invariant($"{count - listed} more")] : [.. items];
        return shown.Count == 1 ? shown[0] : string.Join(separator, shown[..^1]) + last + shown[^1];
    }

    private static string Differences(RegressionFit fit, RegressionFit likelihood)
    {
        if (!likelihood.Converged || likelihood.Warnings.Any(warning => warning.Kind == WarningKind.Separation))
        {
            return "Maximum likelihood has no stable estimate here, so there is nothing to compare with.";
        }

        var pairs = fit.Coefficients.Zip(likelihood.Coefficients, (robust, plain) => (Robust: robust, Plain: plain)).ToList();
        var slopes = pairs.Where((pair, index) => !pair.Robust.IsAliased && !fit.Maps[index].IsIntercept).ToList();
        var compared = slopes.Count > 0 ? slopes : pairs.FindAll(pair => !pair.Robust.IsAliased);
        var size = 1 - fit.Options.Level;
        var changes = compared.Select(pair => Change(pair.Robust, pair.Plain, size)).OfType<string>().ToList();
        if (changes.Count > 0)
        {
            return $"Maximum likelihood would conclude otherwise: {Join(changes, changes.Count, TermsListed, "; ", "; and ")}.";
        }

        var (robust, plain) = compared.MaxBy(pair => Shift(pair.Robust, pair.Plain));
        return Shift(robust, plain) > 1
            ? Invariant(
                $"Maximum likelihood finds the same terms significant, but puts {robust.Term} at {plain.Estimate:G4} instead of {robust.Estimate:G4}.")
            : "Maximum likelihood leads to the same conclusions.";
    }

    private static string? Change(Coefficient robust, Coefficient plain, double size)
    {
        var (here, there) = (robust.PValue < size, plain.PValue < size);
        var estimates = Invariant($"{plain.Estimate:G4} instead of {robust.Estimate:G4}");
        if ((here || there) && robust.Estimate * plain.Estimate < 0 && Shift(robust, plain) > LargeShift)
        {
            return $"{robust.Term} would change sign ({estimates})";
        }

        return here != there && robust.StdError > 0
            ? Invariant($"{robust.Term} would {(there ? "" : "not ")}be significant (p = {plain.PValue:G2} instead of {robust.PValue:G2})")
            : Shift(robust, plain) > LargeShift ? $"{robust.Term} would be {estimates}" : null;
    }

    /// <summary>The distance between two estimates in standard errors. Between two exact fits it is rounding, and counts as none.</summary>
    private static double Shift(Coefficient robust, Coefficient plain) =>
        plain.StdError > 0 ? Math.Abs(plain.Estimate - robust.Estimate) / robust.StdError : 0;
}
