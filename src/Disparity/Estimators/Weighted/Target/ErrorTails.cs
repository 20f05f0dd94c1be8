namespace Disparity;

/// <summary>
/// The distribution of the sound rows' scores where that is not the standard normal one. Prediction intervals and tests of
/// new rows follow it. Plain data.
/// </summary>
/// <param name="Quantiles">The scores that correspond to standard normal ones from −6 to 6 in even steps. They rise.</param>
internal sealed record ErrorTails(double[] Quantiles)
{
    // In normal scores: the last quantile on each side, and the step between them.
    private const double Reach = 6;
    private const double Step = 0.25;

    private readonly double[] normals = Grid(Quantiles.Length);

    /// <summary>The quantiles of a fit's sound rows, which are carried beyond the last of them as a Pareto tail.</summary>
    /// <param name="model">The fitted model.</param>
    /// <param name="theta">Its estimate.</param>
    /// <param name="soundWeights">Each row's weight, were it discounted only as a fault.</param>
    public static ErrorTails Of(Model model, double[] theta, double[] soundWeights)
    {
        int[] rows = [.. Enumerable.Range(0, model.Rows)
            .Where(row => soundWeights[row] >= Root.LowWeight && FreeShare(row) > 0.01)];
        var sites = model.Evaluate(theta);

        // Residuals are smaller than new errors by what the coefficients and levels take up.
        var inflation = rows.Length / Math.Max(1.0, rows.Length - model.MeanCoefficients);
        var scores = Array.ConvertAll(rows, row =>
            model.Distribution.NormalScore(sites[row], [model.Response[row, 0]]) * Math.Sqrt(inflation / FreeShare(row)));
        var masses = Array.ConvertAll(rows, row => model.Frame.Sampling.Weights?[row] ?? 1);
        Array.Sort(scores, masses);

        // A new row falls into each gap between n others with a chance of 1 in n + 1.
        var chances = new double[scores.Length];
        var total = masses.Sum() * (1 + 1.0 / masses.Length);
        var below = masses.Average() / 2;
        for (var k = 0; k < chances.Length; below += masses[k++])
        {
            chances[k] = (below + masses[k] / 2) / total;
        }

        var median = SpreadTerm.At(chances, scores, 0.5);
        var lowerIndex = new Tail(scores, -1).Index;
        var upperIndex = new Tail(scores, 1).Index;
        return new(Array.ConvertAll(Grid((int)(2 * Reach / Step) + 1), normal =>
        {
            var chance = Special.NormalCdf(normal);
            var stretch = Math.Max(
                Math.Pow(chances[0] / chance, lowerIndex), Math.Pow((1 - chances[^1]) / Special.NormalCdf(-normal), upperIndex));

            // The last term keeps the quantiles of tied scores apart.
            return median + Math.Max(1, stretch) * (SpreadTerm.At(chances, scores, chance) - median) + 1e-6 * normal;
        }));

        double FreeShare(int row) => model.Shares?.Free[row] ?? 1;
    }

    /// <summary>The score that is as far out among the sound rows as a normal score is among normal ones.</summary>
    public double ScoreAt(double normal) => SpreadTerm.At(normals, Quantiles, normal);

    /// <summary>The inverse of <see cref="ScoreAt"/>. Beyond the last quantile it grows with the log of the score.</summary>
    public double NormalAt(double score)
    {
        var beyond = Math.Abs(score / Math.Clamp(score, Quantiles[0], Quantiles[^1]));
        return SpreadTerm.At(Quantiles, normals, score) + (beyond > 1 ? Math.CopySign(Math.Log(beyond), score) : 0);
    }

    private static double[] Grid(int count) => [.. Enumerable.Range(0, count).Select(k => Reach * (2.0 * k / (count - 1) - 1))];
}
