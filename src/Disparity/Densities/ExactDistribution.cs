namespace Disparity;

/// <summary>
/// A known distribution of the response at each row of a design, to fit in place of data. Fitting it shows an
/// estimator's bias under contamination with no sampling noise, as in the paper's Sections 5 and 7.2.
/// </summary>
public sealed class ExactDistribution
{
    private const int MaxNodes = 100_000, NodesPerScale = 8;
    private const double Negligible = 1e-18;

    // Each row's probabilities at whole multiples of the step.
    private readonly IReadOnlyList<IReadOnlyDictionary<long, double>> rows;
    private readonly double step;

    private ExactDistribution(IEnumerable<IReadOnlyDictionary<long, double>> rows, double step, bool isContinuous, ExactDistribution? clean) =>
        (this.rows, this.step, IsContinuous, Clean) = ([.. rows], step, isContinuous, clean ?? this);

    /// <summary>The number of rows.</summary>
    public int Rows => rows.Count;

    /// <summary>Whether the response is continuous.</summary>
    public bool IsContinuous { get; }

    /// <summary>The distribution before any contamination.</summary>
    internal ExactDistribution Clean { get; }

    /// <summary>Any distribution on the counts 0, 1, 2 and so on.</summary>
    /// <param name="probabilities">For each row, the probability of each count in turn.</param>
    public static ExactDistribution Discrete(IEnumerable<IReadOnlyList<double>> probabilities) => new(
        probabilities.Select((row, index) => row.All(probability => probability >= 0) && Math.Abs(row.Sum() - 1) < 1e-6
            ? row.Index().Where(count => count.Item > Negligible).ToDictionary(count => (long)count.Index, count => count.Item)
            : throw Refusal.Of($"The probabilities of row {index + 1} must be 0 or more and add up to 1, but they add up to {row.Sum()}.")),
        1,
        false,
        null);

    /// <summary>Binomial counts.</summary>
    /// <param name="trials">The number of trials in every row.</param>
    /// <param name="probabilities">Each row's probability of a success.</param>
    public static ExactDistribution Binomial(int trials, IEnumerable<double> probabilities) => Discrete(probabilities.Select(probability =>
        trials is >= 1 and < MaxNodes && probability is >= 0 and <= 1
            ? Enumerable.Range(0, trials + 1).Select(count => MathNet.Numerics.Distributions.Binomial.PMF(probability, trials, count)).ToArray()
            : throw Refusal.Of(
                $"A binomial distribution needs 1 to {MaxNodes:N0} trials and probabilities from 0 to 1, "
                + $"but has {trials} and {probability}.")));

    /// <summary>Poisson counts.</summary>
    /// <param name="means">Each row's mean.</param>
    public static ExactDistribution Poisson(IEnumerable<double> means) => Discrete(means.Select(mean => mean is > 0 and <= MaxNodes
        ? Enumerable.Range(0, (int)(mean + 10 * Math.Sqrt(mean) + 30))
            .Select(count => MathNet.Numerics.Distributions.Poisson.PMF(mean, count))
            .ToArray()
        : throw Refusal.Of($"A Poisson mean must be above 0 and at most {MaxNodes:N0}, but it is {mean}.")));

    /// <summary>Normal responses.</summary>
    /// <param name="means">Each row's mean.</param>
    /// <param name="scale">The standard deviation.</param>
    public static ExactDistribution Normal(IEnumerable<double> means, double scale) => scale > 0 && double.IsFinite(scale)
        ? new(means.Select(mean => Bell(mean / scale * NodesPerScale, NodesPerScale)), scale / NodesPerScale, true, null)
        : throw Refusal.Of($"The scale of a normal distribution must be a positive number, but it is {scale}.");

    /// <summary>
    /// Moves a share of the probability to an outlying value: in every row (the paper's first contamination model), or in
    /// some (its second). For a continuous response the outliers are normal, with a quarter of the scale.
    /// </summary>
    /// <param name="fraction">The share, from 0 to 1.</param>
    /// <param name="value">The outlying response.</param>
    /// <param name="indices">The positions of the rows to contaminate, from 0; all if null.</param>
    public ExactDistribution Contaminate(double fraction, double value, IEnumerable<int>? indices = null)
    {
        var chosen = (indices ?? Enumerable.Range(0, Rows)).ToHashSet();
        if (!(fraction is >= 0 and <= 1) || chosen.Any(index => index < 0 || index >= Rows)
            || (!IsContinuous && !(value is >= 0 and < 1e15 && double.IsInteger(value))))
        {
            throw Refusal.Of(
                $"Contamination needs a fraction from 0 to 1, row positions from 0 to {Rows - 1}, "
                + $"and for a discrete response a value that is a count.");
        }

        var outliers = IsContinuous ? Bell(value / step, NodesPerScale / 4.0) : new() { [(long)value] = 1 };
        return new(rows.Select((row, index) => chosen.Contains(index) ? Mix(row) : row), step, IsContinuous, Clean);

        Dictionary<long, double> Mix(IReadOnlyDictionary<long, double> row) =>
            row.Keys.Union(outliers.Keys)
                .ToDictionary(
                    node => node, node => (1 - fraction) * row.GetValueOrDefault(node) + fraction * outliers.GetValueOrDefault(node));
    }

    /// <summary>Each row's likeliest response.</summary>
    internal double[] Modes() => [.. rows.Select(row => row.MaxBy(node => node.Value).Key * step)];

    /// <summary>The largest response with any probability.</summary>
    internal double Largest() => rows.Max(row => row.Keys.Max()) * step;

    /// <summary>The nodes. A power above 1 sharpens each row's distribution toward its mode.</summary>
    internal NodeTable Tabulate(double power = 1) => new([.. rows.Select(row => NodesOf([.. row.OrderBy(node => node.Key)], power))], null);

    private NodeSet NodesOf(KeyValuePair<long, double>[] nodes, double power)
    {
        var total = nodes.Sum(node => Math.Pow(node.Value, power));
        return new(
            Lanes.Padded([.. nodes.Select(node => node.Key * step)], nodes[0].Key * step),
            Lanes.Padded([.. nodes.Select(_ => Math.Log(step))], 0),
            Lanes.Padded([.. nodes.Select(node => Math.Pow(node.Value, power) / total)], 0));
    }

    /// <summary>A normal distribution, in steps.</summary>
    private static Dictionary<long, double> Bell(double center, double width) => Math.Abs(center) < 1e15
        ? Enumerable.Range(-(int)(9 * width), (int)(18 * width) + 1).Select(offset => (long)center + offset)
            .ToDictionary(node => node, node => MathNet.Numerics.Distributions.Normal.PDF(center, width, node))
        : throw Refusal.Of($"The means and outlying values must be finite, and within 1e14 scales of zero.");
}
