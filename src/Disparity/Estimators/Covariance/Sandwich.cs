using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>The covariance from the rows' own scores, which holds when the model's variance is wrong.</summary>
internal static class Sandwich
{
    // In rows: what the model's own variance counts for beside the data's, which keeps small samples from undercovering.
    private const double PriorRows = 15;

    // Weights estimated from the same residuals add variance and hide some, each by about the scale's hat value.
    private const double SpreadInflation = 2;

    // Times the coefficients for each row: what the variance of a scale formula's coefficients lacks in a small sample.
    private const double ScaleShortfall = 3;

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
        var dispersion = hasFreeVariance && freedom > 0 ? PearsonSum(equations, factors) / freedom : 1;

        // Weights damp the residuals, but not the part that a row's own fitted value takes up.
        var undamped = model.Scale is not null && dispersion is > 0 and < 1 ? 1 / dispersion : 1;

        // The fitted scales take up the largest residuals, so their scores understate their variance by about this share.
        var ofScale = model.Scale?.Count > 1 && trust > 0
            ? 1 + ScaleShortfall * model.Dimension / (freedom + PriorRows) / (1 - trust)
            : 1;
        var hats = new HatValues(equations, ofScale: false);
        var scaleHats = model.Scale?.Count > 1 ? new HatValues(equations, ofScale: true) : null;
        var total = new double[model.Dimension * model.Dimension];
        Matrix? shares = null, meat = null;
        foreach (var block in equations.Blocks())
        {
            shares ??= new(block.Values.Length, 2);
            meat ??= new(block.Values.Length, block.Information.Columns);
            hats.Evaluate(block, block.Rows(shares.Column(0)));
            block.Rows(shares.Column(1)).Clear();
            scaleHats?.Evaluate(block, block.Rows(shares.Column(1)));
            ToShares(block, shares, trust, undamped);
            if (factors is not null)
            {
                Spans.Multiply(block.Rows(shares.Column(1)), block.Part(factors), shares.Column(1));
            }

            for (var k = 0; k < model.Predictors.Count; k++)
            {
                for (var l = 0; l <= k; l++)
                {
                    FillMeat(block, k, l, shares, Math.Sqrt(DispersionOf(k) * DispersionOf(l)), meat);
                }
            }

            equations.Add(block, meat, total);
        }

        PredictorBlocks.Mirror(total, model.Dimension);
        return equations.Around(total);

        double DispersionOf(int k) => model.Predictors[k].Parameter.Role == ParameterRole.Scale ? ofScale : dispersion;
    }

    /// <summary>
    /// Turns the hat values for the means and the scale into what a row's own score and its information count for. The
    /// fit takes up a row's residual as far as it has leverage, and all of it in a level of one row. There the model
    /// stands in. Elsewhere this is about HC3.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToShares(RowBlock block, Matrix shares, double trust, double undamped)
    {
        var own = block.Vectors(shares.Column(0));
        var modeled = block.Vectors(shares.Column(1));
        var one = Vector<double>.One;
        for (var i = 0; i < own.Length; i++)
        {
            var leverage = own[i];
            var inflation = one + SpreadInflation * modeled[i];
            own[i] = inflation * trust * (one + leverage);
            modeled[i] = inflation * ((1 - trust) * (one - leverage) + undamped * leverage);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillMeat(RowBlock block, int k, int l, Matrix shares, double dispersion, Matrix meat)
    {
        var own = block.Vectors(shares.Column(0));
        var modeled = block.Vectors(shares.Column(1));
        var left = block.Vectors(block.Scores.Column(k));
        var right = block.Vectors(block.Scores.Column(l));
        var information = block.Vectors(block.Information.Column(PredictorBlocks.Pair(k, l)));
        var results = block.Vectors(meat.Column(PredictorBlocks.Pair(k, l)));
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = own[i] * left[i] * right[i] + modeled[i] * dispersion * information[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double PearsonSum(EstimatingEquations equations, double[]? factors)
    {
        var model = equations.Model;
        var sum = 0.0;
        Matrix? terms = null;
        foreach (var block in equations.Blocks())
        {
            terms ??= new(block.Values.Length, 1);
            var scores = block.Vectors(block.Scores.Column(0));
            var information = block.Vectors(block.Information.Column(0));
            var weights = block.Vectors(block.Weights);
            var results = block.Vectors(terms.Column(0));
            for (var i = 0; i < results.Length; i++)
            {
                var term = weights[i] * scores[i] * (scores[i] / information[i]);
                results[i] = Vector.ConditionalSelect(
                    Vector.GreaterThan(information[i], Vector<double>.Zero), term, Vector<double>.Zero);
            }

            block.Multiply(terms, model.Frequencies);
            block.Multiply(terms, model.Shares?.Seen);
            var rows = block.Rows(terms.Column(0));
            for (var times = 0; factors is not null && times < 2; times++)
            {
                // The factor is in the weight, and once more in the squared score over the information.
                Spans.Divide(rows, block.Part(factors), rows);
            }

            sum += Spans.Sum(rows);
        }

        return sum;
    }
}
