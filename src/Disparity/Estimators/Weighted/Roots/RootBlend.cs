namespace Disparity;

/// <summary>
/// The roots weighed by their evidence. Those that nearly agree with the best are averaged, so a borderline row is partly
/// discounted and the fit does not jump. A rival far from the best is not, since halfway between them fits nothing: it widens
/// the intervals instead.
/// </summary>
internal sealed class RootBlend
{
    /// <summary>
    /// A root with less than this share of the best one's is dropped, or it would lend gross outliers a little weight.
    /// </summary>
    public const double MinShare = 0.02;

    // A reading counts for nothing below this probability, in full above one minus it, and in proportion between.
    private const double LeastProbability = 0.25;

    // One row more or less moves the evidence by several units, so it is divided by this before it counts as doubt.
    private const double RivalTemperature = 2;

    // The credit for leverage is a belief about faults, not data. A root stays in doubt if it is plausible with this share of it.
    private const double SureCredit = 0.6;

    // The share of the doubt from which rivals are named.
    private const double RivalShareToWarn = 0.15;

    // The share of a gap's square that, as a variance, makes a 95% interval just span the gap: 1/1.96².
    private const double ReachingShare = 0.27;

    // In squared standard errors: what a root that is not named may add, which at most doubles one of them.
    private const double MostUnnamedDoubt = 3;

    // A rival is this far from the best root, in squared standard errors, plus 2 for each coefficient.
    private const double RivalDistance = 20;

    private readonly List<(Root Root, double Share)> agreeing = [], rivals = [], plausible = [];

    public RootBlend(IReadOnlyList<Root> roots)
    {
        Best = Root.Likeliest(roots)!;
        foreach (var root in roots)
        {
            var gap = ReferenceEquals(root, Best) ? 0 : root.Evidence - Best.Evidence;
            var unsure = (1 - SureCredit) * Math.Max(0, Best.LeverageCredit - root.LeverageCredit);
            var doubt = Math.Exp(Math.Min(0, gap + unsure) / RivalTemperature);
            if (!(doubt > MinShare))
            {
                continue;
            }

            plausible.Add((root, doubt));
            if (gap < 0 && IsRival(root))
            {
                rivals.Add(plausible[^1]);
            }
            else if (Math.Exp(gap) > MinShare && !Array.Exists(Best.GrossRows, row => root.Weights[row] > Best.Weights[row] + 0.5))
            {
                agreeing.Add((root, Math.Exp(gap)));
            }
        }
    }

    public Root Best { get; }

    /// <summary>The roots that are averaged.</summary>
    public IEnumerable<Root> Agreeing => agreeing.Select(item => item.Root);

    /// <summary>The most probable rival, if the rivals are probable enough to tell the user.</summary>
    public Root? Rival =>
        rivals.Sum(item => item.Share) > RivalShareToWarn * plausible.Sum(item => item.Share) ? rivals.MaxBy(item => item.Share).Root : null;

    /// <summary>The rows that the best root keeps and its rival rejects, or the reverse.</summary>
    public IEnumerable<int> DisputedRows => Rival is { } rival
        ? Enumerable.Range(0, rival.Weights.Length).Where(row => Math.Abs(rival.Weights[row] - Best.Weights[row]) > 0.5)
        : [];

    /// <summary>How far a reading of some probability counts, so that the fit does not jump: from 0 to 1.</summary>
    public static double Sureness(double probability) =>
        Math.Clamp((probability - LeastProbability) / (1 - 2 * LeastProbability), 0, 1);

    /// <summary>The average, over the agreeing roots, of some quantity.</summary>
    public double Average(Func<Root, double> quantity)
    {
        double sum = 0, total = 0;
        foreach (var (root, share) in agreeing)
        {
            sum += share * quantity(root);
            total += share;
        }

        return sum / total;
    }

    /// <summary>The average, over the agreeing roots, of so many values. Null stands for zeros.</summary>
    public double[] Average(int length, Func<Root, double[]?> values)
    {
        if (agreeing.Count == 1)
        {
            return values(Best) ?? new double[length];
        }

        var sums = new double[length];
        foreach (var (root, share) in agreeing)
        {
            if (values(root) is { } some)
            {
                Spans.MultiplyAdd(some.AsSpan(0, length), share, sums, sums);
            }
        }

        Spans.Divide(sums, agreeing.Sum(item => item.Share), sums);
        return sums;
    }

    /// <summary>The covariance of the means' coefficients between the roots, in a matrix of some size; null for a single root.</summary>
    /// <param name="size">The length of θ.</param>
    /// <param name="onlyRivals">Whether the roots that agree count as one, as when they were found on a sample.</param>
    /// <param name="withThresholds">Whether the rest of θ counts too, as thresholds do that move with the intercept.</param>
    public Matrix? Doubt(int size, bool onlyRivals, bool withThresholds = false)
    {
        var doubted = onlyRivals ? rivals : plausible;
        if (Best.Information is null || doubted.Count < (onlyRivals ? 1 : 2))
        {
            return null;
        }

        var means = withThresholds ? size : Best.Information.Size;
        var center = Average(means, root => root.State.Theta);
        var doubt = new Matrix(size, size);
        var gap = new double[size];
        var total = plausible.Sum(item => item.Share);

        // Rivals that are named count enough for the intervals to reach them. No other root may widen them much unannounced.
        var isNamed = Rival is not null;
        var boost = Math.Max(1, ReachingShare * total / rivals.Sum(item => item.Share));
        foreach (var (root, share) in doubted)
        {
            Spans.Subtract(root.State.Theta.AsSpan(0, means), center.AsSpan(0, means), gap.AsSpan(0, means));
            var counted = isNamed && IsRival(root)
                ? boost * share / total
                : Math.Min(share / total, MostUnnamedDoubt / SquaredErrorsTo(root));
            Spectrum.AddOuterProduct(doubt, gap, counted);
        }

        return doubt;
    }

    private bool IsRival(Root root) => SquaredErrorsTo(root) > RivalDistance + 2 * Best.Information!.Size;

    private double SquaredErrorsTo(Root root)
    {
        var gap = new double[Best.Information!.Size];
        Spans.Subtract(root.State.Theta.AsSpan(0, gap.Length), Best.State.Theta.AsSpan(0, gap.Length), gap);
        Spans.Divide(gap, Best.State.Scale, gap);
        return Best.Information.SumOfSquares(gap);
    }
}
