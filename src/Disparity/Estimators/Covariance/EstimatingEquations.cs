using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// The equations Σ wᵢ sᵢ = 0 behind a fit, with sᵢ a row's likelihood score and wᵢ its weight: all that a covariance needs.
/// The values of a row are those of one observation, whatever its frequency.
/// </summary>
internal sealed class EstimatingEquations
{
    // From this many rows on, the observed information is as good as the expected.
    private const int ManyRows = 2000;

    private readonly Matrix? weightGradients;
    private readonly Matrix plainScores;

    /// <param name="model">The model.</param>
    /// <param name="theta">The root of the equations.</param>
    /// <param name="weights">The rows' weights; 1 if null.</param>
    /// <param name="weightGradients">How each weight follows each of the first linear predictors; null if it is fixed.</param>
    public EstimatingEquations(Model model, double[] theta, double[]? weights = null, Matrix? weightGradients = null)
    {
        Model = model;
        Theta = theta;
        Weights = weights;
        this.weightGradients = weightGradients;
        var width = model.Predictors.Count;
        plainScores = new(model.Rows, width);
        Information = new(model.Rows, width * (width + 1) / 2);
        FillRows();
        Scores = weights is null
            ? plainScores
            : new(model.Rows, [.. plainScores.AllColumns.Select(column => LikelihoodObjective.Combine(column, weights)!)]);
        if (model.Shares is { } shares)
        {
            Scores = new(model.Rows, [.. Scores.AllColumns.Select(shares.Restore)]);
        }

        InverseInformation = FisherInformation.Invert(Total(Information), theta.Length);
    }

    public Model Model { get; }

    public double[] Theta { get; }

    public double[]? Weights { get; }

    /// <summary>Each row's wᵢ sᵢ, with a column for each linear predictor, and with what absorbed levels hide put back.</summary>
    public Matrix Scores { get; }

    /// <summary>How each weight follows each of the first linear predictors; null if it is fixed.</summary>
    public Matrix? WeightGradients => weightGradients;

    /// <summary>Each row's information times its weight, with a column for each <see cref="PredictorBlocks.Pair"/>.</summary>
    public Matrix Information { get; }

    /// <summary>The covariance of θ if the model is right and the weights are fixed.</summary>
    public Matrix InverseInformation { get; }

    /// <summary>The inverse of the equations' derivative, which includes how the weights follow the fit. It is symmetric.</summary>
    public Matrix InverseBread => field ??= InvertBread();

    /// <summary>Each row's hat value for the means.</summary>
    public double[] Leverages => field ??= LeveragesOf(role => role != ParameterRole.Scale);

    /// <summary>Each row's hat value for the scale.</summary>
    public double[] ScaleLeverages => field ??= LeveragesOf(role => role == ParameterRole.Scale);

    private PredictorCovariance PredictorCovariance => field ??= new(Model, InverseInformation);

    /// <summary>Σ Zᵢ′ Mᵢ Zᵢ (row by row) over the observations, given a column for each pair of predictors.</summary>
    public double[] Total(Matrix pairs)
    {
        var counted = Model.Frequencies is { } frequencies
            ? new(pairs.Rows, [.. pairs.AllColumns.Select(column => LikelihoodObjective.Combine(column, frequencies)!)])
            : pairs;
        var total = new double[Theta.Length * Theta.Length];
        PredictorBlocks.Sum(Model, counted, new double[Model.Rows], total);
        return total;
    }

    /// <summary>The covariance of θ, given that of the sum of the scores (row by row).</summary>
    public Matrix Around(double[] meat) => InverseBread.Times(Matrix.FromRows(meat, Theta.Length)).Times(InverseBread);

    /// <summary>The equations with each weight times a fixed factor, for a model of the same rows and at its root.</summary>
    public EstimatingEquations Reweighted(Model model, double[] theta, double[] factors) => new(
        model,
        theta,
        LikelihoodObjective.Combine(Weights, factors),
        weightGradients is null
            ? null
            : new(model.Rows, [.. weightGradients.AllColumns.Select(column => LikelihoodObjective.Combine(column, factors)!)]));

    private void FillRows()
    {
        var width = Model.Predictors.Count;
        var sites = Model.Evaluate(Theta);
        var isObserved = Model.Distribution.HasCostlyInformation && Model.Rows > ManyRows;
        double[] y = new double[Model.Response.Columns], score = new double[width], second = new double[width * width];
        for (var row = 0; row < Model.Rows; row++)
        {
            var weight = Weights?[row] ?? 1;
            if (weight == 0)
            {
                continue;
            }

            Model.Response.CopyRow(row, y);
            Model.Distribution.Derivatives(sites[row], y, score, second);
            if (!isObserved)
            {
                Model.Distribution.Information(sites[row], second);
            }

            if (Model.Shares is { } shares && Model.Distribution.HasNormalErrors)
            {
                // A residual tells of the scale only as far as its levels leave it free.
                score[1] += 1 - shares.Free[row];
                second[^1] *= shares.Free[row];
            }

            for (int k = 0, pair = 0; k < width; k++)
            {
                plainScores[row, k] = score[k];
                for (var l = 0; l <= k; l++)
                {
                    Information[row, pair++] = (isObserved ? -weight : weight) * second[k * width + l];
                }
            }
        }
    }

    /// <summary>
    /// With A the information and D what the moving weights take from it, three terms of the series for (A − D)⁻¹. They stay
    /// finite and positive where a row on the edge of being discounted would make the exact inverse explode.
    /// </summary>
    private Matrix InvertBread()
    {
        if (weightGradients is null)
        {
            return InverseInformation;
        }

        var feedback = new Matrix(Model.Rows, Information.Columns);
        for (var k = 0; k < weightGradients.Columns; k++)
        {
            for (var l = 0; l <= k; l++)
            {
                var column = feedback.Column(PredictorBlocks.Pair(k, l));
                TensorPrimitives.Multiply<double>(plainScores.Column(k), weightGradients.Column(l), column);
                TensorPrimitives.MultiplyAdd<double>(plainScores.Column(l), weightGradients.Column(k), column, column);
                TensorPrimitives.Multiply(column, 0.5, column);
            }
        }

        var ratio = InverseInformation.Times(Matrix.FromRows(Total(feedback), Theta.Length));
        var first = ratio.Times(InverseInformation);
        return InverseInformation.Plus(first).Plus(ratio.Times(first));
    }

    private double[] LeveragesOf(Func<ParameterRole, bool> counts)
    {
        var leverages = new double[Model.Rows];
        int[] chosen = [.. Enumerable.Range(0, Model.Predictors.Count).Where(k => counts(Model.Predictors[k].Parameter.Role))];
        foreach (var k in chosen)
        {
            foreach (var l in chosen)
            {
                var information = Information.Column(PredictorBlocks.Pair(k, l));
                TensorPrimitives.MultiplyAdd<double>(information, PredictorCovariance.Between(k, l), leverages, leverages);
            }
        }

        var responses = Math.Max(Model.Response.Columns, Model.Distribution.MeanCount - 1);
        TensorPrimitives.Divide(leverages, responses, leverages);
        TensorPrimitives.Clamp(leverages, 0, 1, leverages);
        return leverages;
    }
}
