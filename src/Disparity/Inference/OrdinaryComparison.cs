using static System.FormattableString;

namespace Disparity;

/// <summary>A robust fit beside the ordinary one, by maximum likelihood on all the rows.</summary>
internal sealed class OrdinaryComparison
{
    // Two estimates this many standard errors apart tell different stories, even if both are significant.
    private const double LargeShift = 2;

    // Two test statistics closer than this agree, even if the threshold of significance lies between them.
    private const double LeastGap = 0.5;

    private const int TermsListed = 4;

    public OrdinaryComparison(RegressionFit fit)
    {
        RegressionFit ordinary;
        try
        {
            ordinary = fit.Refit(Method.MaximumLikelihood);
        }
        catch (DisparityException)
        {
            Sentence = "Maximum likelihood cannot fit these data, so there is nothing to compare with.";
            return;
        }

        var pairs = EstimatePair.Of(fit, ordinary);
        if (!ordinary.Converged || pairs.Count == 0 || ordinary.Warnings.Any(warning => warning.Kind == WarningKind.Separation))
        {
            Sentence = "Maximum likelihood has no stable estimate here, so there is nothing to compare with.";
            return;
        }

        var farthest = pairs.MaxBy(pair => pair.Shift);
        Moved = farthest.Shift > 1 ? farthest : null;
        var changes = pairs.Select(pair => Change(pair, 1 - fit.Options.Level)).OfType<string>().ToList();
        if (changes.Count > 0)
        {
            var more = changes.Count > TermsListed ? Invariant($"; and {changes.Count - TermsListed} more") : "";
            Disagreement = $"Maximum likelihood would conclude otherwise: {string.Join("; ", changes.Take(TermsListed))}{more}.";
        }

        Sentence = Disagreement ?? (Moved is null
            ? "Maximum likelihood leads to the same conclusions."
            : $"Maximum likelihood leads to the same conclusions, but puts {farthest.Term} at {farthest.Estimates}.");
    }

    /// <summary>How the two compare, in a sentence.</summary>
    public string Sentence { get; }

    /// <summary>That sentence if they lead to different conclusions; otherwise null.</summary>
    public string? Disagreement { get; }

    /// <summary>The coefficient on which they differ most; null unless that is by more than a standard error.</summary>
    public EstimatePair? Moved { get; }

    private static string? Change(EstimatePair pair, double size)
    {
        var (robust, plain) = pair;
        var here = robust.PValue < size;
        var there = plain.PValue < size;
        if ((here || there) && robust.Estimate * plain.Estimate < 0 && pair.Shift > LargeShift)
        {
            return $"{pair.Term} would change sign ({pair.Estimates})";
        }

        if (here != there && Math.Abs(robust.Statistic - plain.Statistic) > LeastGap)
        {
            var values = Invariant($"p = {plain.PValue:G2} instead of {robust.PValue:G2}");
            return $"{pair.Term} would {(there ? "" : "not ")}be significant ({values})";
        }

        return pair.Shift > LargeShift ? $"{pair.Term} would be {pair.Estimates}" : null;
    }
}
