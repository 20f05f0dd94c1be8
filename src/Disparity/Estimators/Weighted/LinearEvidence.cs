using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// How probable a root makes a Gaussian model's data, outliers and all: Laplace's approximation to the marginal likelihood of
/// a mixture. The disparity cannot judge roots, since one that swallows the outliers may have normal-looking residuals.
/// </summary>
internal sealed class LinearEvidence(Matrix z)
{
    private readonly double[] row = new double[z.Columns];
    private readonly double[] sizes = new double[z.Rows], earlier = new double[z.Rows], earlierShares = new double[z.Rows];
    private readonly int[] order = new int[z.Rows];

    public double Of(Root root, double[] residuals, double scale)
    {
        if (LeastSquares.Solve(z, residuals, root.Weights) is not { } design)
        {
            return double.NegativeInfinity;
        }

        var outliers = root.HasHeavyTails ? root.Weights.AsSpan().Count(0) : z.Rows - TensorPrimitives.Sum<double>(root.Weights);
        var fit = root.HasHeavyTails
            ? HeavyTailedFit(residuals, scale, outliers / z.Rows) - z.Columns * Math.Log(HeavyTails.Information) / 2 - 0.5
            : ContaminatedFit(root.Weights, residuals, scale, outliers / z.Rows) - 0 * Math.Min(1, outliers);
        return fit + LeverageCredit(root, design, outliers) - (z.Rows - z.Columns) * Math.Log(scale) - design.LogVolume();
    }

    /// <summary>The density of an outlier like no other. It is flat far out, so that a gross outlier costs no more than a large one.</summary>
    private static double Stray(double z, double c, double cap) => c / Math.PI / (c * c + Math.Min(z * z, cap * cap));

    private static double HeavyTailedFit(double[] residuals, double scale, double share)
    {
        var (sum, c, cap) = (0.0, 5, 15);
        foreach (var residual in residuals)
        {
            sum += Math.Log((1 - share) * HeavyTails.Density(residual / scale) + share * Stray(residual / scale, c, cap));
        }

        return sum;
    }

    /// <summary>
    /// The log likelihood of normal errors mixed with outliers. Faults repeat, so from the largest down each outlier is either
    /// a stray or near one of those before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ContaminatedFit(double[] weights, double[] residuals, double scale, double share)
    {
        var (sum, tails) = (0.0, 0);
        var (c, cap, strays, width) = (5, 15, 1.5, 0.5);
        for (var i = 0; i < residuals.Length; i++)
        {
            var size = Math.Abs(residuals[i] / scale);
            if (size > PearsonWeights.Core && share > 0)
            {
                (sizes[tails], order[tails]) = (-size, i);
                tails++;
            }
            else
            {
                sum -= size * size / 2;
            }
        }

        sum += (residuals.Length - tails) * (Math.Log(1 - share) - Special.LogSqrtTwoPi);
        Array.Sort(sizes, order, 0, tails);
        var (count, mass) = (0, strays);
        foreach (var i in order.AsSpan(0, tails))
        {
            var (z, near) = (residuals[i] / scale, 0.0);
            for (var j = 0; j < count; j++)
            {
                var gap = (z - earlier[j]) / width;
                near += earlierShares[j] / (1 + gap * gap);
            }

            var outlier = (1.25 * strays * Stray(z, c, cap) + near / (Math.PI * width)) / mass;
            sum += Math.Log((1 - share) * Math.Exp(-Math.Min(z * z, 1000) / 2 - Special.LogSqrtTwoPi) + share * outlier);
            if (weights[i] < 0.98)
            {
                (earlier[count], earlierShares[count]) = (z, 1 - weights[i]);
                (count, mass) = (count + 1, mass + 1 - weights[i]);
            }
        }

        return sum;
    }

    /// <summary>A row whose covariates lie far from those of the rows that are kept is more likely than others to be faulty.</summary>
    private double LeverageCredit(Root root, LeastSquares design, double outliers)
    {
        var (credit, typical) = (0.0, z.Columns / Math.Max(1, z.Rows - outliers - z.Columns));
        var (lb, l0, l1) = (1, 2, 4);
        for (var i = 0; i < z.Rows; i++)
        {
            if (root.Weights[i] < (root.HasHeavyTails ? 0.01 : 0.9))
            {
                z.CopyRow(i, row);
                credit += lb * (1 - root.Weights[i]) * Math.Log(Math.Clamp(design.Leverage(row) / (l0 * typical), 1, l1));
            }
        }

        return credit;
    }
}
