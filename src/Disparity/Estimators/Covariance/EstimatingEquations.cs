namespace Disparity;

/// <summary>
/// The equations Σ wᵢ sᵢ = 0 behind a fit, with sᵢ a row's likelihood score and wᵢ its weight: all that a covariance needs.
/// The values of a row are those of one observation, whatever its frequency.
/// </summary>
internal sealed class EstimatingEquations
{
    // From this many rows on, the observed information is as good as the expected.
    private const int ManyRows = 2000;

    // Up to this many rows are computed once and kept. More are computed anew in each pass, which beats holding them.
    private const int BlockRows = 2048;

    // A row of more leverage has so little of its residual left that it cannot be restored.
    private const double MostLeverage = 0.9;

    private readonly RowBlock? only;
    private readonly double[]? feedback;
    private readonly VanishingDirections vanishing;

    /// <param name="model">The model.</param>
    /// <param name="theta">The root of the equations.</param>
    /// <param name="weights">The rows' weights; 1 if null.</param>
    /// <param name="weightGradients">How each weight follows each of the first linear predictors; null if it is fixed.</param>
    public EstimatingEquations(Model model, double[] theta, double[]? weights = null, Matrix? weightGradients = null)
    {
        Model = model;
        Theta = theta;
        Weights = weights;
        WeightGradients = weightGradients;
        var information = new double[theta.Length * theta.Length];
        feedback = weightGradients is null ? null : new double[information.Length];
        var block = new RowBlock(model, BlockRows);
        var pairs = new Matrix(block.Values.Length, block.Information.Columns);
        while (block.MoveNext(theta, weights))
        {
            Differentiate(block);
            if (feedback is not null)
            {
                FillFeedback(block, pairs);
                Add(block, pairs, feedback);
            }

            Weigh(block);
            for (var pair = 0; pair < pairs.Columns; pair++)
            {
                block.Information.Column(pair).CopyTo(pairs.Column(pair), 0);
            }

            Add(block, pairs, information);
        }

        only = model.Rows is > 0 and <= BlockRows ? block : null;
        PredictorBlocks.Mirror(information, theta.Length);
        vanishing = new(model, information);
        vanishing.Isolate(information);
        InverseInformation = FisherInformation.Invert(information, theta.Length);
    }

    public Model Model { get; }

    public double[] Theta { get; }

    public double[]? Weights { get; }

    /// <summary>How each weight follows each of the first linear predictors; null if it is fixed.</summary>
    public Matrix? WeightGradients { get; }

    /// <summary>
    /// Each row's wᵢ sᵢ, with a column for each linear predictor, and with what absorbed levels hide put back.
    /// </summary>
    public Matrix Scores => Rows.Scores;

    /// <summary>Each row's information times its weight, with a column for each <see cref="PredictorBlocks.Pair"/>.</summary>
    public Matrix Information => Rows.Information;

    /// <summary>The covariance of θ if the model is right and the weights are fixed.</summary>
    public Matrix InverseInformation { get; }

    /// <summary>
    /// The inverse of the equations' derivative, which includes how the weights follow the fit. It is symmetric.
    /// </summary>
    public Matrix InverseBread => field ??= InvertBread();

    /// <summary>Each row's hat value for the means.</summary>
    public double[] Leverages => field ??= new HatValues(this, ofScale: false).AtAllRows();

    /// <summary>Each row's hat value for the scale.</summary>
    public double[] ScaleLeverages => field ??= new HatValues(this, ofScale: true).AtAllRows();

    private AllRows Rows => field ??= Collect();

    /// <summary>The <see cref="Scores"/> and <see cref="Information"/>, a block at a time. The blocks must not be changed.</summary>
    public IEnumerable<RowBlock> Blocks()
    {
        if (only is not null)
        {
            yield return only;
            yield break;
        }

        for (var block = new RowBlock(Model, BlockRows); block.MoveNext(Theta, Weights);)
        {
            Differentiate(block);
            Weigh(block);
            yield return block;
        }
    }

    /// <summary>Σ Zᵢ′ Mᵢ Zᵢ (row by row) over the observations, given a column for each pair of predictors.</summary>
    public double[] Total(Matrix pairs)
    {
        var total = new double[Theta.Length * Theta.Length];
        PredictorBlocks.Sum(Model, pairs.RowsTimes(Model.Frequencies), total);
        return total;
    }

    /// <summary>Adds one block's part of the lower triangle of that sum. The columns are overwritten.</summary>
    public void Add(RowBlock block, Matrix pairs, double[] total)
    {
        block.Multiply(pairs, Model.Frequencies);
        block.AddPairs(pairs, total);
    }

    /// <summary>The covariance of θ, given that of the sum of the scores (row by row), which may be overwritten.</summary>
    public Matrix Around(double[] meat)
    {
        vanishing.Isolate(meat);
        return InverseBread.Times(Matrix.FromRows(meat, Theta.Length)).Times(InverseBread);
    }

    /// <summary>Each row's weighted score for each coefficient of one response's mean.</summary>
    public Matrix MeanScores() => new(
        Model.Rows,
        [.. Model.Predictors.SelectMany((predictor, k) =>
            predictor.First < Model.MeanCoefficients ? predictor.Z.RowsTimes(Scores.Column(k)).AllColumns : [])]);

    /// <summary>How far each row moves those coefficients, given such scores.</summary>
    public Matrix Influence(Matrix scores) => scores.Times(InverseBread.Corner(scores.Columns));

    /// <summary>The factors that make each row's score as large as it would be in the fit without it.</summary>
    public double[] LeaveOneOutFactors() => Array.ConvertAll(Leverages, leverage => 1 / (1 - Math.Min(leverage, MostLeverage)));

    private void Differentiate(RowBlock block)
    {
        var isObserved = Model.Distribution.HasCostlyInformation && Model.Rows > ManyRows;
        Model.Distribution.Differentiate(block, isObserved ? Curvature.Observed : Curvature.Expected);
        if (Model.Shares is { } shares && Model.Distribution.HasNormalErrors)
        {
            // A residual tells of the scale only as far as its levels leave it free.
            var scores = block.Rows(block.Scores.Column(1));
            var information = block.Rows(block.Information.Column(PredictorBlocks.Pair(1, 1)));
            Spans.Subtract(scores, block.Part(shares.Free), scores);
            Spans.Add(scores, 1, scores);
            Spans.Multiply(information, block.Part(shares.Free), information);
        }
    }

    private void Weigh(RowBlock block)
    {
        block.Weigh(block.Scores);
        block.Weigh(block.Information);
        Model.Shares?.Restore(block);
    }

    /// <summary>
    /// Overwrites each pair's column with what the moving weights take from the information, given plain scores.
    /// </summary>
    private void FillFeedback(RowBlock block, Matrix pairs)
    {
        for (var k = 0; k < block.Scores.Columns; k++)
        {
            for (var l = 0; l <= k; l++)
            {
                var column = block.Rows(pairs.Column(PredictorBlocks.Pair(k, l)));
                if (k >= WeightGradients!.Columns)
                {
                    column.Clear();
                    continue;
                }

                Spans.Multiply(
                    block.Rows(block.Scores.Column(k)), block.Part(WeightGradients.Column(l)), column);
                Spans.MultiplyAdd(
                    block.Rows(block.Scores.Column(l)), block.Part(WeightGradients.Column(k)), column, column);
                block.HalveOrClear(pairs.Column(PredictorBlocks.Pair(k, l)));
            }
        }
    }

    /// <summary>
    /// With A the information and D what the moving weights take from it, three terms of the series for (A − D)⁻¹. They stay
    /// finite and positive where a row on the edge of being discounted would make the exact inverse explode.
    /// </summary>
    private Matrix InvertBread()
    {
        if (feedback is null)
        {
            return InverseInformation;
        }

        PredictorBlocks.Mirror(feedback, Theta.Length);
        vanishing.Remove(feedback);
        var ratio = InverseInformation.Times(Matrix.FromRows(feedback, Theta.Length));
        var first = ratio.Times(InverseInformation);
        return InverseInformation.Plus(first).Plus(ratio.Times(first));
    }

    private AllRows Collect()
    {
        var width = Model.Predictors.Count;
        var all = new AllRows(new(Model.Rows, width), new(Model.Rows, width * (width + 1) / 2));
        foreach (var block in Blocks())
        {
            foreach (var (own, whole) in block.Scores.AllColumns.Zip(all.Scores.AllColumns)
                .Concat(block.Information.AllColumns.Zip(all.Information.AllColumns)))
            {
                block.Rows(own).CopyTo(block.Part(whole));
            }
        }

        return all;
    }

    private sealed record AllRows(Matrix Scores, Matrix Information);
}
