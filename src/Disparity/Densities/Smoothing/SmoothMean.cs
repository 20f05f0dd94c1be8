namespace Disparity;

/// <summary>The mean m̂ that centers a density: Nadaraya–Watson or local-linear. Both follow from kernel averages of a few moments.</summary>
internal static class SmoothMean
{
    /// <summary>The mean at each target; NaN where no row of the data reaches.</summary>
    public static double[] At(SmoothedCell[] cells, int targets, double[] y, Centering centering, CancellationToken cancellationToken)
    {
        var means = new double[targets];
        Array.Fill(means, double.NaN);
        foreach (var cell in cells)
        {
            var moments = Bands.Dense(Moments(cell.SourcePoints, Gather.Rows(y, cell.Sources), centering));
            var averages = cell.Smoother.Average(moments, cancellationToken);
            for (var t = 0; t < cell.Targets.Length; t++)
            {
                means[cell.Targets[t]] = FromMoments(averages.AsSpan(t * moments.Channels, moments.Channels), cell.TargetPoints, t, centering);
            }
        }

        return means;
    }

    /// <summary>The columns to average: 1 and y, and for a local line each x, x·y and the products of the x up to it.</summary>
    public static List<double[]> Moments(Matrix points, double[] y, Centering centering)
    {
        var ones = new double[y.Length];
        Array.Fill(ones, 1);
        List<double[]> columns = [ones, y];
        for (var k = 0; centering == Centering.LocalLinear && k < points.Columns; k++)
        {
            var x = points.Column(k);
            double[] Times(double[] other) => [.. x.Zip(other, (a, b) => a * b)];
            columns.AddRange([x, Times(y), .. Enumerable.Range(0, k + 1).Select(l => Times(points.Column(l)))]);
        }

        return columns;
    }

    /// <summary>The mean at one of the points, from weighted sums of the <see cref="Moments"/>.</summary>
    public static double FromMoments(ReadOnlySpan<double> sums, Matrix points, int point, Centering centering)
    {
        var (total, size) = (sums[0], points.Columns);
        var mean = sums[1] / total;
        if (centering == Centering.NadarayaWatson || size == 0 || double.IsNaN(mean))
        {
            return mean;
        }

        double[] centers = new double[size], slopes = new double[size], covariance = new double[size * size];
        for (int k = 0, next = 2; k < size; k++)
        {
            centers[k] = sums[next++] / total;
            slopes[k] = sums[next++] / total - centers[k] * mean;
            for (var l = 0; l <= k; l++)
            {
                // The ridge turns the line flat in directions where the neighbors do not spread.
                covariance[k * size + l] = sums[next++] / total - centers[k] * centers[l] + (k == l ? 1e-10 : 0);
            }
        }

        if (Cholesky.TryFactor(covariance, size))
        {
            Cholesky.Solve(covariance, slopes);
            for (var k = 0; k < size; k++)
            {
                mean += slopes[k] * (points[point, k] - centers[k]);
            }
        }

        return mean;
    }
}
