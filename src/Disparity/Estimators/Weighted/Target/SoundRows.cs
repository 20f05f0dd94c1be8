using MathNet.Numerics.Distributions;

namespace Disparity;

/// <summary>
/// Tells a root's faults from the rows that continue the bulk, on each side of the fit. Rows beyond a break in the tail are
/// faults. The others are as far as normal errors with faults explain them better than a long tail does.
/// </summary>
internal static class SoundRows
{
    // In scales: where rows count toward the share of faults. One normal row in 160 lies beyond it, on one side.
    private const double Far = 2.5;

    // Prior log odds against a tail. The root's own evidence has already spoken for normal errors, or for long tails.
    private const double AgainstTail = 5;
    private const double AgainstOwnTail = -1;

    // The log odds that a tail gains if the user asked for the mean. In a few dozen rows, scattered faults look like a tail.
    private const double ForMean = 4;

    // Of more rows, so many at even steps are compared. That bounds the work, and the say of a lump such as a ceiling.
    private const int MostRows = 100;

    // Degrees of freedom. With fewer, normal errors pass for long tails as often as not; with twice as many, they seldom do.
    private const double LeastFreedom = 14;

    // Fewer discounted rows cannot show a tail.
    private const int LeastRows = 3;

    /// <summary>A root's weights, raised to 1 as far as their rows are sound. Its own array if that changes none.</summary>
    public static double[] WeightsOf(Root root, Target target)
    {
        var model = root.Equations.Model;
        var weights = root.Weights;
        if (model.Distribution.IsContinuous is not [true] || (root.Discounted < LeastRows && !root.HasHeavyTails))
        {
            return weights;
        }

        var scores = root.StandardScores();
        foreach (var side in (ReadOnlySpan<int>)[1, -1])
        {
            var far = side < 0 ? Spans.CountBelow(scores, -Far) : scores.Length - Spans.CountBelow(scores, Far);
            if (far < LeastRows && !root.HasHeavyTails)
            {
                continue;
            }

            // Far out, the normal score of an amount grows only as its square root.
            var tail = new Tail(scores, side, model.Frequencies);
            var limit = tail.Break(model.Distribution.HasNormalErrors ? 1 : 2);
            var chance = ChanceOfTail(tail, limit, root, target);
            if (chance == 0 && !root.HasHeavyTails)
            {
                continue;
            }

            weights = weights == root.Weights ? LongArrays.Copy(weights) : weights;
            for (var row = 0; row < weights.Length; row++)
            {
                var size = side * scores[row];
                if (size >= 0)
                {
                    var ifNoTail = root.HasHeavyTails ? Math.Clamp(Far + 1 - size, 0, 1) : weights[row];
                    weights[row] = size < limit ? chance + (1 - chance) * ifNoTail : 0;
                }
            }
        }

        return weights;
    }

    /// <summary>How far a root has the rows to tell long tails from normal errors, from 0 to 1.</summary>
    public static double Discernment(Root root) => Math.Clamp(root.Equations.Freedom / LeastFreedom - 1, 0, 1);

    /// <summary>Weights of 0 for the rows beyond a break, and 1 for the others.</summary>
    public static double[] BeforeBreaks(double[] scores)
    {
        var above = new Tail(scores, 1).Break();
        var below = new Tail(scores, -1).Break();
        return Array.ConvertAll(scores, score => score < above && -score < below ? 1.0 : 0);
    }

    private static double ChanceOfTail(Tail tail, double limit, Root root, Target target)
    {
        var first = tail.Sizes.Length - Spans.CountBelow(tail.Sizes, limit);
        var stride = (tail.Sizes.Length - first) / MostRows + 1;
        var some = new int[(tail.Sizes.Length - first) / stride];
        for (var k = 0; k < some.Length; k++)
        {
            some[k] = first + k * stride + stride / 2;
        }

        var sizes = Gather.Rows(tail.Sizes, some);
        if (sizes is not [> Far, ..])
        {
            return root.HasHeavyTails ? 1 : 0;
        }

        var counts = Gather.Rows(tail.Counts, some);
        var logOdds = AsTail(sizes, counts) - AsFaults(sizes, counts) - (root.HasHeavyTails ? AgainstOwnTail : AgainstTail);
        logOdds += target == Target.Mean ? ForMean : 0;

        // A faint chance counts for nothing, since even a little weight on far rows moves a mean.
        return Math.Clamp(0.5 + logOdds / 2, 0, 1) * Discernment(root);
    }

    /// <summary>
    /// The log likelihood of the generalized Pareto distribution, maximized over its index divided by its scale.
    /// </summary>
    private static double AsTail(double[] sizes, double[] counts)
    {
        var total = Spans.Sum(counts);
        var logs = new double[sizes.Length];
        var best = double.NegativeInfinity;
        for (var rate = 1 / 256.0; rate <= 4; rate *= 4)
        {
            Spans.Multiply(sizes, rate, logs);
            Spans.Add(logs, 1 - rate, logs);
            Spans.Log(logs, logs);
            var index = Spans.Dot(logs, counts) / total;
            best = Math.Max(best, -total * (Math.Log(index / rate) + index + 1));
        }

        return best;
    }

    /// <summary>The log likelihood of normal errors mixed with one normal heap of faults, where the far rows lie.</summary>
    private static double AsFaults(double[] sizes, double[] counts)
    {
        var far = LongArrays.Copy(counts);
        far.AsSpan(^Spans.CountBelow(sizes, Far)).Clear();
        var faults = Spans.Sum(far);
        var center = Spans.Dot(far, sizes) / faults;
        var width = Math.Sqrt((RowKernels.WeightedSum(far, sizes, sizes) - faults * center * center + 1) / (faults + 1));
        var share = faults / (Spans.Sum(counts) + 1);
        var ofSound = (1 - share) / Special.NormalCdf(-1);
        var sum = 0.0;
        for (var k = 0; k < sizes.Length; k++)
        {
            var asSound = ofSound * Normal.PDF(0, 1, sizes[k]);
            var asFault = share * Normal.PDF(center, width, sizes[k]);
            sum += counts[k] * Math.Log(asSound + asFault);
        }

        return sum;
    }
}
