using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// Brings a user's rough starting values near a curve's least squares by the method of Levenberg and Marquardt. Far from
/// the data the full Hessian is indefinite, and Newton's method can leap to where the curve is flat.
/// </summary>
internal sealed class CurveDescent(ParametricFunction curve, IStartingValues start)
{
    private const int MaxSteps = 500;

    // The share of the sum of squares that a step must gain, or else Newton's method takes over.
    private const double LeastGain = 1e-8;

    // The damping is a multiple of each parameter's largest information so far.
    private const double FirstDamping = 1e-3;
    private const double MostDamping = 1e12;

    // A robust descent weighs rows as a Cauchy density of this width, in robust standard deviations of the residuals.
    private const double CauchyWidth = 1.5;

    // Its reweighting converges only linearly, and a start need not be exact.
    private const double LeastRobustGain = 1e-4;

    private readonly int rows = start.Response.Rows;
    private readonly int size = curve.Count;

    /// <summary>Moves the curve's parameters in the start, whose log scale must still be zero.</summary>
    public void Run()
    {
        var theta = start.SiteAt(0).Eta[..size].ToArray();
        var residuals = Residuals(theta);
        var metric = new double[size];
        var damping = FirstDamping;
        for (var i = 0; i < MaxSteps && damping < MostDamping; i++)
        {
            start.ThrowIfStopped();
            var weights = Weights(residuals);
            var (normal, pull) = NormalEquations(theta, residuals, weights);
            var before = SumOfSquares(residuals, weights);
            var after = before;
            for (; damping < MostDamping; damping *= 4)
            {
                var trial = Step(theta, normal, pull, metric, damping);
                var moved = Residuals(trial);
                if (SumOfSquares(moved, weights) is var sum && sum < before)
                {
                    theta = trial;
                    residuals = moved;
                    after = sum;
                    damping /= 5;
                    break;
                }
            }

            if (!(before - after > (start.IsRobust ? LeastRobustGain : LeastGain) * before) && damping < FirstDamping)
            {
                break;
            }
        }

        for (var k = 0; k < size; k++)
        {
            start.SetConstant(k, theta[k]);
        }
    }

    /// <summary>The first parameter whose effect on the curve the earlier ones can mimic, or −1.</summary>
    public int Redundant()
    {
        var basis = new Basis(Jacobian(start.SiteAt(0).Eta[..size].ToArray()), hasIntercept: false);
        return Enumerable.Range(0, size).FirstOrDefault(k => basis.CoefficientWeights(k) is null, -1);
    }

    private static double SumOfSquares(double[] residuals, double[] weights)
    {
        var sum = 0.0;
        for (var row = 0; row < residuals.Length; row++)
        {
            sum += weights[row] * residuals[row] * residuals[row];
        }

        return sum;
    }

    private double[] Step(double[] theta, double[] normal, double[] pull, double[] metric, double damping)
    {
        double[] factor = [.. normal];
        for (var k = 0; k < size; k++)
        {
            metric[k] = Math.Max(metric[k], normal[k * (size + 1)]);
            factor[k * (size + 1)] += metric[k] > 0 ? damping * metric[k] : 1;
        }

        if (!Cholesky.TryFactor(factor, size))
        {
            return theta;
        }

        double[] step = [.. pull];
        Cholesky.Solve(factor, step);
        TensorPrimitives.Add<double>(step, theta, step);
        return step;
    }

    private double[] Residuals(double[] theta)
    {
        var residuals = new double[rows];
        for (var row = 0; row < rows; row++)
        {
            residuals[row] = start.Response[row, 0] - curve.Value(0, start.SiteAt(row).Inputs, theta);
        }

        return residuals;
    }

    private double[] Weights(double[] residuals)
    {
        var roots = new double[rows];
        for (var row = 0; row < rows; row++)
        {
            roots[row] = Math.Exp(-start.SiteAt(row).Eta[^1]);
        }

        var scaled = new double[rows];
        TensorPrimitives.Multiply<double>(roots, residuals, scaled);
        var width = start.IsRobust ? CauchyWidth * Statistics.Mad(scaled, 0) : 0;
        return [.. roots.Select((root, row) => root * root / (width > 0 ? 1 + Math.Pow(scaled[row] / width, 2) : 1))];
    }

    private Matrix Jacobian(double[] theta)
    {
        var jacobian = new Matrix(rows, size);
        var gradient = new double[size];
        for (var row = 0; row < rows; row++)
        {
            curve.Gradient(0, start.SiteAt(row).Inputs, theta, gradient);
            for (var k = 0; k < size; k++)
            {
                jacobian[row, k] = gradient[k];
            }
        }

        return jacobian;
    }

    private (double[] Normal, double[] Pull) NormalEquations(double[] theta, double[] residuals, double[] weights)
    {
        var normal = new double[size * size];
        var pull = new double[size];
        RowKernels.CrossProducts(Jacobian(theta), weights, residuals, normal, pull);
        return (normal, pull);
    }
}
