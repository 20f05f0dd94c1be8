namespace Disparity;

/// <summary>A mean, a slope, or the difference of two. Every number is NaN if the data do not determine it.</summary>
/// <param name="Labels">The levels that it belongs to, or the pair that it compares.</param>
/// <param name="Estimate">The estimate.</param>
/// <param name="StdError">Its standard error.</param>
/// <param name="Lower">The lower end of its interval.</param>
/// <param name="Upper">The upper end.</param>
internal sealed record EffectRow(IReadOnlyList<string> Labels, double Estimate, double StdError, double Lower, double Upper)
{
    public double Statistic => StdError > 0 ? Estimate / StdError : double.NaN;

    public double PValue { get; init; } = double.NaN;

    /// <summary>A row with a symmetric interval and a test of zero.</summary>
    public static EffectRow Of(IReadOnlyList<string> labels, Estimand estimand, RegressionFit fit, CriticalValues critical)
    {
        var estimate = estimand.Value;
        var error = estimand.StdError(fit.Solution.Covariance!);
        var margin = critical.Of(estimand) * error;
        var row = new EffectRow(labels, estimate, error, estimate - margin, estimate + margin);
        return row with { PValue = Reference.TwoSidedP(row.Statistic, fit.FreedomOf(estimand)) };
    }
}
