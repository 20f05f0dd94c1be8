namespace Disparity;

/// <summary>
/// Pearson's estimate of the factor by which the variance of the first predictor's scores exceeds their information.
/// </summary>
internal static class Dispersion
{
    /// <summary>That of the responses, with each row counted by its weight.</summary>
    public static double Of(EstimatingEquations equations) => Estimate(equations, equations.Model.Frequencies);

    /// <summary>That of the scores once they are weighted, as in Huber's variance of a robust estimate.</summary>
    public static double OfWeightedScores(EstimatingEquations equations) =>
        Estimate(equations, LikelihoodObjective.Combine(equations.Model.Frequencies, equations.Weights));

    private static double Estimate(EstimatingEquations equations, double[]? counts)
    {
        counts = LikelihoodObjective.Combine(counts, equations.Model.Shares?.Seen);
        var scores = equations.Scores.Column(0);
        var information = equations.Information.Column(0);
        var sum = 0.0;
        for (var row = 0; row < scores.Length; row++)
        {
            sum += information[row] > 0 ? (counts?[row] ?? 1) * scores[row] * (scores[row] / information[row]) : 0;
        }

        var freedom = equations.Model.Freedom(equations.Weights);
        return freedom > 0 ? sum / freedom : 1;
    }
}
