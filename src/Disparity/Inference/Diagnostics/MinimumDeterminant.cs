using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Disparity;

/// <summary>
/// The minimum covariance determinant scatter, from deterministic starts in the manner of Hubert, Rousseeuw and Verdonck (2012).
/// It is reweighted until the kept rows settle, which restores most of the efficiency that half a sample lacks.
/// </summary>
/// <param name="data">Rows in units of each column's robust spread, about its center.</param>
/// <param name="isTied">The columns with many rows at one value.</param>
internal sealed class MinimumDeterminant(Matrix data, bool[] isTied)
{
    private const int MaxSteps = 25;

    private readonly int half = (data.Rows + data.Columns + 1) / 2;

    /// <summary>
    /// The squared distance that a new normal row passes with some probability, when <paramref name="count"/> rows gave the scatter.
    /// </summary>
    public static double SquaredCutoff(double probability, int dimension, int count)
    {
        var freedom = Math.Max(1, count - dimension);
        return (count - 1.0 / count) / freedom * Reference.UpperQuantile(probability, dimension, freedom);
    }

    public Scatter Reweighted(double falseAlarmRate)
    {
        var scatter = Starts().Select(Concentrate).MinBy(candidate => candidate.LogDeterminant)!;
        for (var step = 0; step < MaxSteps; step++)
        {
            var (cutoff, distances) = (SquaredCutoff(falseAlarmRate, data.Columns, scatter.Count), scatter.SquaredDistances(data));
            var kept = Math.Max(half, distances.Count(distance => distance <= cutoff));
            var settled = step > 0 && kept == scatter.Count;
            scatter = Scatter.Of(Nearest(distances, kept), isTied, Inflation(1 - falseAlarmRate));
            if (settled)
            {
                break;
            }
        }

        return scatter;
    }

    private static double SquaredScore(double value, double center, double spread) =>
        spread > 0 ? Math.Pow((value - center) / spread, 2) : 0;

    /// <summary>The factor by which keeping only the central share of normal rows shrinks their covariance.</summary>
    private double Inflation(double share) => share >= 1 ? 1 : share / SpecialFunctions.GammaLowerRegularized(
        data.Columns / 2.0 + 1, Reference.UpperQuantile(1 - share, data.Columns, double.PositiveInfinity) / 2);

    /// <summary>First rankings of the rows: by plain distance, and along the axes of three bounded transforms of the data.</summary>
    private IEnumerable<double[]> Starts()
    {
        var norms = Scatter.Identity(data.Columns).SquaredDistances(data);
        yield return norms;
        if (data.Columns > 1)
        {
            var median = Statistics.Median(norms);
            yield return AlongAxesOf((value, _) => Math.Tanh(value));
            yield return AlongAxesOf((value, row) => norms[row] > 0 ? value / Math.Sqrt(norms[row]) : 0);
            yield return AlongAxesOf((value, row) => norms[row] <= median ? value : 0);
        }
    }

    private double[] AlongAxesOf(Func<double, int, double> transform)
    {
        var bounded = Enumerable.Range(0, data.Columns).Select(j => data.Column(j).Select(transform).ToArray()).ToArray();
        var products = Matrix<double>.Build.Dense(
            data.Columns, data.Columns, (j, k) => Spans.Dot(bounded[j], bounded[k]));
        double[] distances = new double[data.Rows], scores = new double[data.Rows];
        foreach (var axis in products.Evd(Symmetricity.Symmetric).EigenVectors.EnumerateColumns())
        {
            Array.Clear(scores);
            for (var j = 0; j < data.Columns; j++)
            {
                Spans.MultiplyAdd(data.Column(j), axis[j], scores, scores);
            }

            var center = Statistics.Median(scores);
            var spread = Statistics.Spread(scores, center);
            for (var i = 0; i < scores.Length; i++)
            {
                distances[i] += SquaredScore(scores[i], center, spread);
            }
        }

        return distances;
    }

    /// <summary>The concentration steps of Rousseeuw and Van Driessen (1999), each of which lowers the determinant.</summary>
    private Scatter Concentrate(double[] distances)
    {
        var inflation = Inflation((double)half / data.Rows);
        var scatter = Scatter.Of(Nearest(distances, half), isTied, inflation);
        for (var step = 0; step < MaxSteps; step++)
        {
            var next = Scatter.Of(Nearest(scatter.SquaredDistances(data), half), isTied, inflation);
            if (next.LogDeterminant > scatter.LogDeterminant - 1e-4)
            {
                break;
            }

            scatter = next;
        }

        return scatter;
    }

    private Matrix Nearest(double[] distances, int count)
    {
        var order = Enumerable.Range(0, data.Rows).ToArray();
        Array.Sort((double[])distances.Clone(), order);
        return Gather.Rows(data, order[..count]);
    }
}
