using System.Numerics;

namespace Disparity;

/// <summary>The cross-validation criteria of the paper's Section 6.1, on the rows of one cell.</summary>
internal sealed class LeaveOneOut
{
    private readonly KernelShape kernel;
    private readonly int count, stride;

    // The log weight of each pair before the kernel under test: −∞ for a row with itself, with a tie, or with padding.
    private readonly double[] prior;
    private readonly double[] scratch;
    private readonly List<int> scored = [];

    /// <summary>Pairs of rows with the same tie number are left out together.</summary>
    public LeaveOneOut(KernelShape kernel, int[] ties)
    {
        (this.kernel, count, stride) = (kernel, ties.Length, Lanes.Pad(ties.Length));
        (prior, scratch) = (new double[count * stride], new double[stride]);
        for (var i = 0; i < count; i++)
        {
            var row = prior.AsSpan(i * stride, stride);
            for (var j = 0; j < stride; j++)
            {
                row[j] = j < count && ties[i] != ties[j] ? 0 : double.NegativeInfinity;
            }

            if (row.Contains(0))
            {
                scored.Add(i);
            }
        }
    }

    /// <summary>Whether any row has another to be predicted from.</summary>
    public bool CanScore => scored.Count > 0;

    /// <summary>
    /// Weights the pairs by a kernel in the covariates, so that <see cref="NegativeLogLikelihood"/> becomes conditional on them.
    /// </summary>
    public void ConditionOn(Matrix points, double bandwidth)
    {
        var columns = Padded(points);
        foreach (var i in scored)
        {
            AddLogKernel(columns, i, bandwidth, prior.AsSpan(i * stride, stride));
        }

        scored.RemoveAll(i => double.IsNegativeInfinity(Spans.Max(prior.AsSpan(i * stride, stride))));
    }

    /// <summary>The loss of a kernel density estimate of the points, up to a constant, as a function of its bandwidth.</summary>
    public Func<double, double> NegativeLogLikelihood(Matrix points)
    {
        var columns = Padded(points);
        return bandwidth =>
        {
            var loss = 0.0;
            foreach (var i in scored)
            {
                loss -= Math.Log(Weigh(columns, i, bandwidth));
            }

            return loss / scored.Count + columns.Length * Math.Log(bandwidth);
        };
    }

    /// <summary>
    /// The mean squared error of a smooth mean of the responses, each in its own unit, as a function of its bandwidth.
    /// It is infinite where the rows, once put back, would on average have more than <paramref name="maxOwnWeight"/> in their own means.
    /// </summary>
    public Func<double, double> SquaredError(
        Matrix points, IReadOnlyList<double[]> responses, IReadOnlyList<double> units, Centering centering, double maxOwnWeight)
    {
        var columns = Padded(points);
        var moments = responses.Select(y => SmoothMean.Moments(points, y, centering).ConvertAll(moment => Lanes.Padded(moment, 0))).ToArray();
        var sums = new double[moments[0].Count];
        return bandwidth =>
        {
            var (loss, ownWeight) = (0.0, 0.0);
            foreach (var i in scored)
            {
                sums[0] = Weigh(columns, i, bandwidth);
                ownWeight += 1 / (1 + sums[0]);
                for (var k = 0; k < moments.Length; k++)
                {
                    for (var m = 1; m < sums.Length; m++)
                    {
                        sums[m] = Spans.Dot(scratch, moments[k][m]);
                    }

                    var error = (responses[k][i] - SmoothMean.FromMoments(sums, points, i, centering)) / units[k];
                    loss += error * error;
                }
            }

            return ownWeight > maxOwnWeight * scored.Count ? double.PositiveInfinity : loss / scored.Count;
        };
    }

    private static double[][] Padded(Matrix points) => [.. points.AllColumns.Select(column => Lanes.Padded(column, 0))];

    private void AddLogKernel(double[][] columns, int row, double bandwidth, Span<double> sums)
    {
        foreach (var column in columns)
        {
            kernel.AddLog(column, column[row], bandwidth, sums);
        }
    }

    /// <summary>Leaves one row's weights in the scratch array, and returns their sum.</summary>
    private double Weigh(double[][] columns, int row, double bandwidth)
    {
        var before = prior.AsSpan(row * stride, stride);
        before.CopyTo(scratch);
        AddLogKernel(columns, row, bandwidth, scratch);

        // The floor of Lanes.Exp gives a row that no other reaches a large but finite loss, so the search can move on.
        var weights = Lanes.Write(scratch);
        var allowed = Lanes.Read(before);
        var sum = Vector<double>.Zero;
        for (var j = 0; j < weights.Length; j++)
        {
            sum += weights[j] = Vector.ConditionalSelect(
                Vector.GreaterThan(allowed[j], new(double.MinValue)), Lanes.Exp(weights[j]), Vector<double>.Zero);
        }

        return Vector.Sum(sum);
    }
}
