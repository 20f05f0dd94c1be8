namespace Disparity;

/// <summary>Why some rows of a fit are unusual: discounted, outliers, or kept though far from the typical row.</summary>
public sealed class Explanation
{
    // More than a reader would act on at once.
    private const int MostFindings = 5;

    internal Explanation(RegressionFit asked, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfStopped();
        AugmentedTable.RequireUnchanged(asked);
        Asked = asked;
        Fit = Judge(asked, cancellationToken);
        var search = new CauseSearch(Fit, takesAtypical: true);
        var trial = new Lazy<RemedyTrial>(() => new(Fit, cancellationToken));
        var findings = new List<Finding>();
        foreach (var cause in search.Causes(cancellationToken).Take(MostFindings))
        {
            var (estimates, effect) = trial.Value.Run(cause);
            findings.Add(new(Fit, cause, estimates, effect));
        }

        Findings = findings.AsReadOnly();
        HasAtypical = search.HasAtypical;
        UnusualCount = search.Unusual.Length;
        var isExplained = new bool[Fit.Observations];
        findings.ForEach(finding => Array.ForEach(finding.Cause.Rows, row => isExplained[row] = true));
        UnexplainedRows = Array.FindAll(search.Unusual, row => !isExplained[row]);
        Unexplained = [.. UnexplainedRows.Select(Fit.Model.Frame.RowNumber)];
    }

    /// <summary>The findings, strongest first. There are none unless a pattern is beyond chance.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The unusual rows that no finding explains, numbered from 1 in the original data.</summary>
    public IReadOnlyList<int> Unexplained { get; }

    /// <summary>The fit that was asked for its explanation.</summary>
    internal RegressionFit Asked { get; }

    /// <summary>The fit whose unusual rows these are.</summary>
    internal RegressionFit Fit { get; }

    /// <summary>Whether some unusual rows are neither discounted nor outliers, but only far from the typical row.</summary>
    internal bool HasAtypical { get; }

    internal int UnusualCount { get; }

    /// <summary>The <see cref="Unexplained"/> rows, among the fit's.</summary>
    internal int[] UnexplainedRows { get; }

    /// <summary>How many rows are unusual, and how many of them are explained.</summary>
    internal string Headline
    {
        get
        {
            var rows = Phrases.Rows(Fit.Observations);
            var explained = UnusualCount - Unexplained.Count;
            var found = $"{Phrases.Count(UnusualCount)} of {rows} {(UnusualCount == 1 ? "is" : "are")} unusual";
            var subject = Findings.Count == 1 ? "one finding explains" : $"{Phrases.Count(Findings.Count)} findings explain";
            return (UnusualCount, explained, Unexplained.Count) switch
            {
                (0, _, _) => $"None of the {rows} is unusual.",
                (_, 0, _) => $"{found}, with no pattern beyond chance.",
                (1, _, _) => $"{found}, and {subject} it.",
                (_, _, 0) => $"{found}, and {subject} them all.",
                _ => $"{found}, and {subject} {Phrases.Count(explained)} of them.",
            };
        }
    }

    /// <summary>Returns a line for the whole, one for each finding, and one for the rows that are left.</summary>
    public override string ToString()
    {
        string[] left = UnexplainedRows.Length == 0 ? [] : [$"Nothing explains {FitSummary.Name(Fit, [.. UnexplainedRows])}."];
        return string.Join('\n', [Headline, .. Findings.Select(finding => finding.ToString()), .. left]);
    }

    /// <summary>Outliers hide one another under maximum likelihood, so the default method finds them if it can.</summary>
    private static RegressionFit Judge(RegressionFit fit, CancellationToken cancellationToken)
    {
        try
        {
            return fit.Traits.IsRobust ? fit : fit.Refit(Method.Weighted, cancellationToken);
        }
        catch (DisparityException)
        {
            return fit;
        }
    }
}
