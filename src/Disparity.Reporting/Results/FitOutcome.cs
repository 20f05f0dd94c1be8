namespace Disparity.Reporting;

/// <summary>What one run of fitting gave: a fit and perhaps its bootstrap, or an error, for one group or for all the data.</summary>
internal sealed record FitOutcome(string? Group, RegressionFit? Fit, BootstrapResult? Bootstrap = null, string? Error = null)
{
    /// <summary>The doubts of whatever read the data.</summary>
    public IReadOnlyList<FitWarning> DataWarnings { get; init; } = [];

    /// <summary>What stands in for the fit once that is <see cref="Condensed"/>; otherwise null.</summary>
    public FitDigest? Digest { get; private init; }

    public string? Formula => Digest?.Formula ?? Fit?.Formula;

    public int? Observations => Digest?.Observations ?? Fit?.Observations;

    public IReadOnlyList<FitWarning> Warnings =>
        [.. DataWarnings.Union(Digest?.Warnings ?? Bootstrap?.Warnings ?? Fit?.Warnings ?? [])];

    /// <summary>How maximum likelihood would conclude otherwise; null if it would not.</summary>
    public string? Disagreement => Digest?.Disagreement ?? Fit?.Disagreement;

    public IReadOnlyList<TermRow> Coefficients => Digest?.Coefficients ?? Rows(Fit?.Coefficients, Bootstrap?.Coefficients);

    public IReadOnlyList<TermRow> LogScale => Digest?.LogScale ?? Rows(Fit?.LogScale, Bootstrap?.LogScale);

    public double Level => Bootstrap?.Level ?? Fit?.Options.Level ?? double.NaN;

    public static FitOutcome Of(RegressionFit fit) => new(null, fit);

    public static FitOutcome Of(BootstrapResult bootstrap) => new(null, bootstrap.Fit, bootstrap);

    public static FitOutcome Of(GroupFit group) => new(group.Group, group.Fit, Error: group.Error);

    public static IReadOnlyList<FitOutcome> Of(IEnumerable<GroupFit> groups) => [.. groups.Select(Of)];

    /// <summary>The same outcome for one use, without the fit, which holds its own copy of the rows.</summary>
    /// <param name="use">The use.</param>
    /// <param name="dataWarnings">The <see cref="DataWarnings"/> that it will be shown with.</param>
    public FitOutcome Condensed(ResultUse use, IReadOnlyList<FitWarning> dataWarnings)
    {
        FitOutcome shown = this with { DataWarnings = dataWarnings };
        return Fit is null || use == ResultUse.Anything ? this : this with
        {
            Fit = null,
            Bootstrap = null,
            Digest = new(Fit.Formula, Fit.Observations, Coefficients, LogScale, Warnings)
            {
                Disagreement = use == ResultUse.Text ? Disagreement : null,
                Report = use == ResultUse.Text ? shown.ToReport() : null,
                Json = use == ResultUse.Data ? shown.ToJson() : null,
            },
        };
    }

    private TermRow[] Rows(IEnumerable<Coefficient>? fitted, IEnumerable<BootstrapCoefficient>? resampled) =>
        resampled is not null ? [.. resampled.Select(TermRow.Of)]
        : Fit?.Solution.ScoreVariance is not null ? [.. fitted!.Select(TermRow.WithFreedom)]
        : [.. (fitted ?? []).Select(TermRow.Of)];
}
