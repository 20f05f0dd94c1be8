namespace Disparity;

/// <summary>Tells how some of a fit's rows would lie about it if some of their cells were different.</summary>
internal sealed class RowJudge(RegressionFit fit, FitColumns columns)
{
    // A sound row has a larger score once in a thousand.
    private const double LargestSoundScore = 3.3;

    /// <summary>
    /// The one column that the response is made from; null unless it is a number that can be too high or too low.
    /// </summary>
    public string? Response { get; } =
        fit.Model is { Response.Columns: 1, Trials: null, HasOneOutcome: false }
        && fit.Model.Distribution is { HasSignedScores: true, Levels: null }
        && columns.Responses is [var only]
        && columns.Whole(only) is { Levels: null, IsDate: false }
            ? only
            : null;

    /// <summary>Whether the response must be a whole number.</summary>
    public bool IsCount => !fit.Model.Distribution.IsContinuous[0] && !fit.Model.Distribution.IsQuasi;

    public static bool Fits(double score) => Math.Abs(score) < LargestSoundScore;

    /// <summary>The rows' normal scores; NaN where the new cells are impossible.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="cells">For each of some columns, its new values at those rows.</param>
    public double[] Scores(int[] rows, IReadOnlyDictionary<string, double[]> cells)
    {
        try
        {
            return ScoresOrRefusal(rows, cells);
        }
        catch (DisparityException)
        {
            // A factor that is made from a number may get a level that the fit has not seen.
            return LongArrays.Filled(rows.Length, double.NaN);
        }
    }

    private double[] ScoresOrRefusal(int[] rows, IReadOnlyDictionary<string, double[]> cells)
    {
        var fitted = fit.Model;
        List<Variable> covariates = [.. fitted.Covariates.Select(column =>
            column with { Values = cells.GetValueOrDefault(column.Name) ?? Gather.Rows(column.Values, rows) })];
        var model = fitted.At(covariates, rows.Length, fitted.Trials is { } trials ? Gather.Rows(trials, rows) : null);
        var wider = fit.Solution.Wider;
        model = wider?.Widening.Apply(model) ?? model;
        var sites = model.Evaluate(wider?.Theta ?? fit.Solution.Theta);
        var responses = Responses(rows, cells);
        var precisions = fitted.Distribution.WeightsArePrecisions ? fitted.Frame.Weights : null;
        var scores = new double[rows.Length];
        var y = new double[responses.Columns];
        for (var i = 0; i < rows.Length; i++)
        {
            responses.CopyRow(i, y);
            var isPossible = Spans.AreFinite(y) && double.IsFinite(sites[i].Eta[0])
                && model.Distribution.LogDensity(sites[i], y) > double.NegativeInfinity;
            var score = isPossible ? model.Distribution.Tail(sites[i], y).Score : double.NaN;
            scores[i] = score * Math.Sqrt(precisions?[rows[i]] ?? 1) / fit.Solution.Overdispersion;
        }

        return scores;
    }

    private Matrix Responses(int[] rows, IReadOnlyDictionary<string, double[]> cells)
    {
        if (Response is null || !cells.TryGetValue(Response, out var values))
        {
            return Gather.Rows(fit.Model.Response, rows);
        }

        var frame = fit.Model.Frame;
        var evaluator = new Evaluator([new(Response, values, null, false)], rows.Length, frame.State.Learned, isFitting: false);
        var responses = evaluator.Column(frame.Source.Formula.Responses[0].Value).Values;
        return Matrix.FromColumn(IsCount ? Array.ConvertAll(responses, Math.Round) : responses);
    }
}
