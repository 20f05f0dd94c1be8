using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Lays out the diagnostics of every row.</summary>
internal static class DiagnosticsTable
{
    public static DataFrame Of(RegressionFit fit, double falseAlarmRate)
    {
        var (frame, residuals, leverage) = (fit.Model.Frame, fit.Residuals, fit.Leverage);
        var (flags, cutoff, rows) = (residuals.Flag(falseAlarmRate), leverage.Cutoff, Enumerable.Range(0, fit.Observations));
        return Tables.Of(
            new Int32DataFrameColumn("row", rows.Select(frame.RowNumber)),
            frame.HasLabels ? Tables.Texts("label", rows.Select(frame.RowLabel)) : null,
            fit.Model.Distribution.Levels is { } levels
                ? Tables.Texts("observed", rows.Select(row => levels[(int)fit.Model.Response[row, 0]]))
                : Tables.Numbers("observed", residuals.Observed),
            Tables.Numbers("fitted", residuals.Fitted),
            Tables.Numbers("residual", rows.Select(row => residuals.Observed[row] - residuals.Fitted[row])),
            Tables.Numbers("standardized", residuals.Standardized),
            Tables.Numbers("weight", residuals.Weights),
            Tables.Numbers("leverage", leverage.Distances),
            Tables.Numbers("pValue", residuals.PValues),
            new BooleanDataFrameColumn("outlier", flags),
            Tables.Texts("kind", rows.Select(row => Kind(flags[row], leverage.Distances[row] > cutoff))),
            fit.Model.Spread is { } spread ? Tables.Numbers("spread", spread.At(fit.Model).Select(Math.Exp)) : null);
    }

    /// <summary>The four classes of Rousseeuw and van Zomeren (1990).</summary>
    public static string Kind(bool isOutlier, bool isFar) =>
        isFar ? isOutlier ? "bad leverage" : "good leverage" : isOutlier ? "vertical outlier" : "regular";
}
