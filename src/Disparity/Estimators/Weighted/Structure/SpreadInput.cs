using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// One thing that the spread may follow, as shapes that are nearly uncorrelated over the rows: a factor's levels, or the normal
/// score of a number's rank and the size of that score. Ranks keep far rows from levering the spread.
/// </summary>
internal sealed class SpreadInput
{
    // The standard deviations of the priors, in log spread: for a unit of normal score, a unit of its size, and a level.
    private const double SlopePrior = 0.4;
    private const double BendPrior = 0.4;
    private const double LevelPrior = 0.7;

    // The shares of the rows below the knots: the two ends, and normal scores from −2 to 2 in steps of a half.
    private static readonly double[] KnotShares = [0, 0.023, 0.067, 0.159, 0.309, 0.5, 0.691, 0.841, 0.933, 0.977, 1];

    private readonly string? name;
    private readonly double[] knots;

    // A factor has each row's level. A number has its two shapes, at the knots and at the rows.
    private readonly int[]? levels;
    private readonly double[][] atKnots = [], atRows = [];

    /// <param name="name">The covariate's name; null for the fitted value.</param>
    /// <param name="values">Its values.</param>
    /// <param name="isFactor">Whether each value is a level of its own.</param>
    public SpreadInput(string? name, double[] values, bool isFactor)
    {
        this.name = name;
        double[] sorted = [.. values];
        Array.Sort(sorted);
        if (isFactor)
        {
            knots = [.. sorted.Distinct()];
            levels = Array.ConvertAll(values, value => Array.BinarySearch(knots, value));
        }
        else
        {
            knots = [.. KnotShares.Select(share => sorted[(int)Math.Round(share * (sorted.Length - 1))]).Distinct()];
            var scores = Array.ConvertAll(knots, knot => Special.NormalQuantile(MidRank(sorted, knot) / sorted.Length));
            atKnots = [scores, Array.ConvertAll(scores, Math.Abs)];
            atRows = [new double[values.Length], new double[values.Length]];
            Interpolate(values);
        }

        Coefficients = new double[levels is null ? 2 : knots.Length];
    }

    public bool IsFitted => name is null;

    public bool IsConstant => knots.Length < 2;

    /// <summary>What each shape adds to the log spread.</summary>
    public double[] Coefficients { get; }

    /// <summary>The log Bayes factor for this input against none, by a normal approximation at coefficients of zero.</summary>
    /// <param name="scores">The derivative of each row's log likelihood in its log spread.</param>
    /// <param name="information">The information about each row's log spread.</param>
    public double Promise(double[] scores, double[] information)
    {
        var (gradient, curvature) = Sums(scores, information);
        var gain = 0.0;
        for (var j = 0; j < gradient.Length; j++)
        {
            gain += gradient[j] * gradient[j] / (curvature[j] + Precision(j)) - Math.Log(1 + curvature[j] / Precision(j));
        }

        return gain / 2;
    }

    /// <summary>Takes a scoring step toward the posterior mode, adds it to the log spreads, and returns its squared length.</summary>
    public double Step(double[] scores, double[] information, double[] logSpreads)
    {
        // The score is bounded, so far from the mode a full step is short; near it, the step is cut to what cannot overshoot.
        const double MaxStep = 0.7;
        var (change, curvature) = Sums(scores, information);
        var moved = 0.0;
        for (var j = 0; j < change.Length; j++)
        {
            var step = (change[j] - Coefficients[j] * Precision(j)) / (curvature[j] + Precision(j));
            change[j] = Math.Clamp(step, -MaxStep, MaxStep);
            Coefficients[j] += change[j];
            moved += step * step * (curvature[j] + Precision(j));
        }

        for (var row = 0; row < logSpreads.Length; row++)
        {
            logSpreads[row] += levels is null ? change[0] * atRows[0][row] + change[1] * atRows[1][row] : change[levels[row]];
        }

        return moved;
    }

    /// <summary>The log of the factor by which the coefficients' freedom lowers the evidence below the likelihood at their mode.</summary>
    public double OccamCost(double[] information)
    {
        var curvature = Sums(information, information).Curvature;
        return Coefficients.Select((value, j) => value * value * Precision(j) + Math.Log(1 + curvature[j] / Precision(j))).Sum() / 2;
    }

    /// <summary>The term, which averages zero over the rows.</summary>
    public SpreadTerm ToTerm()
    {
        var mean = levels?.Average(level => Coefficients[level]) ?? 0;
        double At(int k) => levels is null ? Coefficients[0] * atKnots[0][k] + Coefficients[1] * atKnots[1][k] : Coefficients[k] - mean;
        return new(name, knots, [.. Enumerable.Range(0, knots.Length).Select(At)]);
    }

    private static double MidRank(double[] sorted, double value)
    {
        var first = Array.BinarySearch(sorted, value);
        var last = first;
        while (first > 0 && sorted[first - 1] == value)
        {
            first--;
        }

        while (last + 1 < sorted.Length && sorted[last + 1] == value)
        {
            last++;
        }

        return (first + last + 1) / 2.0;
    }

    private double Precision(int shape) => Math.Pow(levels is not null ? LevelPrior : shape == 0 ? SlopePrior : BendPrior, -2);

    /// <summary>Fills in the shapes at the rows, centers them, and takes out of the second what it shares with the first.</summary>
    private void Interpolate(double[] values)
    {
        for (var row = 0; row < values.Length; row++)
        {
            var (knot, share) = SpreadTerm.Locate(knots, values[row]);
            var next = Math.Min(knot + 1, knots.Length - 1);
            atRows[0][row] = atKnots[0][knot] + share * (atKnots[0][next] - atKnots[0][knot]);
            atRows[1][row] = atKnots[1][knot] + share * (atKnots[1][next] - atKnots[1][knot]);
        }

        for (var shape = 0; shape < 2; shape++)
        {
            var mean = TensorPrimitives.Average<double>(atRows[shape]);
            TensorPrimitives.Subtract(atRows[shape], mean, atRows[shape]);
            TensorPrimitives.Subtract(atKnots[shape], mean, atKnots[shape]);
        }

        var shared = TensorPrimitives.Dot<double>(atRows[0], atRows[1]) / (TensorPrimitives.SumOfSquares<double>(atRows[0]) + 1e-300);
        TensorPrimitives.MultiplyAdd<double>(atRows[0], -shared, atRows[1], atRows[1]);
        TensorPrimitives.MultiplyAdd<double>(atKnots[0], -shared, atKnots[1], atKnots[1]);
    }

    private (double[] Gradient, double[] Curvature) Sums(double[] scores, double[] information)
    {
        double[] gradient = new double[Coefficients.Length], curvature = new double[Coefficients.Length];
        for (var row = 0; levels is not null && row < scores.Length; row++)
        {
            gradient[levels[row]] += scores[row];
            curvature[levels[row]] += information[row];
        }

        for (var shape = 0; shape < atRows.Length; shape++)
        {
            var values = atRows[shape];
            var sum = 0.0;
            for (var row = 0; row < values.Length; row++)
            {
                sum += values[row] * values[row] * information[row];
            }

            gradient[shape] = TensorPrimitives.Dot<double>(values, scores);
            curvature[shape] = sum;
        }

        return (gradient, curvature);
    }
}
