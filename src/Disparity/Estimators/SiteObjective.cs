using System.Numerics.Tensors;

namespace Disparity;

/// <summary>A weighted sum over a model's rows of functions of their linear predictors.</summary>
internal abstract class SiteObjective(Model model, double[]? weights) : IObjective
{
    private readonly int width = model.Predictors.Count;
    private readonly Sites sites = new(model);
    private readonly double[] scratch = new double[model.Rows];
    private readonly double[] rowGradient = new double[model.Predictors.Count];
    private readonly double[] rowHessian = new double[model.Predictors.Count * model.Predictors.Count];
    private readonly Matrix gradients = new(model.Rows, model.Predictors.Count);

    // Only the lower triangle of each row's Hessian is kept.
    private readonly Matrix hessians = new(model.Rows, model.Predictors.Count * (model.Predictors.Count + 1) / 2);

    public int Dimension { get; } = model.Dimension;

    protected Model Model => model;

    public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> hessian)
    {
        sites.Update(theta, scratch);
        var total = 0.0;
        for (var row = 0; row < scratch.Length; row++)
        {
            var weight = weights?[row] ?? 1;
            if (weight == 0)
            {
                // The weights may have changed since the last call, and such a row's own terms need not be finite.
                Array.Clear(rowGradient);
                Array.Clear(rowHessian);
            }
            else
            {
                total += weight * EvaluateRow(row, sites[row], rowGradient, rowHessian);
            }

            for (int k = 0, pair = 0; k < width; k++)
            {
                gradients[row, k] = weight * rowGradient[k];
                for (var l = 0; l <= k; l++)
                {
                    hessians[row, pair++] = weight * rowHessian[k * width + l];
                }
            }
        }

        for (var k = 0; k < width; k++)
        {
            var predictor = model.Predictors[k];
            for (var j = 0; j < predictor.Count; j++)
            {
                gradient[predictor.First + j] = TensorPrimitives.Dot<double>(predictor.Z.Column(j), gradients.Column(k));
            }
        }

        PredictorBlocks.Sum(model, hessians, scratch, hessian);
        return total;
    }

    /// <summary>Returns one row's term, and overwrites its gradient and Hessian in the linear predictors.</summary>
    protected abstract double EvaluateRow(int row, in Site site, Span<double> gradient, Span<double> hessian);
}
