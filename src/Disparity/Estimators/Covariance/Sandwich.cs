namespace Disparity;

/// <summary>The covariance from the rows' own scores, which holds when the model's variance is wrong.</summary>
internal static class Sandwich
{
    // In rows: what the model's own variance counts for beside the data's, which keeps small samples from undercovering.
    private const double PriorRows = 15;

    // Weights estimated from the same residuals add variance and hide some, each by about the scale's hat value.
    private const double SpreadInflation = 2;

    /// <summary>The covariance of θ for independent rows.</summary>
    /// <param name="equations">The fit's equations.</param>
    /// <param name="hasFreeVariance">Whether the size of the variance is estimated, rather than fixed by the family.</param>
    /// <param name="factors">The part of each weight that does not discount its row, but departs from its precision.</param>
    public static Matrix Covariance(EstimatingEquations equations, bool hasFreeVariance, double[]? factors = null)
    {
        var model = equations.Model;
        var kept = factors is null ? equations.Weights : [.. factors.Select((factor, row) => equations.Weights![row] / factor)];
        var freedom = Math.Max(0, model.Freedom(kept));
        var trust = model.HasOneOutcome ? 0 : freedom / (freedom + PriorRows);
        var dispersion = hasFreeVariance && freedom > 0 ? PearsonSum(equations, kept, factors) / freedom : 1;

        // Weights damp the residuals, but not the part that a row's own fitted value takes up.
        var undamped = model.Scale is not null && dispersion is > 0 and < 1 ? 1 / dispersion : 1;
        var leverages = equations.Leverages;
        var spreadLeverages = model.Scale?.Count > 1 ? equations.ScaleLeverages : null;

        // The fit takes up a row's residual as far as it has leverage, and all of it in a level of one row. There the
        // model stands in. Elsewhere this is about HC3.
        double[] own = new double[model.Rows], modeled = new double[model.Rows];
        for (var row = 0; row < own.Length; row++)
        {
            var inflation = 1 + SpreadInflation * (spreadLeverages?[row] ?? 0);
            own[row] = inflation * trust * (1 + leverages[row]);
            modeled[row] = inflation * (factors?[row] ?? 1) * ((1 - trust) * (1 - leverages[row]) + undamped * leverages[row]);
        }

        var meat = new Matrix(model.Rows, equations.Information.Columns);
        for (var k = 0; k < model.Predictors.Count; k++)
        {
            for (var l = 0; l <= k; l++)
            {
                var column = meat.Column(PredictorBlocks.Pair(k, l));
                var factor = Math.Sqrt(DispersionOf(k) * DispersionOf(l));
                var information = equations.Information.Column(PredictorBlocks.Pair(k, l));
                double[] left = equations.Scores.Column(k), right = equations.Scores.Column(l);
                for (var row = 0; row < column.Length; row++)
                {
                    column[row] = own[row] * left[row] * right[row] + modeled[row] * factor * information[row];
                }
            }
        }

        return equations.Around(equations.Total(meat));

        double DispersionOf(int k) => model.Predictors[k].Parameter.Role == ParameterRole.Scale ? 1 : dispersion;
    }

    private static double PearsonSum(EstimatingEquations equations, double[]? kept, double[]? factors)
    {
        double[] scores = equations.Scores.Column(0), information = equations.Information.Column(0);
        var sum = 0.0;
        for (var row = 0; row < scores.Length; row++)
        {
            var count = (equations.Model.Frequencies?[row] ?? 1) * (kept?[row] ?? 1) / (factors?[row] ?? 1)
                * (equations.Model.Shares?.Seen[row] ?? 1);
            sum += information[row] > 0 ? count * scores[row] * (scores[row] / information[row]) : 0;
        }

        return sum;
    }
}
