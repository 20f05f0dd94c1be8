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
    private const int SampleSize = 256;

    // From here on, passes over the data cost more than anything else.
    private const int ManyRows = 2000;
    private const int BlockRows = RowKernels.BlockRows;

    private readonly double[] centers;
    private readonly List<int> kept = [];

    // Column k of Z is the sum over l ≤ k of combinations[k][l] times the centered design column kept[l].
    private readonly List<double[]> combinations = [];

    public Basis(Matrix design, bool hasIntercept)
    {
        centers = new double[design.Columns];
        var shrinkage = FindCenters(design, hasIntercept);
        double[][] columns = new double[design.Columns][];
        var norms = new double[design.Columns];
        for (var j = 0; j < design.Columns; j++)
        {
            // Unless rows are shrunk the intercept stays as it is, and needs no copy.
            var isShared = j == 0 && hasIntercept && shrinkage is null;
            var column = columns[j] = isShared ? design.Column(0) : LongArrays.Unset<double>(design.Rows);
            if (shrinkage is null)
            {
                norms[j] = Statistics.Norm(design.Column(j));
            }
            else
            {
                Spans.Multiply(design.Column(j), shrinkage, column);
                norms[j] = Statistics.Norm(column);
            }

            if (!isShared)
            {
                Spans.Subtract(design.Column(j), centers[j], column);
            }

            if (shrinkage is not null)
            {
                Spans.Multiply(column, shrinkage, column);
            }
        }

        if (design.Rows < ManyRows || !TryCholesky(new(design.Rows, columns), norms))
        {
            GramSchmidt(columns, norms);
        }

        Z = new(design.Rows, [.. kept.Select(j => columns[j])]);
        for (var k = 0; shrinkage is not null && k < Z.Columns; k++)
        {
            Spans.Divide(Z.Column(k), shrinkage, Z.Column(k));
        }
    }

    /// <summary>A basis that was found earlier, on some other rows of its design.</summary>
    public Basis(BasisState state, Matrix design)
    {
        centers = state.Centers;
        kept = [.. state.Kept];
        combinations = [.. state.Combinations];
        Z = Project(design);
    }

    public Matrix Z { get; }

    public BasisState State => new(centers, kept, combinations);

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
            Spans.Subtract(design.Column(kept[l]), centers[kept[l]], centered);
            for (var k = l; k < kept.Count; k++)
            {
                Spans.MultiplyAdd(centered, combinations[k][l], z.Column(k), z.Column(k));
            }
        }

        return z;
    }

    /// <summary>Sets the centers, and returns the factor that shrinks each row, or null if none is far.</summary>
    private double[]? FindCenters(Matrix design, bool hasIntercept)
    {
        double[]? shrinkage = null;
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
            var farthest = Math.Max(Spans.Max(column) - center, center - Spans.Min(column));
            if (sample.Length < design.Rows && farthest > limit / 2 && (limit > 0 || farthest > 1))
            {
                // The sample depends on the order of the rows, and which of them are shrunk must not.
                center = centers[j] = hasIntercept ? Statistics.Median(column) : 0;
                limit = FarRow * Statistics.Spread(column, center);
            }

            if (limit == 0 || farthest <= limit)
            {
                continue;
            }

            shrinkage ??= [.. Enumerable.Repeat(1.0, design.Rows)];
            for (var i = 0; i < column.Length; i++)
            {
                if (Math.Abs(column[i] - center) * shrinkage[i] > limit)
                {
                    shrinkage[i] = limit / Math.Abs(column[i] - center);
                }
            }
        }

        return shrinkage;
    }

    /// <summary>Orthogonalizes in two passes, by the Cholesky factor of X′X. False, with nothing changed, unless that is quite safe.</summary>
    private bool TryCholesky(Matrix x, double[] norms)
    {
        var size = x.Columns;
        var factor = new double[size * size];
        RowKernels.CrossProducts(x, [], size > 0 ? x.Column(0) : new double[x.Rows], factor, new double[size]);
        Spans.Divide(factor, x.Rows, factor);
        if (!Cholesky.TryFactor(factor, size, 1e-4)
            || Enumerable.Range(0, size).Any(j => factor[j * size + j] < Math.Max(1e-100, 1e-8 * norms[j] / Math.Sqrt(x.Rows))))
        {
            return false;
        }

        for (var j = 0; j < size; j++)
        {
            var combination = new double[j + 1];
            combination[j] = 1;
            for (var k = 0; k < j; k++)
            {
                Subtract(combinations[k], factor[j * size + k], combination);
            }

            Scale(combination, 1 / factor[j * size + j]);
            kept.Add(j);
            combinations.Add(combination);
        }

        Matrix[] earlier = [.. Enumerable.Range(0, size).Select(j => new Matrix(x.Rows, [.. x.AllColumns.Take(j)]))];
        for (var first = 0; first < x.Rows; first += BlockRows)
        {
            var count = Math.Min(BlockRows, x.Rows - first);
            for (var j = 0; j < size; j++)
            {
                var block = x.Column(j).AsSpan(first, count);
                RowKernels.Combine(earlier[j], first, block, factor.AsSpan(j * size, j), -1, block);
                Scale(block, 1 / factor[j * size + j]);
            }
        }

        return true;
    }

    /// <summary>Orthogonalizes twice over, to restore what cancellation loses, and keeps the columns that have something left.</summary>
    private void GramSchmidt(double[][] columns, double[] norms)
    {
        foreach (var (j, column) in columns.Index())
        {
            var combination = new double[kept.Count + 1];
            combination[^1] = 1;
            for (var pass = 0; pass < 2; pass++)
            {
                for (var k = 0; k < kept.Count; k++)
                {
                    var projection = Spans.Dot(columns[kept[k]], column) / column.Length;
                    Spans.AddFused(columns[kept[k]], -projection, column);
                    Subtract(combinations[k], projection, combination);
                }
            }

            var size = norms[j];
            for (var l = 0; l < kept.Count; l++)
            {
                size += Math.Abs(combination[l]) * norms[kept[l]];
            }

            var remainder = Statistics.Norm(column);
            if (remainder > AliasTolerance * size && kept.Count < column.Length)
            {
                Scale(column, Math.Sqrt(column.Length) / remainder);
                Scale(combination, Math.Sqrt(column.Length) / remainder);
                kept.Add(j);
                combinations.Add(combination);
            }
        }
    }

    private static void Subtract(ReadOnlySpan<double> source, double multiple, Span<double> target) =>
        Spans.MultiplyAdd(source, -multiple, target[..source.Length], target[..source.Length]);

    private static void Scale(Span<double> values, double factor)
    {
        // A shared intercept is never written to.
        if (factor != 1)
        {
            Spans.Multiply(values, factor, values);
        }
    }
}
