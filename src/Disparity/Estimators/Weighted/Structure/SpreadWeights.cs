namespace Disparity;

/// <summary>
/// How far a found spread weights the final fit. Where the mean is not quite right, any error in the weights moves the
/// coefficients, and a slight spread gains too little to repay that. So the weights are a power, below 1, of the precisions.
/// </summary>
internal sealed class SpreadWeights
{
    // The gain in precision from full weights at which the power is a half, which still keeps three quarters of that gain.
    private const double HalfPower = 0.4;

    // The variance of a shape's coefficient, times the rows: 0.8 under Student's t, and the rest for choosing the inputs.
    private const double ShapeVariance = 2;

    private readonly Model model;
    private readonly int rows;
    private readonly double power;

    /// <param name="model">A model with a spread.</param>
    /// <param name="rows">The number of rows that the spread was found on.</param>
    public SpreadWeights(Model model, int rows)
    {
        this.model = model;
        this.rows = rows;
        var gain = Spans.Average(Spreads(model, 2)) * Spans.Average(Spreads(model, -2)) - 1;
        power = gain / (gain + HalfPower);
    }

    /// <summary>The factors from the model's precisions to the weights of the final fit.</summary>
    public double[] Factors() => Spreads(model, 2 * (1 - power));

    /// <summary>A power of each row's spread over the typical one.</summary>
    public static double[] Spreads(Model model, double exponent)
    {
        var values = model.Spread!.At(model);
        Spans.Multiply(values, exponent, values);
        Spans.Exp(values, values);
        return values;
    }

    /// <summary>The covariance that θ gains because the spread was estimated, from the size and the bend of each term.</summary>
    /// <param name="equations">The final equations.</param>
    /// <param name="share">How far they have moved toward these weights.</param>
    public Matrix Doubt(EstimatingEquations equations, double share)
    {
        var meat = new Matrix(model.Dimension, model.Dimension);
        var pull = new double[model.Dimension];
        foreach (var shape in model.Spread!.Terms.SelectMany(Shapes))
        {
            // A change of d in the log spread changes a row's weight by −2d times the power.
            var meanSquare = Spans.SumOfSquares(shape) / model.Rows + 1e-300;
            var variance = ShapeVariance * Math.Pow(2 * share * power, 2) / meanSquare / rows;
            foreach (var (k, predictor) in model.Predictors.Index().Where(each => each.Item != model.Scale))
            {
                for (var j = 0; j < predictor.Count; j++)
                {
                    pull[predictor.First + j] = RowKernels.WeightedSum(shape, equations.Scores.Column(k), predictor.Z.Column(j));
                }
            }

            Spectrum.AddOuterProduct(meat, pull, variance);
        }

        return equations.Around([.. meat.AllColumns.SelectMany(column => column)]);
    }

    private double[][] Shapes(SpreadTerm term)
    {
        var size = new double[model.Rows];
        SpreadTerm.Interpolate(term.Knots, term.Values, model.Spread!.InputOf(term, model), size);
        var bend = Array.ConvertAll(size, Math.Abs);
        Spans.Subtract(bend, Spans.Average(bend), bend);
        return term.Knots.Length > 2 ? [size, bend] : [size];
    }
}
