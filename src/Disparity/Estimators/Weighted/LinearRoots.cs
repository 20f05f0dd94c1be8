using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Finds the roots of the weighted equations for a Gaussian model. It owns scratch space, so each thread needs its own.</summary>
internal sealed class LinearRoots(Matrix z, double[] y, Rounding rounding, PearsonWeights pearson, CancellationToken cancellationToken)
{
    // In scales.
    private const double Gross = 5;

    private const int MaxStarts = 4;
    private const int MaxSteps = 300;

    private readonly double[] residuals = new double[z.Rows];
    private readonly ReweightedStep step = new(z);

    // A step below this many scales ends the iteration. It is about a thirtieth of a standard error.
    private readonly double tolerance = 0.03 / Math.Sqrt(z.Rows);

    /// <summary>Least squares, the roots near it and near each start, and two gentler ones near the best, each with its evidence.</summary>
    public List<Root> Explore(List<Candidate> starts)
    {
        var (roots, evidence) = (new List<Root>(), new LinearEvidence(z));
        var plain = LeastSquaresRoot();
        Add(plain);
        Add(Follow(new(plain.Coefficients, plain.Scale), pearson, roots));
        foreach (var start in starts.Take(MaxStarts))
        {
            // Outliers inflate an S-scale, and those near the bulk stand out only on a smaller one.
            Add(Follow(start, pearson, roots));
            Add(Follow(start with { Scale = 0.6 * start.Scale }, pearson, roots));
        }

        // Near the breakdown point, a root that discounts any borderline row has no majority left.
        if (starts[0].Scale < plain.Scale / 3 && !roots.Exists(root => root.Scale < 1.5 * starts[0].Scale))
        {
            Add(Follow(starts[0], GrossOnly.Instance, roots));
        }

        var best = roots.MaxBy(root => root.Evidence)!;
        Add(Follow(new(best.Coefficients, best.Scale), GrossOnly.Instance, roots));

        // A row or two that stand far apart from well-behaved others are outliers, and say nothing about the tails.
        if (best.GrossRows.Length is 0 or > 2 || best.Weights.Count(weight => weight < 0.5) > best.GrossRows.Length)
        {
            Add(Follow(new(best.Coefficients, best.Scale), HeavyTails.Instance, []));
        }

        best = roots.MaxBy(root => root.Evidence)!;
        foreach (var swap in Swaps(best).Take(MaxStarts))
        {
            Add(Follow(swap, best.Weighting!, roots));
        }

        return roots;

        void Add(Root? root)
        {
            if (root is not null)
            {
                var scale = rounding.Widen(root.Scale);
                roots.Add(evidence.Weigh(root, residuals, scale) with { GrossRows = root.HasHeavyTails ? [] : RowsBeyond(Gross * scale) });
            }
        }
    }

    public Root LeastSquaresRoot()
    {
        double[] coefficients = new double[z.Columns], weights = new double[z.Rows];
        Array.Fill(weights, 1);
        y.CopyTo(residuals, 0);
        for (var pass = 0; pass < 2; pass++)
        {
            step.Take(weights, residuals, coefficients);
            RowKernels.Residuals(z, y, coefficients, residuals);
        }

        return new(coefficients, Statistics.Norm(residuals) / Math.Sqrt(z.Rows - z.Columns), weights);
    }

    /// <summary>Reweights from a start to a root. Null if it meets a known root, or if there are others and it keeps no majority.</summary>
    public Root? Follow(Candidate start, IWeighting weighting, List<Root> known)
    {
        double[] coefficients = [.. start.Coefficients], weights = new double[z.Rows];
        var scale = start.Scale;
        RowKernels.Residuals(z, y, coefficients, residuals);
        for (var steps = 1; ; steps++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var unit = rounding.Widen(scale);
            weighting.Compute(residuals, unit, weights);
            var moved = step.Take(weights, residuals, coefficients);
            RowKernels.Residuals(z, y, coefficients, residuals);
            var (kept, squares) = Moments(weights, unit);
            var next = unit * Math.Sqrt(squares / (kept - z.Columns) / weighting.NormalVariance);
            (moved, scale) = (moved + Math.Abs(next - scale), next);
            var settled = moved < tolerance * unit + rounding.ExactScale;
            if (!(kept > z.Columns) || IsKnown(known, coefficients, scale))
            {
                return null;
            }

            if (settled || steps == MaxSteps)
            {
                var isMajority = kept > (z.Rows + z.Columns) / 2.0 || known.Count == 0;
                var converged = settled || moved < 10 * tolerance * unit;
                return isMajority ? new(coefficients, scale, weights) { Converged = converged, Weighting = weighting } : null;
            }
        }
    }

    public double VarianceFactor(Root root)
    {
        RowKernels.Residuals(z, y, root.Coefficients, residuals);
        return root.Weighting is null ? 1 : OldSandwich.Factor(root.Weighting, residuals, rounding.Widen(root.Scale), root.Weights);
    }

    /// <summary>
    /// Starts that trade a rejected row for a kept one that alone speaks against it, as in a level of two rows. A random search
    /// may meet only one side of such a tie.
    /// </summary>
    private IEnumerable<Candidate> Swaps(Root root)
    {
        var row = new double[z.Columns];
        foreach (var rejected in Enumerable.Range(0, z.Rows).Where(i => root.Weights[i] == 0 && root.Information is not null))
        {
            z.CopyRow(rejected, row);
            var leverage = root.Information!.Leverage(row.ToArray());
            if (leverage is > 0.9 and < 2)
            {
                var pull = (y[rejected] - TensorPrimitives.Dot<double>(row, root.Coefficients)) / leverage;
                var inverse = root.Information.UnscaledCovariance();
                var moved = root.Coefficients.Select((value, j) => value + pull * TensorPrimitives.Dot<double>(inverse.Column(j), row));
                yield return new([.. moved], root.Scale);
            }
        }
    }

    private int[] RowsBeyond(double limit)
    {
        var rows = new List<int>();
        for (var row = 0; row < residuals.Length; row++)
        {
            if (Math.Abs(residuals[row]) > limit)
            {
                rows.Add(row);
            }
        }

        return [.. rows];
    }

    private bool IsKnown(List<Root> known, double[] coefficients, double scale)
    {
        foreach (var root in known)
        {
            if (Math.Abs(root.Scale - scale) + TensorPrimitives.Distance<double>(root.Coefficients, coefficients) < 8 * tolerance * scale)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The sums of the weights and of the weighted squares of the residuals in some unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Kept, double Squares) Moments(double[] weights, double unit)
    {
        var w = Lanes.Read(weights);
        var r = Lanes.Read(residuals);
        var (inverse, vector) = (1 / unit, Vector<double>.Zero);
        for (var i = 0; i < w.Length; i++)
        {
            vector += w[i] * r[i] * inverse * r[i] * inverse;
        }

        var squares = Vector.Sum(vector);
        for (var i = w.Length * Lanes.Width; i < weights.Length; i++)
        {
            squares += weights[i] * residuals[i] * inverse * residuals[i] * inverse;
        }

        return (TensorPrimitives.Sum<double>(weights), squares);
    }
}
