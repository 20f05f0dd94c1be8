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

    public static DataFrame Of(RegressionFit fit, DataFrame newData, double level, UnseenLevels unseen = UnseenLevels.Refuse)
    {
        OptionRules.CheckLevel(level);
        var responses = NewResponses.Read(fit.Model, newData);
        var model = NewRows.ForResponses(fit, newData, responses.Trials, unseen);
        var means = new Prediction(fit, model, level).Compute(IntervalKind.Confidence, PredictionScale.Response);
        var unknown = PredictionTable.NotEstimable(fit.Model, model.Covariates, model.Mean.Z).ToHashSet();
        var screening = new Screening(fit, model);
        var verdicts = new Verdict[model.Rows];
        var y = new double[responses.Values.Columns];
        for (var row = 0; row < verdicts.Length; row++)
        {
            responses.Values.CopyRow(row, y);
            verdicts[row] = screening.Judge(row, y, unknown.Contains(row) ? null : means);
        }

        return Table(verdicts, model.Distribution.Levels, level);
    }

    private static DataFrame Table(Verdict[] rows, IReadOnlyList<string>? levels, double level)
    {
        string? Level(Verdict row) => double.IsNaN(row.Observed) ? null : levels![(int)row.Observed];
        bool? IsOutlier(Verdict row) => double.IsNaN(row.PValue) ? null : row.PValue < 1 - level;
        return Tables.Of(
            levels is null
                ? Tables.Numbers("observed", rows.Select(row => row.Observed))
                : new StringDataFrameColumn("observed", rows.Select(Level)),
            Tables.Numbers("fitted", rows.Select(row => row.Fitted)),
            Tables.Numbers("standardized", rows.Select(row => row.Score)),
            Tables.Numbers("pValue", rows.Select(row => row.PValue)),
            new BooleanDataFrameColumn("outlier", rows.Select(IsOutlier)));
    }

    /// <param name="row">The row.</param>
    /// <param name="y">Its response. A proportion is replaced by its successes.</param>
    /// <param name="means">The predictions; null if the row has none.</param>
    private Verdict Judge(int row, double[] y, IReadOnlyList<PredictedSeries>? means)
    {
        var observed = y[0];
        if (model.Trials?[row] is { } trials)
        {
            observed /= fit.Model.HasProportions ? 1 : trials;
            y[0] = Math.Round(observed * trials);
        }

        // A level is compared with its own probability.
        var mean = model.Distribution.Levels is null ? means?[0] : double.IsNaN(observed) ? null : means?[(int)observed];
        var fitted = mean?.Estimate[row] ?? double.NaN;
        if (double.IsNaN(fitted) || Array.Exists(y, double.IsNaN))
        {
            return new(observed, fitted, double.NaN, double.NaN);
        }

        var (score, evidence) = Tail(row, y, observed - fitted, mean!.StdError[row]);
        if (fit.Solution.Tails?.Value is { } tails && double.IsFinite(score))
        {
            return new(observed, fitted, score, Reference.TwoSidedP(tails.NormalAt(score), double.PositiveInfinity));
        }

        return new(observed, fitted, score, double.IsInfinity(evidence) ? 0 : Reference.TwoSidedP(evidence, freedom));
    }

    /// <summary>The response's tail, allowing for the error of its prediction.</summary>
    private ResponseTail Tail(int row, double[] y, double residual, double stdError)
    {
        var site = sites[row];
        var impossible = ResponseTail.Normal(Math.CopySign(double.PositiveInfinity, residual));
        if (fit.IsExact)
        {
            var size = Math.Abs(y[0]) + fit.Solution.Theta.Where(double.IsFinite).Max(Math.Abs);
            return Math.Abs(residual) <= Rounding * size ? ResponseTail.Normal(0) : impossible;
        }

        if (model.Distribution.HasNormalErrors && double.IsFinite(residual))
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
