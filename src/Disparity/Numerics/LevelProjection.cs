using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Weighted least squares on the indicators of some factors, in time and memory linear in the rows and levels. The
/// first factor is eliminated exactly, and conjugate gradients solve for the others. It owns scratch space.
/// </summary>
/// <param name="factors">The factors.</param>
/// <param name="links">Their links, if they are two, which make the iteration quicker.</param>
internal sealed class LevelProjection(IReadOnlyList<Grouping> factors, LevelLinks? links = null)
{
    /// <summary>The relative residual of a solution that is as good as rounding allows.</summary>
    public const double Exact = 1e-12;

    /// <summary>A level with no more weight has no effect.</summary>
    public const double NoWeight = 1e-300;

    // Only levels that are linked in one long chain need more.
    private const int MaxIterations = 10_000;

    // A direction with less than this share of its weight left is one in which the factors overlap.
    private const double Overlap = 1e-13;

    private readonly double[] scratch = LongArrays.Unset<double>(factors.Count > 1 ? factors[0].Codes.Length : 0);
    private double[] weights = [];
    private double[] linkWeights = [];
    private double[] secondWeights = [];
    private double[][] inverses = [];

    /// <summary>Whether the last solution reached its tolerance.</summary>
    public bool Converged { get; private set; } = true;

    /// <summary>Sets the rows' weights, which are not copied.</summary>
    public void Reweigh(double[] rowWeights)
    {
        weights = rowWeights;
        inverses = [.. factors.Select(factor => factor.Sums(rowWeights))];
        if (links is not null)
        {
            linkWeights = links.Weigh(rowWeights);
            secondWeights = [.. inverses[1]];
        }

        foreach (var totals in inverses)
        {
            foreach (ref var total in totals.AsSpan())
            {
                total = total > NoWeight ? 1 / total : 0;
            }
        }
    }

    /// <summary>Each factor's effects in the regression of some values on the levels.</summary>
    public double[][] Solve(double[] values, double tolerance)
    {
        var effects = new double[factors.Count][];
        effects[0] = Means(0, values);
        if (factors.Count == 1)
        {
            return effects;
        }

        values.CopyTo(scratch, 0);
        factors[0].Add(effects[0], -1, scratch);
        SolveOthers(effects, tolerance);

        // A level of very little weight has no say in when the iteration stops, so each is settled on its own.
        values.CopyTo(scratch, 0);
        Add(effects, -1, scratch);
        for (var sweep = 0; sweep <= factors.Count; sweep++)
        {
            var k = sweep % factors.Count;
            var means = Means(k, scratch);
            factors[k].Add(means, -1, scratch);
            Spans.Add(effects[k], means, effects[k]);
        }

        return effects;
    }

    /// <summary>Takes the levels' effects out of some values, and returns those effects.</summary>
    public double[][] Demean(double[] values, double tolerance)
    {
        var effects = Solve(values, tolerance);
        Add(effects, -1, values);
        return effects;
    }

    /// <summary>Adds a multiple of its levels' effects to each row.</summary>
    public void Add(double[][] effects, double multiple, double[] values)
    {
        for (var k = 0; k < effects.Length; k++)
        {
            factors[k].Add(effects[k], multiple, values);
        }
    }

    /// <summary>The weighted mean of some values in each level of one factor.</summary>
    public double[] Means(int factor, double[] values)
    {
        var means = factors[factor].Sums(values, weights);
        Spans.Multiply(means, inverses[factor], means);
        return means;
    }

    /// <summary>Fills in all effects but the first's, for the values in the scratch space, which that one has left.</summary>
    private void SolveOthers(double[][] effects, double tolerance)
    {
        int[] others = [.. Enumerable.Range(1, factors.Count - 1)];
        double[] inverse = [.. others.SelectMany(k => inverses[k])];
        var residual = OthersSums();
        var solution = new double[inverse.Length];
        var direction = new double[inverse.Length];
        var scaled = new double[inverse.Length];
        Spans.Multiply(residual, inverse, direction);
        var size = Spans.Dot(residual, direction);

        // Values that are nearly free of the levels already need not be made ever more so.
        var enough = Math.Max(tolerance * tolerance * size, Math.Max(1e-28, Math.Pow(tolerance, 6)) * WeightedSquares(scratch));
        var iterations = 0;
        for (; size > enough && iterations < MaxIterations; iterations++)
        {
            var (image, whole) = links is null ? ImageInOthers(direction) : ImageInSecond(links, direction);
            var curvature = Spans.Dot(direction, image);
            if (!(curvature > Overlap * whole))
            {
                break;
            }

            Spans.MultiplyAdd(direction, size / curvature, solution, solution);
            Spans.MultiplyAdd(image, -size / curvature, residual, residual);
            Spans.Multiply(residual, inverse, scaled);
            var next = Spans.Dot(residual, scaled);
            Spans.MultiplyAdd(direction, next / size, scaled, direction);
            size = next;
            CancellationToken.None.ThrowIfStopped();
        }

        Converged = iterations < MaxIterations;
        var start = 0;
        foreach (var k in others)
        {
            effects[k] = solution[start..(start + factors[k].Count)];
            start += factors[k].Count;
        }
    }

    /// <summary>
    /// The weighted sums, by the other factors' levels, of what the first factor leaves of some effects of theirs; and the
    /// weighted sum of squares of those effects.
    /// </summary>
    private (double[] Image, double Whole) ImageInOthers(double[] direction)
    {
        Array.Clear(scratch);
        var first = 0;
        foreach (var factor in factors.Skip(1))
        {
            factor.Add(direction.AsSpan(first, factor.Count), 1, scratch);
            first += factor.Count;
        }

        var whole = WeightedSquares(scratch);
        factors[0].Add(Means(0, scratch), -1, scratch);
        return (OthersSums(), whole);
    }

    /// <summary>The same for the usual two factors, from their links rather than their rows.</summary>
    private (double[] Image, double Whole) ImageInSecond(LevelLinks pairs, double[] direction) =>
        (pairs.Image(linkWeights, direction), RowKernels.WeightedSum(secondWeights, direction, direction));

    private double[] OthersSums() => factors.Count == 2
        ? factors[1].Sums(scratch, weights)
        : [.. factors.Skip(1).SelectMany(factor => factor.Sums(scratch, weights))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WeightedSquares(double[] values) => RowKernels.WeightedSum(weights, values, values);
}
