namespace Disparity;

/// <summary>A weighted sum over a model's rows of functions of their linear predictors. It owns scratch space.</summary>
internal abstract class SiteObjective(Model model, double[]? weights) : IObjective
{
    private readonly RowBlock block = new(model);

    public int Dimension { get; } = model.Dimension;

    protected Model Model => model;

    public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> hessian)
    {
        gradient.Clear();
        hessian.Clear();
        var total = 0.0;
        for (block.Reset(); block.MoveNext(theta, weights);)
        {
            Fill(block);
            block.Weigh(block.Values);
            block.Weigh(block.Scores);
            block.Weigh(block.Information);
            total -= Spans.Sum(block.Rows(block.Values));
            block.AddScores(gradient);
            block.AddPairs(block.Information, hessian);
        }

        Spans.Negate(gradient, gradient);
        PredictorBlocks.Mirror(hessian, Dimension);
        return total;
    }

    /// <summary>
    /// Fills a block as for a log likelihood, of which the objective is the negative: with minus each row's term as its
    /// value, minus its gradient as its scores, and its Hessian as its information.
    /// </summary>
    protected abstract void Fill(RowBlock block);
}

/// <summary>An objective whose rows are each a good deal of work, and so are taken one at a time.</summary>
internal abstract class RowwiseObjective(Model model, double[]? weights) : SiteObjective(model, weights)
{
    private readonly double[] gradient = new double[model.Predictors.Count];
    private readonly double[] hessian = new double[model.Predictors.Count * model.Predictors.Count];

    protected sealed override void Fill(RowBlock block)
    {
        for (var row = 0; row < block.Count; row++)
        {
            if (block.Weights[row] != 0)
            {
                block.Values[row] = -EvaluateRow(block.First + row, block.SiteAt(row), gradient, hessian);
                LikelihoodObjective.Negate(gradient);
                block.Store(row, gradient, hessian, 1);
            }
        }
    }

    /// <summary>Returns one row's term, and overwrites its gradient and Hessian in the linear predictors.</summary>
    protected abstract double EvaluateRow(int row, in Site site, Span<double> gradient, Span<double> hessian);
}
