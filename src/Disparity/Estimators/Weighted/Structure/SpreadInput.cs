namespace Disparity;

/// <summary>
/// One thing that the spread may follow, as shapes that are nearly uncorrelated over the rows: a factor's levels, or for a
/// number the normal score of its rank, the size of that score, and the rank itself. Ranks keep far rows from levering the spread.
/// </summary>
internal sealed class SpreadInput
{
    // The standard deviations of the priors, in log spread: for a level, and for a unit of each of a number's shapes. The
    // rank has a range of 1, and keeps the ends of an evenly spread covariate from being stretched as normal ones are.
    private const double LevelPrior = 0.7;
    private static readonly double[] ShapePriors = [0.4, 0.4, 1];

    // The shares of the rows below the knots: the two ends, and normal scores from −2 to 2 in steps of a half.
    private static readonly double[] KnotShares = [0, 0.023, 0.067, 0.159, 0.309, 0.5, 0.691, 0.841, 0.933, 0.977, 1];

    private readonly string? name;
    private readonly double[] knots, gradient, curvature;

    // A factor has each row's level. A number has its shapes, at the knots and at the rows.
    private readonly int[]? levels;
    private readonly double[][] atKnots = [], atRows = [];

    /// <param name="name">The covariate's name; null for the fitted value.</param>
    /// <param name="values">Its values.</param>
    /// <param name="isFactor">Whether each value is a level of its own.</param>
    public SpreadInput(string? name, double[] values, bool isFactor)
    {
        this.name = name;
        if (isFactor)
        {
            var groups = Grouping.Of(values);
            knots = groups.Maxima(values);
            levels = groups.Codes;
        }
        else
        {
            knots = KnotsOf(values);
            var ranks = Array.ConvertAll(knots, knot => MidRank(values, knot) / values.Length);
            var scores = Array.ConvertAll(ranks, Special.NormalQuantile);
            HoldEnds(scores);
            atKnots = [scores, Array.ConvertAll(scores, Math.Abs), ranks];
            atRows = Array.ConvertAll(atKnots, _ => new double[values.Length]);
            Interpolate(values);
        }

        Coefficients = new double[levels is null ? atKnots.Length : knots.Length];
        gradient = new double[Coefficients.Length];
        curvature = new double[Coefficients.Length];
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
        Total(scores, information);
        var gain = 0.0;
        for (var j = 0; j < gradient.Length; j++)
        {
            gain += gradient[j] * gradient[j] / (curvature[j] + Precision(j)) - Math.Log(1 + curvature[j] / Precision(j));
        }

        return gain / 2;
    }

    /// <summary>Takes a scoring step toward the posterior mode, adds it to the log spreads, and returns its squared length.</summary>
    public double Step(double[] scores, double[] information, Span<double> logSpreads)
    {
        // The score is bounded, so far from the mode a full step is short; near it, the step is cut to what cannot overshoot.
        const double MaxStep = 0.7;
        Total(scores, information);
        var change = gradient;
        var moved = 0.0;
        for (var j = 0; j < change.Length; j++)
        {
            var step = (change[j] - Coefficients[j] * Precision(j)) / (curvature[j] + Precision(j));
            change[j] = Math.Clamp(step, -MaxStep, MaxStep);
            Coefficients[j] += change[j];
            moved += step * step * (curvature[j] + Precision(j));
        }

        for (var row = 0; levels is not null && row < logSpreads.Length; row++)
        {
            logSpreads[row] += change[levels[row]];
        }

        for (var shape = 0; shape < atRows.Length; shape++)
        {
            Spans.MultiplyAdd(atRows[shape], change[shape], logSpreads, logSpreads);
        }

        return moved;
    }

    /// <summary>The log of the factor by which the coefficients' freedom lowers the evidence below the likelihood at their mode.</summary>
    public double OccamCost(double[] information)
    {
        Total(information, information);
        var cost = 0.0;
        for (var j = 0; j < Coefficients.Length; j++)
        {
            cost += Coefficients[j] * Coefficients[j] * Precision(j) + Math.Log(1 + curvature[j] / Precision(j));
        }

        return cost / 2;
    }

    /// <summary>The term, which averages zero over the rows.</summary>
    public SpreadTerm ToTerm()
    {
        var values = new double[knots.Length];
        if (levels is not null)
        {
            Spans.Subtract(Coefficients, levels.Average(level => Coefficients[level]), values);
        }

        for (var shape = 0; shape < atKnots.Length; shape++)
        {
            Spans.MultiplyAdd(atKnots[shape], Coefficients[shape], values, values);
        }

        return new(name, knots, values);
    }

    private static double[] KnotsOf(double[] values)
    {
        Span<int> ranks = stackalloc int[KnotShares.Length];
        for (var k = 0; k < ranks.Length; k++)
        {
            ranks[k] = (int)Math.Round(KnotShares[k] * (values.Length - 1));
        }

        double[] ordered = [.. values];
        Selection.Place(ordered, ranks);
        Span<double> found = stackalloc double[ranks.Length];
        var count = 0;
        foreach (var rank in ranks)
        {
            found[count] = ordered[rank];
            count += count > 0 && found[count] == found[count - 1] ? 0 : 1;
        }

        return [.. found[..count]];
    }

    /// <summary>The number of values below one, and half of those that equal it.</summary>
    private static double MidRank(double[] values, double value) =>
        (Spans.CountBelow(values, value) + Spans.CountBelow(values, Math.BitIncrement(value))) / 2.0;

    /// <summary>Keeps the outermost scores on the line through their neighbors, or a bounded covariate's spread would spike there.</summary>
    private void HoldEnds(double[] scores)
    {
        foreach (var (end, inward) in knots.Length > 4 ? [(0, 1), (knots.Length - 1, -1)] : Array.Empty<(int, int)>())
        {
            var next = end + inward;
            var slope = (scores[next] - scores[next + inward]) / (knots[next] - knots[next + inward]);
            scores[end] = scores[next] + Math.MinMagnitude(scores[end] - scores[next], slope * (knots[end] - knots[next]));
        }
    }

    private double Precision(int shape) => levels is null
        ? 1 / (ShapePriors[shape] * ShapePriors[shape])
        : 1 / (LevelPrior * LevelPrior);

    /// <summary>Fills in the shapes at the rows, centers them, and takes out of each what it shares with the earlier ones.</summary>
    private void Interpolate(double[] values)
    {
        for (var shape = 0; shape < atRows.Length; shape++)
        {
            SpreadTerm.Interpolate(knots, atKnots[shape], values, atRows[shape]);
        }

        for (var shape = 0; shape < atRows.Length; shape++)
        {
            var mean = Spans.Average(atRows[shape]);
            Spans.Subtract(atRows[shape], mean, atRows[shape]);
            Spans.Subtract(atKnots[shape], mean, atKnots[shape]);
            for (var earlier = 0; earlier < shape; earlier++)
            {
                // With few knots a shape may have nothing of its own left but rounding error, which must not be scaled up.
                var size = Spans.SumOfSquares(atRows[earlier]) + 1e-12;
                var shared = Spans.Dot(atRows[earlier], atRows[shape]) / size;
                Spans.MultiplyAdd(atRows[earlier], -shared, atRows[shape], atRows[shape]);
                Spans.MultiplyAdd(atKnots[earlier], -shared, atKnots[shape], atKnots[shape]);
            }
        }
    }

    /// <summary>Overwrites the gradient and the curvature in each coefficient.</summary>
    private void Total(double[] scores, double[] information)
    {
        Array.Clear(gradient);
        Array.Clear(curvature);
        for (var row = 0; levels is not null && row < levels.Length; row++)
        {
            gradient[levels[row]] += scores[row];
            curvature[levels[row]] += information[row];
        }

        for (var shape = 0; shape < atRows.Length; shape++)
        {
            gradient[shape] = Spans.Dot(atRows[shape], scores.AsSpan(0, atRows[shape].Length));
            curvature[shape] = RowKernels.WeightedSum(atRows[shape], atRows[shape], information);
        }
    }
}
