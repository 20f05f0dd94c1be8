namespace Disparity;

/// <summary>
/// The residuals beyond one scale on one side of a fit, read as a Pareto tail: the widest plausible reading of sound rows.
/// </summary>
internal sealed class Tail
{
    // The index of Student's t with 3 degrees of freedom, and the number of rows that this guess counts for.
    private const double PriorIndex = 1 / 3.0;
    private const double PriorRows = 4;

    // The index at a place is estimated from this many rows below it.
    private const int IndexRows = 20;

    // In logs, the least mean distance of the rows above a break from the last below it: seven times as far out. Or else
    // the least gap between the two, which is four times. Real tails have lumps that come near to these.
    private const double LeastExcess = 2;
    private const double LeastGap = 1.4;

    /// <param name="scores">The residuals, in scales.</param>
    /// <param name="side">1 for those above the fit, and −1 for those below.</param>
    /// <param name="frequencies">How many observations each row is; one if null.</param>
    public Tail(double[] scores, int side, double[]? frequencies = null)
    {
        var beyond = new List<int>();
        for (var row = 0; row < scores.Length; row++)
        {
            if (side * scores[row] > 1)
            {
                beyond.Add(row);
            }
        }

        int[] rows = [.. beyond];
        var falling = Array.ConvertAll(rows, row => -Math.Min(side * scores[row], 1e100));
        Array.Sort(falling, rows);

        // Equal rows say no more of the tail than one does.
        var count = 0;
        for (var k = 0; k < rows.Length; k++)
        {
            rows[count] = rows[k];
            count += k == 0 || falling[k] > falling[k - 1] * (1 - 1e-9) ? 1 : 0;
        }

        Rows = rows[..count];
        Sizes = Array.ConvertAll(Rows, row => Math.Min(side * scores[row], 1e100));
        Counts = Array.ConvertAll(Rows, row => Math.Min(1, frequencies?[row] ?? 1));
    }

    /// <summary>The rows, from the farthest in.</summary>
    public int[] Rows { get; }

    /// <summary>Their distances from the fit.</summary>
    public double[] Sizes { get; }

    /// <summary>The observations that each counts for.</summary>
    public double[] Counts { get; }

    /// <summary>Hill's estimate of the index: the size grows by this power of the inverse of its chance.</summary>
    public double Index => Hill(0).Index;

    /// <summary>
    /// The size beyond which rows stand apart; infinity if none do. In a Pareto tail the log of each size over a lower one is
    /// exponential with the index as its mean. Of the places where that is too large, the break is where it changes most.
    /// </summary>
    /// <param name="power">The power of the size with which the response grows, far out.</param>
    public double Break(double power = 1)
    {
        var best = (Size: double.PositiveInfinity, Evidence: double.NegativeInfinity);
        double count = 0, logs = 0;
        for (var k = 0; k < Sizes.Length && Sizes[k] > RootEvidence.Gross; k++)
        {
            count += Counts[k];
            logs += Counts[k] * Math.Log(Sizes[k]);
            var last = Math.Log(k + 1 < Sizes.Length ? Sizes[k + 1] : 1);
            var above = logs / count - last;
            if (power * above < LeastExcess && power * (Math.Log(Sizes[k]) - last) < LeastGap)
            {
                continue;
            }

            var rows = Math.Max(1, count);
            var (below, others) = Hill(k + 1);
            var pooled = (rows * above + others * below) / (rows + others);
            var evidence = rows * Math.Log(pooled / above) + others * Math.Log(pooled / below);
            best = evidence > best.Evidence ? (Math.Sqrt(Sizes[k] * Math.Exp(last)), evidence) : best;
        }

        return best.Size;
    }

    private (double Index, double Rows) Hill(int first)
    {
        var count = Math.Clamp(Sizes.Length - 1 - first, 0, IndexRows);
        var sum = PriorRows * PriorIndex;
        for (var k = first; k < first + count; k++)
        {
            sum += Math.Log(Sizes[k] / Sizes[first + count]);
        }

        return (sum / (PriorRows + count), PriorRows + count);
    }
}
