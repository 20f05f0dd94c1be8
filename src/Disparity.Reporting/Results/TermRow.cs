namespace Disparity.Reporting;

/// <summary>A coefficient as every format reports it. A bootstrap adds a correction, and has no test.</summary>
internal sealed record TermRow(string Term, double Estimate, double StdError, double Lower, double Upper)
{
    public (double Statistic, double PValue)? Test { get; init; }

    public (double Corrected, double Bias)? Correction { get; init; }

    /// <summary>The degrees of freedom, where each term has its own.</summary>
    public double? Freedom { get; init; }

    /// <summary>The numbers under their names in JSON and CSV.</summary>
    public IEnumerable<(string Name, double Value)> Fields =>
    [
        ("estimate", Estimate),
        .. Correction is var (corrected, bias) ? [("corrected", corrected), ("bias", bias)] : Array.Empty<(string, double)>(),
        ("stdError", StdError), ("lower", Lower), ("upper", Upper),
        .. Test is var (statistic, pValue) ? [("statistic", statistic), ("pValue", pValue)] : Array.Empty<(string, double)>(),
        .. Freedom is double freedom ? [("df", freedom)] : Array.Empty<(string, double)>(),
    ];

    public static TermRow Of(Coefficient c) => new(c.Term, c.Estimate, c.StdError, c.Lower, c.Upper) { Test = (c.Statistic, c.PValue) };

    public static TermRow WithFreedom(Coefficient c) => Of(c) with { Freedom = c.IsAliased ? double.NaN : c.DegreesOfFreedom };

    public static TermRow Of(BootstrapCoefficient c) =>
        new(c.Term, c.Estimate, c.StdError, c.Lower, c.Upper) { Correction = (c.Corrected, c.Bias) };
}
