namespace Disparity;

/// <summary>Weighted sums of a fit's predictions, with their gradients in θ. Every effect is built from these.</summary>
internal sealed class AveragedPrediction
{
    // Bounds the memory of the design, and the time between looks at the token.
    private const int BlockRows = 4096;

    private readonly RegressionFit fit;
    private readonly LevelErrors? levels;
    private readonly CancellationToken cancellationToken;

    /// <summary>The linear predictors to average; null to average the means.</summary>
    private readonly int[]? predictors;

    public AveragedPrediction(RegressionFit fit, PredictionScale scale, CancellationToken cancellationToken)
    {
        this.fit = fit;
        this.cancellationToken = cancellationToken;
        var model = fit.Model;
        var distribution = model.Distribution;
        levels = model.Levels is null ? null : new(fit);
        if (scale == PredictionScale.Response)
        {
            var names = distribution.Levels ?? model.ResponseNames;
            Series = distribution.MeanCount == 1 ? [null] : [.. names.Take(distribution.MeanCount)];
            return;
        }

        predictors = [.. Enumerable.Range(0, model.Predictors.Count)
            .Where(k => model.Predictors[k].Parameter.Role == ParameterRole.Mean)];
        Series = predictors.Length > 0
            ? [.. predictors.Select(k => predictors.Length > 1 ? model.Predictors[k].Parameter.Label : null)]
            : throw Refusal.Of($"This model has no linear predictor, and so no link scale. Ask for the response scale.");
    }

    /// <summary>The level, response or predictor that each average is for; a lone one has no name.</summary>
    public IReadOnlyList<string?> Series { get; }

    /// <summary>What the exponential of a difference in a series is, if it is a ratio.</summary>
    public string? RatioName(int series) => predictors is null ? null : fit.Model.Distribution.RatioName(predictors[series]);

    public Estimand[] Mean(Population population)
    {
        var sums = new double[Series.Count];
        var gradients = Array.ConvertAll(sums, _ => new double[fit.Model.Dimension]);
        var inLevels = levels?.NewGradient();
        foreach (var block in population.Blocks(BlockRows))
        {
            cancellationToken.ThrowIfStopped();
            Add(block, sums, gradients, inLevels);
        }

        double[] loadings = [];
        if (levels is not null)
        {
            loadings = levels.Loadings(inLevels!);
            gradients[0][0] = 0;
        }

        var isEmpty = population.Weights.Length == 0;
        return [.. sums.Zip(gradients, (sum, gradient) =>
            new Estimand(!isEmpty && double.IsFinite(sum) ? sum : double.NaN, gradient) { Loadings = loadings })];
    }

    /// <summary>
    /// The mean derivative in a covariate, through every term and offset that reads it. Jumps have no part in it.
    /// </summary>
    public Estimand[] Slope(Population population, Variable covariate)
    {
        var intervals = new SlopeIntervals(fit.Model, covariate);
        var below = new List<double>();
        var above = new List<double>();
        foreach (var block in population.Blocks(BlockRows))
        {
            cancellationToken.ThrowIfStopped();
            var ends = intervals.Find(block);
            below.AddRange(ends.Below);
            above.AddRange(ends.Above);
        }

        var scaled = population with { Weights = [.. population.Weights.Select((weight, i) => weight / (above[i] - below[i]))] };
        var high = Mean(scaled.With(covariate, [.. above]));
        return [.. high.Zip(Mean(scaled.With(covariate, [.. below])), (up, down) => up.Plus(down, -1))];
    }

    private void Add(Population block, double[] sums, double[][] gradients, double[][]? inLevels)
    {
        var rows = block.Weights.Length;
        var model = fit.Model.At(block.Covariates, rows);
        var isEstimable = !PredictionTable.NotEstimable(fit.Model, block.Covariates, model.Mean.Z).Any();
        var (values, slopes) = Linearize(model);
        for (var series = 0; series < sums.Length; series++)
        {
            sums[series] += isEstimable ? Spans.Dot(values[series], block.Weights) : double.NaN;
            foreach (var (k, predictor) in model.Predictors.Index())
            {
                var weighted = slopes[series][k];
                Spans.Multiply(weighted, block.Weights, weighted);
                for (var j = 0; j < predictor.Count; j++)
                {
                    gradients[series][predictor.First + j] += Spans.Dot(predictor.Z.Column(j), weighted);
                }
            }
        }

        levels?.Add(fit.Model.Frame.DesignAt(block.Covariates, rows).Mean, slopes[0][0], inLevels!);
    }

    /// <summary>For each series its value at each row, and its derivative in each linear predictor at each row.</summary>
    private (double[][] Values, double[][][] Slopes) Linearize(Model model)
    {
        double[][] values = [.. Series.Select(_ => new double[model.Rows])];
        double[][][] slopes = [.. Series.Select(_ => model.Predictors.Select(_ => new double[model.Rows]).ToArray())];
        if (predictors is not null)
        {
            foreach (var (series, k) in predictors.Index())
            {
                model.Predictors[k].Evaluate(fit.Solution.Theta, values[series]);
                Array.Fill(slopes[series][k], 1);
            }
        }
        else if (model.Distribution.Link is { } link && Series.Count == 1)
        {
            model.Mean.Evaluate(fit.Solution.Theta, values[0]);
            slopes[0][0] = Array.ConvertAll(values[0], link.Slope);
            values[0] = Array.ConvertAll(values[0], link.Inverse);
        }
        else
        {
            var prediction = new Prediction(fit, model, fit.Options.Level);
            for (var row = 0; row < model.Rows; row++)
            {
                Scatter(prediction.MeansAt(row, 0, 0), series => values[series], row);
                for (var k = 0; k < model.Predictors.Count; k++)
                {
                    Scatter(prediction.Slopes(row, k), series => slopes[series][k], row);
                }
            }
        }

        return (values, slopes);

        static void Scatter(double[] bySeries, Func<int, double[]> column, int row)
        {
            for (var series = 0; series < bySeries.Length; series++)
            {
                column(series)[row] = bySeries[series];
            }
        }
    }
}
