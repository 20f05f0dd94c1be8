using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// A well-conditioned matrix Z that spans a design X, with Z′Z near n·I on the bulk of the rows. Estimators work on Z,
/// so units, offsets and near-collinearity cannot hurt them. Columns that earlier ones span are left out.
/// </summary>
internal sealed class Basis
{
    // Spreadsheets keep 15 digits, so a combination of columns is exact only to about this share of its terms.
    private const double AliasTolerance = 2e-14;

    // Rows beyond this many spreads are shrunk while the basis is found, or one gross value would flatten all the others.
    private const double FarRow = 100;
    private const int SampleSize = 1024;

    private readonly double[] centers;
    private readonly List<int> kept = [];

    // Column k of Z is the sum over l ≤ k of combinations[k][l] times the centered design column kept[l].
    private readonly List<double[]> combinations = [];

    public Basis(Matrix design, bool hasIntercept)
    {
        var rows = design.Rows;
        centers = new double[design.Columns];
        var shrinkage = FindCenters(design, hasIntercept);
        var (columns, norms) = (new List<double[]>(), new List<double>());
        for (var j = 0; j < design.Columns; j++)
        {
            var column = new double[rows];
            TensorPrimitives.Multiply<double>(design.Column(j), shrinkage, column);
            var norm = Statistics.Norm(column);
            TensorPrimitives.Subtract(design.Column(j), centers[j], column);
            TensorPrimitives.Multiply<double>(column, shrinkage, column);

            var combination = Orthogonalize(column, columns);
            var size = norm;
            for (var l = 0; l < kept.Count; l++)
            {
                size += Math.Abs(combination[l]) * norms[l];
            }

            var remainder = Statistics.Norm(column);
            if (remainder > AliasTolerance * size && kept.Count < rows)
            {
                TensorPrimitives.Multiply(column, Math.Sqrt(rows) / remainder, column);
                TensorPrimitives.Multiply(combination, Math.Sqrt(rows) / remainder, combination);
                kept.Add(j);
                norms.Add(norm);
                columns.Add(column);
                combinations.Add(combination);
            }
        }

        columns.ForEach(column => TensorPrimitives.Divide<double>(column, shrinkage, column));
        Z = new(rows, [.. columns]);
    }

    public Matrix Z { get; }

    /// <summary>The weights that give a design column's coefficient from those of Z, or null if the column is aliased.</summary>
    public double[]? CoefficientWeights(int column)
    {
        var position = kept.IndexOf(column);
        if (position < 0)
        {
            return null;
        }

        var weights = new double[kept.Count];
        for (var k = position; k < kept.Count; k++)
        {
            weights[k] = combinations[k][position];

            // The intercept takes up the centering, which is zero without one.
            for (var l = 1; column == 0 && l <= k; l++)
            {
                weights[k] -= combinations[k][l] * centers[kept[l]];
            }
        }

        return weights;
    }

    /// <summary>Other rows of the same design, in this basis.</summary>
    public Matrix Project(Matrix design)
    {
        var (z, centered) = (new Matrix(design.Rows, kept.Count), new double[design.Rows]);
        for (var l = 0; l < kept.Count; l++)
        {
            TensorPrimitives.Subtract(design.Column(kept[l]), centers[kept[l]], centered);
            for (var k = l; k < kept.Count; k++)
            {
                TensorPrimitives.MultiplyAdd<double>(centered, combinations[k][l], z.Column(k), z.Column(k));
            }
        }

        return z;
    }

    /// <summary>Sets the centers, and returns the factor that shrinks each row.</summary>
    private double[] FindCenters(Matrix design, bool hasIntercept)
    {
        var shrinkage = new double[design.Rows];
        Array.Fill(shrinkage, 1);
        var sample = new double[Math.Min(design.Rows, SampleSize)];
        for (var j = hasIntercept ? 1 : 0; j < design.Columns; j++)
        {
            var column = design.Column(j);
            for (var i = 0; i < sample.Length; i++)
            {
                sample[i] = column[(long)i * design.Rows / sample.Length];
            }

            var center = centers[j] = hasIntercept ? Statistics.Median(sample) : 0;
            var limit = FarRow * Statistics.Spread(sample, center);
            for (var i = 0; limit > 0 && i < column.Length; i++)
            {
                if (Math.Abs(column[i] - center) * shrinkage[i] > limit)
                {
                    shrinkage[i] = limit / Math.Abs(column[i] - center);
                }
            }
        }

        return shrinkage;
    }

    /// <summary>Gram–Schmidt, twice over to restore the orthogonality that cancellation loses.</summary>
    private double[] Orthogonalize(double[] column, List<double[]> columns)
    {
        var combination = new double[columns.Count + 1];
        combination[^1] = 1;
        for (var pass = 0; pass < 2; pass++)
        {
            for (var k = 0; k < columns.Count; k++)
            {
                var projection = TensorPrimitives.Dot<double>(columns[k], column) / column.Length;
                TensorPrimitives.FusedMultiplyAdd<double>(columns[k], -projection, column, column);
                TensorPrimitives.MultiplyAdd<double>(combinations[k], -projection, combination.AsSpan(0, k + 1), combination.AsSpan(0, k + 1));
            }
        }

        return combination;
    }
}
