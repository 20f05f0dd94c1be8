namespace Disparity.Reporting;

/// <summary>What one run of fitting gave: a fit and perhaps its bootstrap, or an error, for one group or for all the data.</summary>
internal sealed record FitOutcome(string? Group, RegressionFit? Fit, BootstrapResult? Bootstrap = null, string? Error = null)
{
    /// <summary>The doubts of whatever read the data.</summary>
    public IReadOnlyList<FitWarning> DataWarnings { get; init; } = [];

    public IReadOnlyList<FitWarning> Warnings => [.. DataWarnings.Union(Bootstrap?.Warnings ?? Fit?.Warnings ?? [])];

    public IReadOnlyList<TermRow> Coefficients => Rows(Fit?.Coefficients, Bootstrap?.Coefficients);

    public IReadOnlyList<TermRow> LogScale => Rows(Fit?.LogScale, Bootstrap?.LogScale);

    public double Level => Bootstrap?.Level ?? Fit?.Options.Level ?? double.NaN;

    public static FitOutcome Of(RegressionFit fit) => new(null, fit);

    public static FitOutcome Of(BootstrapResult bootstrap) => new(null, bootstrap.Fit, bootstrap);

    public static IReadOnlyList<FitOutcome> Of(IEnumerable<GroupFit> groups) =>
        [.. groups.Select(group => new FitOutcome(group.Group, group.Fit, Error: group.Error))];

    private TermRow[] Rows(IEnumerable<Coefficient>? fitted, IEnumerable<BootstrapCoefficient>? resampled) =>
        resampled is not null ? [.. resampled.Select(TermRow.Of)]
        : Fit?.Solution.ScoreVariance is not null ? [.. fitted!.Select(TermRow.WithFreedom)]
        : [.. (fitted ?? []).Select(TermRow.Of)];
}
