using System.Numerics.Tensors;

namespace Disparity;

/// <summary>Newton steps up a weighted likelihood, for weights that change between the steps. It owns scratch space.</summary>
internal sealed class LikelihoodStep(Model model)
{
    // No step moves the linear predictors by more than this in root mean square, since the likelihood is far from quadratic there.
    private const double MaxStep = 1;

    private readonly int size = model.Mean.Count;
    private readonly double[] y = model.Response.Column(0), curvatures = new double[model.Rows], working = new double[model.Rows];
    private readonly double[] scratch = new double[model.Rows], weighted = new double[model.Rows];
    private readonly double[] before = new double[model.Dimension], gap = new double[model.Dimension];
    private readonly Sites sites = new(model);
    private readonly ReweightedStep step = new(model.Mean.Z);
    private double scaleCurvature;

    /// <summary>Moves θ, and returns the squared length of the move in standard errors.</summary>
    public double Take(double[] theta, double[] weights)
    {
        Span<double> score = stackalloc double[2], hessian = stackalloc double[4];
        sites.Update(theta, scratch);
        double scaleScore = 0, observed = 0, expected = 0;
        for (var row = 0; row < y.Length; row++)
        {
            var weight = weights[row] * (model.Frequencies?[row] ?? 1);
            (curvatures[row], working[row]) = (0, 0);
            if (weight > 0)
            {
                // Every one of these likelihoods is concave in the mean's predictor, so the observed curvature is safe.
                model.Distribution.Derivatives(sites[row], y.AsSpan(row, 1), score, hessian);
                (curvatures[row], working[row]) = hessian[0] < -1e-200 ? (-weight * hessian[0], -score[0] / hessian[0]) : (0, 0);
                scaleScore += weight * score[1];
                observed -= weight * hessian[3];
                expected += weight * score[1] * score[1];
            }
        }

        theta.CopyTo(before, 0);
        var length = step.Take(curvatures, working, theta.AsSpan(0, size));
        if (length > MaxStep)
        {
            TensorPrimitives.MultiplyAdd<double>(step.Change, MaxStep / length - 1, theta.AsSpan(0, size), theta.AsSpan(0, size));
        }

        if (model.Scale is { } scale)
        {
            scaleCurvature = observed > 0 ? observed : expected;
            theta[size] += scaleCurvature > 0 ? Math.Clamp(scaleScore / scaleCurvature, -0.5, 0.5) / scale.Z[0, 0] : 0;
        }

        return SquaredErrors(before, theta);
    }

    /// <summary>The squared distance between two values of θ, in the standard errors of the last step.</summary>
    public double SquaredErrors(double[] from, double[] to)
    {
        TensorPrimitives.Subtract<double>(from, to, gap);
        Array.Clear(scratch);
        RowKernels.Residuals(model.Mean.Z, scratch, gap, scratch);
        TensorPrimitives.Multiply<double>(scratch, curvatures, weighted);
        return TensorPrimitives.Dot<double>(scratch, weighted) + (gap.Length > size ? gap[size] * gap[size] * scaleCurvature : 0);
    }
}
