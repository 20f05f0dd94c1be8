using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// How probable a root makes a Gaussian model's data, outliers and all: Laplace's approximation to the marginal likelihood of
/// a mixture. The disparity cannot judge roots, since one that swallows the outliers may have normal-looking residuals.
/// </summary>
internal sealed class LinearEvidence(Matrix z)
{
    // Prior log odds: for some outliers rather than none, and against a root that discounts a full half of the rows.
    private const double ContaminationCredit = 0.5;
    private const double BreakdownCost = 6;

    // In scales. Strays are Cauchy, but flat far out, so that a gross outlier costs a root no more than a large one.
    private const double StrayWidth = 5;
    private const double StrayCap = 40;

    private readonly double[] row = new double[z.Columns], sizes = new double[z.Rows];
    private readonly int[] order = new int[z.Rows];
    private readonly OutlierPrior prior = new(z.Rows);

    /// <summary>The root with its evidence and information, given its residuals and the scale to judge them by.</summary>
    public Root Weigh(Root root, double[] residuals, double scale)
    {
        if (LeastSquares.Solve(z, residuals, root.Weights, sizes) is not { } design)
        {
            return root;
        }

        var discounted = z.Rows - TensorPrimitives.Sum<double>(root.Weights);
        var fit = root.HasHeavyTails
            ? HeavyTailedFit(residuals, scale, (double)root.Weights.AsSpan().Count(0) / z.Rows) - z.Columns * Math.Log(HeavyTails.Information) / 2
            : ContaminatedFit(root.Weights, residuals, scale, discounted / z.Rows) + ContaminationCredit * Math.Min(1, discounted);
        fit += LeverageCredit(root, design, residuals, scale, z.Rows - discounted) - BreakdownCost * Math.Pow(2 * discounted / z.Rows, 4);
        return root with { Evidence = fit - (z.Rows - z.Columns) * Math.Log(scale) - design.LogVolume(), Information = design };
    }

    /// <summary>The density of an outlier like no other. The factor makes up for the core, where there are none.</summary>
    private static double Stray(double z) => 1.25 * StrayWidth / Math.PI / (StrayWidth * StrayWidth + Math.Min(z * z, StrayCap * StrayCap));

    private static double HeavyTailedFit(double[] residuals, double scale, double share)
    {
        var sum = 0.0;
        foreach (var residual in residuals)
        {
            sum += Math.Log((1 - share) * HeavyTails.Density(residual / scale) + share * Stray(residual / scale));
        }

        return sum;
    }

    /// <summary>The log likelihood of normal errors mixed with outliers, which are met from the largest down.</summary>
    private double ContaminatedFit(double[] weights, double[] residuals, double scale, double share)
    {
        var (sum, tails) = (0.0, 0);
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
        prior.Reset();
        foreach (var i in order.AsSpan(0, tails))
        {
            var z = residuals[i] / scale;
            var outlier = prior.Next(z, weights[i], Stray(z), PearsonWeights.KernelWidth, 1 / (Math.PI * PearsonWeights.KernelWidth));
            sum += Math.Log((1 - share) * Math.Exp(-Math.Min(z * z, 1000) / 2 - Special.LogSqrtTwoPi) + share * outlier);
        }

        return sum;
    }

    private double LeverageCredit(Root root, LeastSquares design, double[] residuals, double scale, double kept)
    {
        var (credit, typical) = (0.0, z.Columns / Math.Max(1, kept - z.Columns));
        for (var i = 0; i < z.Rows; i++)
        {
            if (root.Weights[i] < (root.HasHeavyTails ? 0.01 : 0.9))
            {
                z.CopyRow(i, row);
                var leverage = design.Leverage(row);
                credit += OutlierPrior.LeverageCredit(root.Weights[i], leverage / typical, residuals[i] / scale / Math.Sqrt(1 + leverage));
            }
        }

        return Math.Max(0, credit - OutlierPrior.ChanceCredit);
    }
}
