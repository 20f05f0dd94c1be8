namespace Disparity;

/// <summary>
/// The residuals beyond one scale on one side of a fit, read as a Pareto tail: the widest plausible reading of sound rows.
/// </summary>
internal sealed class Tail
{
    // The index of Student's t with 3 degrees of freedom, and the number of rows that this guess counts for.
    private const double PriorIndex = 1 / 3.0;
    private const double PriorRows = 4;

    // The index is estimated from this many of the farthest rows.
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
    public double Index
    {
        get
        {
            var count = Math.Clamp(Sizes.Length - 1, 0, IndexRows);
            var logs = Sizes[..count].Sum(size => Math.Log(size / Sizes[count]));
            return (PriorRows * PriorIndex + logs) / (PriorRows + count);
        }
    }

    /// <summary>The size beyond which rows stand apart; infinity if none do.</summary>
    /// <param name="power">The power of the size with which the response grows, far out.</param>
    public double Break(double power = 1)
    {
        var apart = 0;
        while (RowsApart(apart, power) is var more and > 0)
        {
            apart += more;
        }

        return apart == 0 ? double.PositiveInfinity : Math.Sqrt(Sizes[apart - 1] * SizeAt(apart));
    }

    private double SizeAt(int place) => place < Sizes.Length ? Sizes[place] : 1;

    /// <summary>
    /// How many rows from a place on stand apart from the rest. In a Pareto tail, the gap in logs below a row, times the
    /// rows above the gap, is alike at every place (Rényi). Of the places that are far enough, a break has the most.
    /// </summary>
    private int RowsApart(int first, double power)
    {
        var best = (Rows: 0, Spacing: 0.0);
        double count = 0, logs = 0;
        for (var k = first; SizeAt(k) > RootEvidence.Gross; k++)
        {
            count += Counts[k];
            logs += Counts[k] * Math.Log(Sizes[k]);
            var excess = logs / count - Math.Log(SizeAt(k + 1));
            var gap = Math.Log(Sizes[k] / SizeAt(k + 1));
            var spacing = Math.Max(1, count) * gap;
            if ((power * excess >= LeastExcess || power * gap >= LeastGap) && spacing > best.Spacing)
            {
                best = (k + 1 - first, spacing);
            }
        }

        return best.Rows;
    }
}
