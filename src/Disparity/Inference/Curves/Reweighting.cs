namespace Disparity;

/// <summary>
/// One round of the plain iteration that the weighted method is built on: weigh the rows by their residuals, and refit.
/// The method itself also chooses among starts and readings of the data, so it may end elsewhere.
/// </summary>
/// <param name="Theta">The fit that the round begins with.</param>
/// <param name="Scores">Each row's residual from it, which is standard normal under the model.</param>
/// <param name="Weights">The weights that those give, for the next round's fit.</param>
internal sealed record Reweighting(double[] Theta, double[] Scores, double[] Weights)
{
    private const int MostRounds = 12;

    // A smaller change of a weight would not show in a chart.
    private const double Settled = 0.01;

    /// <summary>Whether the weights are those of the round before.</summary>
    public bool HasSettled { get; private init; }

    /// <summary>The rounds from the fit that gives every row a weight of 1.</summary>
    public static List<Reweighting> FromEqualWeights(RegressionFit fit, CancellationToken cancellationToken)
    {
        var start = Refit(fit.Model, fit.Model.Start(robust: false, cancellationToken), null, cancellationToken);
        return From(fit, start, cancellationToken);
    }

    /// <summary>The rounds from a start that outliers do not move; none if the model has no such start.</summary>
    public static List<Reweighting> FromRobustStart(RegressionFit fit, CancellationToken cancellationToken) =>
        fit.Model.IsGeneralizedLinear && !fit.Model.HasOneOutcome
            ? From(fit, fit.Model.Start(robust: true, cancellationToken), cancellationToken)
            : [];

    private static List<Reweighting> From(RegressionFit fit, double[] theta, CancellationToken cancellationToken)
    {
        var model = fit.Model;
        var weighting =
            new PearsonWeights(fit.Options.Disparity, model.Frequencies, isFolded: !model.Distribution.HasSignedScores);
        var previous = LongArrays.Filled(model.Rows, 1);
        var rounds = new List<Reweighting>();
        while (Array.TrueForAll(theta, double.IsFinite))
        {
            var scores = ScoresAt(model, theta, previous);
            var weights = new double[model.Rows];
            weighting.Compute(scores, 1, weights);
            var hasSettled = rounds.Count > 0
                && weights.Zip(previous).All(pair => Math.Abs(pair.First - pair.Second) < Settled);
            rounds.Add(new(theta, scores, weights) { HasSettled = hasSettled });
            if (hasSettled || rounds.Count == MostRounds)
            {
                break;
            }

            theta = Refit(model, theta, weights, cancellationToken);
            previous = weights;
        }

        return rounds;
    }

    private static double[] Refit(Model model, double[] start, double[]? weights, CancellationToken cancellationToken)
    {
        weights = LikelihoodObjective.Combine(weights, model.Frame.Sampling.Weights);
        return MaximumLikelihoodEstimator.Maximize(model, start, weights, cancellationToken).Theta;
    }

    private static double[] ScoresAt(Model model, double[] theta, double[] weights)
    {
        // A normal scale by maximum likelihood lacks the share of the variance that the fit took up.
        var shortfall =
            model.Distribution.HasNormalErrors ? Math.Sqrt(Math.Max(1, model.Freedom(weights)) / model.Count(weights)) : 1;
        var sites = model.Evaluate(theta);
        var y = new double[model.Response.Columns];
        var scores = new double[model.Rows];
        for (var row = 0; row < scores.Length; row++)
        {
            model.Response.CopyRow(row, y);
            scores[row] = shortfall * model.Distribution.NormalScore(sites[row], y);
        }

        return scores;
    }
}
