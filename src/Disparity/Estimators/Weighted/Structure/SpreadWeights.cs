namespace Disparity;

/// <summary>
/// How far a found spread weights the final fit. Where the mean is not quite right, any error in the weights moves the
/// coefficients, and a slight spread gains too little to repay that. So the weights are a power, below 1, of the precisions.
/// </summary>
internal sealed class SpreadWeights
{
    // The gain in precision from full weights at which the power is a half, which still keeps three quarters of that gain.
    private const double HalfPower = 0.8;

    // A row that was judged on a wide scale may lie far out, so it gets at most this many times its precision.
    private const double MostFactor = 1.7;

    // The variance of a shape's coefficient, times the rows: 0.8 under Student's t, and the rest for choosing the inputs.
    private const double ShapeVariance = 2;

    private readonly Model model;
    private readonly double power;
    private readonly int rows;

    /// <param name="model">A model with a spread.</param>
    /// <param name="sample">A root on the rows that the spread was found on.</param>
    public SpreadWeights(Model model, Root sample)
    {
        this.model = model;
        rows = sample.Weights.Length;
        var gain = Gain(sample.Equations.Model.Mean.Z, model.Spread!.At(sample.Equations.Model), sample.Weights);
        power = gain / (gain + HalfPower);
        Factors = Exp(model.Spread.At(model), 2 * (1 - power));
        Spans.Min(Factors, MostFactor, Factors);
    }

    /// <summary>The factors from the model's precisions to the weights of the final fit.</summary>
    public double[] Factors { get; }

    /// <summary>The factors that take a model's found spread out of its precisions.</summary>
    public static double[] Undoing(Model model) => Exp(model.Spread!.At(model), 2);

    /// <summary>The covariance that θ gains because the spread was estimated, from the size and the bend of each term.</summary>
    /// <param name="equations">The final equations.</param>
    /// <param name="share">How far the spread weights them.</param>
    public Matrix Doubt(EstimatingEquations equations, double share)
    {
        var meat = new Matrix(model.Dimension, model.Dimension);
        var pull = new double[model.Dimension];
        foreach (var shape in model.Spread!.Terms.SelectMany(Shapes))
        {
            // A change of d in the log spread changes a row's weight by −2d times the power.
            var variance = ShapeVariance * Math.Pow(2 * share * power, 2) * model.Rows / (Spans.SumOfSquares(shape) + 1e-300) / rows;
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

    private static double[] Exp(double[] values, double factor)
    {
        var result = new double[values.Length];
        Spans.Multiply(values, factor, result);
        Spans.Exp(result, result);
        return result;
    }

    /// <summary>The share by which the coefficients' variance without the weights exceeds that with them, if the spread is right.</summary>
    private static double Gain(Matrix z, double[] logSpreads, double[] weights)
    {
        var size = z.Columns;
        var variances = LikelihoodObjective.Combine(Exp(logSpreads, 2), weights)!;
        var precisions = LikelihoodObjective.Combine(Exp(logSpreads, -2), weights)!;
        var ofMean = variances.Sum() * precisions.Sum() / Math.Pow(weights.Sum(), 2);
        if (LeastSquares.Solve(z, weights, weights)?.UnscaledCovariance() is not { } inverse)
        {
            return ofMean - 1;
        }

        var ratio = inverse.Times(z.CrossProducts(variances)).Times(inverse).Times(z.CrossProducts(precisions));
        return Math.Max(ofMean, Enumerable.Range(0, size).Average(j => ratio[j, j])) - 1;
    }

    private IEnumerable<double[]> Shapes(SpreadTerm term)
    {
        var size = Array.ConvertAll(model.Spread!.InputOf(term, model), term.At);
        var bend = Array.ConvertAll(size, Math.Abs);
        Spans.Subtract(bend, Spans.Average(bend), bend);
        return term.Knots.Length > 2 ? [size, bend] : [size];
    }
}
