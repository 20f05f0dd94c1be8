namespace Disparity;

/// <summary>A center and a covariance matrix, which together give Mahalanobis distances.</summary>
internal sealed class Scatter
{
    private const int Block = 2048;

    // Keeps the matrix invertible when the rows lie on a hyperplane.
    private const double Ridge = 1e-9;

    private readonly double[] center;
    private readonly double[] factor;

    private Scatter(double[] center, double[] factor, int count) => (this.center, this.factor, Count) = (center, factor, count);

    /// <summary>The number of rows that it was estimated from.</summary>
    public int Count { get; }

    public double LogDeterminant => 2 * Enumerable.Range(0, center.Length).Sum(j => Math.Log(factor[j * (center.Length + 1)]));

    public static Scatter Identity(int size) =>
        new(new double[size], [.. Enumerable.Range(0, size * size).Select(i => i % (size + 1) == 0 ? 1.0 : 0)], 0);

    /// <summary>The mean and covariance of some rows.</summary>
    /// <param name="rows">The rows, in units of each column's robust spread.</param>
    /// <param name="isTied">The columns whose variance is kept from falling below 1.</param>
    /// <param name="inflation">The factor that makes up for the rows that were trimmed.</param>
    public static Scatter Of(Matrix rows, bool[] isTied, double inflation)
    {
        var size = rows.Columns;
        var (center, covariance, centered) = (new double[size], new double[size * size], new Matrix(rows.Rows, size));
        for (var j = 0; j < size; j++)
        {
            center[j] = Spans.Average(rows.Column(j));
            Spans.Subtract(rows.Column(j), center[j], centered.Column(j));
            for (var k = 0; k <= j; k++)
            {
                var products = Spans.Dot(centered.Column(j), centered.Column(k));
                covariance[j * size + k] = inflation * products / (rows.Rows - 1);
            }

            ref var variance = ref covariance[j * (size + 1)];
            variance = Math.Max(variance * (1 + Ridge) + Ridge, isTied[j] ? 1 : 0);
        }

        return Cholesky.TryFactor(covariance, size)
            ? new(center, covariance, rows.Rows)
            : throw new InvalidOperationException("A ridged covariance is singular.");
    }

    public double[] SquaredDistances(Matrix rows)
    {
        var (distances, solved) = (new double[rows.Rows], new Matrix(Math.Min(Block, rows.Rows), center.Length));
        for (var start = 0; start < rows.Rows; start += Block)
        {
            var sum = distances.AsSpan(start, Math.Min(Block, rows.Rows - start));
            for (var j = 0; j < center.Length; j++)
            {
                var column = solved.Column(j).AsSpan(0, sum.Length);
                Spans.Subtract(rows.Column(j).AsSpan(start, sum.Length), center[j], column);
                for (var k = 0; k < j; k++)
                {
                    Spans.MultiplyAdd(solved.Column(k).AsSpan(0, sum.Length), -factor[j * center.Length + k], column, column);
                }

                Spans.Divide(column, factor[j * (center.Length + 1)], column);
                Spans.MultiplyAdd(column, column, sum, sum);
            }
        }

        return distances;
    }
}
