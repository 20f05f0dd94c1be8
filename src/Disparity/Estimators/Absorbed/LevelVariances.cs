namespace Disparity;

/// <summary>The variances of the absorbed effects, given the slopes.</summary>
/// <param name="regression">The converged regression.</param>
/// <param name="verdict">Its weights.</param>
/// <param name="model">Its concentrated model.</param>
internal sealed class LevelVariances(AbsorbedRegression regression, Verdict verdict, Model model)
{
    // In rows: what the model's variance counts for beside a level's own residuals, as in Sandwich.
    private const double PriorRows = 15;

    // A row with less weight was rejected. Heavy tails give this much to a row at about three scales.
    private const double Rejected = 0.2;

    /// <summary>The model with the variances.</summary>
    /// <param name="dispersion">The factor from a row's information to the variance of its score.</param>
    /// <param name="isSandwich">Whether a level's own residuals have a say.</param>
    public Model Add(double dispersion, bool isSandwich)
    {
        var feedback = Feedback();
        var shared = dispersion / regression.Weights.Sum();
        var added = model.Levels!.Factors.Select((factor, k) =>
        {
            // Every factor's effects hold the intercept, whose variance counts once.
            var variances = Of(regression.Layout.Factors[k], dispersion, isSandwich, feedback);
            return factor with { Variances = k == 0 ? variances : Array.ConvertAll(variances, value => Math.Max(0, value - shared)) };
        });
        return model with { Levels = model.Levels with { Factors = [.. added] } };
    }

    /// <summary>Pearson's estimate of the dispersion, as the weights leave it.</summary>
    public double PearsonDispersion()
    {
        var sum = 0.0;
        for (var row = 0; row < model.Rows; row++)
        {
            var residual = verdict.Weights[row] > 0 ? verdict.Weights[row] * regression.Residuals[row] : 0;
            sum += (model.Frequencies?[row] ?? 1) * (regression.Information?[row] ?? 1) * residual * residual;
        }

        return sum / Math.Max(1, model.Freedom(verdict.Weights));
    }

    /// <summary>The factor by which weights that follow the fit add to a mean's variance.</summary>
    private double Feedback()
    {
        if (verdict.Scores?.Invoke() is not { } scores || verdict.WeightSlopes?.Invoke() is not { } slopes)
        {
            return 1;
        }

        var sum = 0.0;
        for (var row = 0; row < slopes.Length; row++)
        {
            sum -= verdict.Weights[row] > 0 ? slopes[row] * scores[row] : 0;
        }

        var ratio = Math.Max(0, sum / verdict.Weights.Sum());
        return Math.Pow(1 + ratio + ratio * ratio, 2);
    }

    /// <summary>The c in the variance μ + cμ² of counts that were judged in a wider model.</summary>
    private double ExcessVariance()
    {
        var (isOverdispersed, hasExtraZeros) = model.Distribution.IsQuasi ? default : verdict.Widening;
        var dispersion = isOverdispersed ? Math.Exp(2 * verdict.Theta[model.Dimension]) : 0;
        return (1 + dispersion) * (hasExtraZeros ? 1 + Math.Exp(verdict.Theta[^1]) : 1) - 1;
    }

    private double[] Of(Grouping factor, double dispersion, bool isSandwich, double feedback)
    {
        var levels = new Level[factor.Count];
        var excess = ExcessVariance();
        for (var row = 0; row < model.Rows; row++)
        {
            ref var level = ref levels[factor.Codes[row]];
            var frequency = model.Frequencies?[row] ?? 1;
            var residual = regression.Residuals[row];
            var weight = regression.Weights[row];
            var variance = dispersion * (1 + excess * regression.Means[row]);
            level.Size += frequency;
            level.Kept += frequency * verdict.Weights[row];
            level.Weight += weight;
            level.Information += frequency * (regression.Information?[row] ?? 1) / variance;
            level.Modeled += weight * (verdict.Factors?[row] ?? 1) * variance;
            level.Own += weight * residual * (weight * residual) / frequency / Math.Max(
                model.Shares!.Free[row], LevelShares.Nothing);
            if (verdict.Weights[row] < Rejected)
            {
                var distance = regression.IsLinear
                    ? residual
                    : Math.Log((model.Response[row, 0] + 0.5) / (regression.Means[row] + 0.5));
                level.Rejected += frequency;
                level.Distances += frequency * distance * distance;
            }
        }

        return Array.ConvertAll(levels, level =>
        {
            var trust = isSandwich && level.Kept > 1 ? (level.Kept - 1) / (level.Kept - 1 + PriorRows) : 0;
            var variance = level.Rejected > 0 && level.Kept < 1
                ? level.Size / level.Information
                : (trust * level.Own + (1 - trust) * level.Modeled) / level.Weight / level.Weight * (level.Size > 2 ? feedback : 1);

            // Without a majority, the rejected rows may as well be the sound ones.
            return variance + (2 * level.Rejected >= level.Size ? level.Distances / level.Rejected : 0);
        });
    }

    private struct Level
    {
        public double Size;
        public double Kept;
        public double Rejected;
        public double Weight;
        public double Information;
        public double Modeled;
        public double Own;
        public double Distances;
    }
}
