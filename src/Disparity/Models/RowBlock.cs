namespace Disparity;

/// <summary>
/// A window that moves over a model's rows. What is computed in it stays in the cache, and needs no array as long as
/// the data. It is scratch space, so each thread needs its own.
/// </summary>
internal sealed class RowBlock(Model model, int capacity = RowKernels.BlockRows)
    : SiteBlock(Math.Min(capacity, model.Rows), model.Predictors.Count, model.Response.Columns)
{
    private int next;

    /// <summary>Where the block starts among the model's rows.</summary>
    public int First { get; private set; }

    /// <summary>A column for the caller's own use.</summary>
    public double[] Values { get; } = new double[Lanes.Pad(Math.Min(capacity, model.Rows))];

    /// <summary>Moves to the next rows at some θ. After the last it returns false, and is ready to start again.</summary>
    /// <param name="theta">θ.</param>
    /// <param name="weights">The weights of all the model's rows; 1 if null.</param>
    public bool MoveNext(ReadOnlySpan<double> theta, double[]? weights = null)
    {
        if (next == model.Rows)
        {
            next = 0;
            return false;
        }

        First = next;
        Count = Math.Min(capacity, model.Rows - First);
        next += Count;
        for (var k = 0; k < Eta.Columns; k++)
        {
            model.Predictors[k].Evaluate(theta, First, Eta.Column(k).AsSpan(0, Count));
        }

        for (var k = 0; k < Response.Columns; k++)
        {
            Part(model.Response.Column(k)).CopyTo(Response.Column(k));
        }

        if (model.Trials is { } trials)
        {
            Part(trials).CopyTo(Trials);
        }

        if (weights is null)
        {
            Weights.AsSpan(0, Count).Fill(1);
        }
        else
        {
            Part(weights).CopyTo(Weights);
        }

        var width = (model.Inputs?.Length ?? 0) / model.Rows;
        Inputs = model.Inputs.AsMemory(First * width, Count * width);
        return true;
    }

    /// <summary>Starts again from the first row, as after an exception.</summary>
    public void Reset() => next = 0;

    /// <summary>This block's part of an array over all the model's rows.</summary>
    public Span<double> Part(double[] values) => values.AsSpan(First, Count);

    /// <summary>The rows of one of this block's own columns.</summary>
    public Span<double> Rows(double[] column) => column.AsSpan(0, Count);

    /// <summary>Multiplies each of this block's own columns by its part of some factors, if there are any.</summary>
    public void Multiply(Matrix columns, double[]? factors)
    {
        for (var k = 0; factors is not null && k < columns.Columns; k++)
        {
            Spans.Multiply(Rows(columns.Column(k)), Part(factors), columns.Column(k));
        }
    }

    /// <summary>Adds Σ Zᵢ′ sᵢ over the block's <see cref="SiteBlock.Scores"/>.</summary>
    public void AddScores(Span<double> gradient)
    {
        for (var k = 0; k < Scores.Columns; k++)
        {
            var predictor = model.Predictors[k];
            RowKernels.AddMoments(predictor.Z, First, Rows(Scores.Column(k)), gradient[predictor.First..]);
        }
    }

    /// <summary>Adds the lower triangle of Σ Zᵢ′ Mᵢ Zᵢ, given a column of this block for each pair of predictors.</summary>
    public void AddPairs(Matrix pairs, Span<double> total) => PredictorBlocks.Add(model, First, Count, pairs, total);
}
