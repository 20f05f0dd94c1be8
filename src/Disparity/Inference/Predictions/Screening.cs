using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Judges the responses of new rows against a fit. Each row's verdict depends on that row alone.</summary>
internal sealed class Screening
{
    /// <summary>One good row in a thousand is flagged, which suits a stream of rows better than one in twenty.</summary>
    public const double DefaultLevel = 0.999;

    // An exact fit reproduces a response to about this share of its size.
    private const double Rounding = 1e-9;

    private readonly RegressionFit fit;
    private readonly Model model;
    private readonly Sites sites;
    private readonly PredictorCovariance covariance;
    private readonly double freedom;

    private Screening(RegressionFit fit, Model rows)
    {
        this.fit = fit;

        // New responses follow the wider model, if the fit found one.
        var wider = fit.Solution.Wider;
        model = wider?.Widening.Apply(rows) ?? rows;
        sites = model.Evaluate(wider?.Theta ?? fit.Solution.Theta);
        covariance = new(model, wider?.Covariance ?? fit.Solution.Covariance!);
        freedom = model.Distribution.IsContinuous.Contains(true) ? fit.Solution.DegreesOfFreedom : double.PositiveInfinity;
    }

    public static DataFrame Of(RegressionFit fit, DataFrame newData, double level)
    {
        OptionRules.CheckLevel(level);
        var responses = NewResponses.Read(fit.Model, newData);
        var model = NewRows.ForResponses(fit, newData, responses.Trials);
        var means = new Prediction(fit, model, level).Compute(IntervalKind.Confidence, PredictionScale.Response);
        var unknown = PredictionTable.NotEstimable(fit.Model, model.Covariates, model.Mean.Z).ToHashSet();
        var screening = new Screening(fit, model);
        var levels = model.Distribution.Levels;
        var rows = new Verdict[model.Rows];
        var y = new double[responses.Values.Columns];
        for (var row = 0; row < rows.Length; row++)
        {
            responses.Values.CopyRow(row, y);
            var trials = model.Trials?[row] ?? 1;
            var observed = fit.Model.HasProportions ? y[0] : y[0] / trials;
            y[0] = model.Trials is null ? y[0] : Math.Round(observed * trials);
            var mean = means[levels is null || double.IsNaN(y[0]) ? 0 : (int)y[0]];
            var fitted = unknown.Contains(row) || (levels is not null && double.IsNaN(y[0])) ? double.NaN : mean.Estimate[row];
            var tail = double.IsNaN(fitted) || Array.Exists(y, double.IsNaN)
                ? ResponseTail.Normal(double.NaN)
                : screening.Tail(row, y, observed - fitted, mean.StdError[row]);
            var pValue = double.IsPositiveInfinity(tail.Evidence) ? 0 : Reference.TwoSidedP(tail.Evidence, screening.freedom);
            rows[row] = new(observed, fitted, tail.Score, pValue);
        }

        return Tables.Of(
            levels is null
                ? Tables.Numbers("observed", rows.Select(row => row.Observed))
                : new StringDataFrameColumn("observed", rows.Select(row => double.IsNaN(row.Observed) ? null : levels[(int)row.Observed])),
            Tables.Numbers("fitted", rows.Select(row => row.Fitted)),
            Tables.Numbers("standardized", rows.Select(row => row.Score)),
            Tables.Numbers("pValue", rows.Select(row => row.PValue)),
            new BooleanDataFrameColumn("outlier", rows.Select(row => double.IsNaN(row.PValue) ? default(bool?) : row.PValue < 1 - level)));
    }

    /// <summary>The response's tail, allowing for the error of its prediction.</summary>
    private ResponseTail Tail(int row, double[] y, double residual, double stdError)
    {
        var site = sites[row];
        var impossible = ResponseTail.Normal(Math.CopySign(double.PositiveInfinity, residual));
        if (fit.IsExact)
        {
            return Math.Abs(residual) <= Rounding * (Math.Abs(y[0]) + fit.Solution.Theta.Where(double.IsFinite).Max(Math.Abs))
                ? ResponseTail.Normal(0)
                : impossible;
        }

        if (model.Distribution.HasNormalErrors)
        {
            return ResponseTail.Normal(residual / double.Hypot(stdError, Math.Exp(site.Eta[^1])));
        }

        if (!(model.Distribution.LogDensity(site, y) > double.NegativeInfinity))
        {
            return impossible;
        }

        var tail = model.Distribution.Tail(site, y);
        var overdispersion = fit.Solution.Overdispersion;
        var spread = Math.Sqrt(overdispersion * overdispersion + RelativeVariance(row));
        return new(tail.Score / spread, tail.Evidence / spread);
    }

    /// <summary>The variance of a row's predicted mean over that of its response.</summary>
    private double RelativeVariance(int row)
    {
        var size = model.Predictors.Count;
        var information = new double[size * size];
        model.Distribution.Information(sites[row], information);
        var means = Enumerable.Range(0, size).Where(k => model.Predictors[k].Parameter.Role == ParameterRole.Mean).ToList();
        return means.Sum(k => means.Sum(l => information[k * size + l] * covariance[row, k, l])) / model.Response.Columns;
    }

    private readonly record struct Verdict(double Observed, double Fitted, double Score, double PValue);
}
