namespace Disparity.Reporting;

/// <summary>What is shown of a fit, without its rows.</summary>
internal sealed record FitDigest(
    string Formula,
    int Observations,
    IReadOnlyList<TermRow> Coefficients,
    IReadOnlyList<TermRow> LogScale,
    IReadOnlyList<FitWarning> Warnings)
{
    /// <summary>How maximum likelihood would conclude otherwise, if it would and the text is wanted.</summary>
    public string? Disagreement { get; init; }

    /// <summary>Its report, if that is wanted.</summary>
    public Report? Report { get; init; }

    /// <summary>Its JSON, if that is wanted.</summary>
    public string? Json { get; init; }
}
