namespace Disparity;

/// <summary>
/// The variance when rows near in time are correlated. Blocks of consecutive periods are taken as clusters, and the
/// estimate is averaged over where the blocks begin. That is nearly Newey and West's, but corrected for leverage,
/// which a trend has much of, and with degrees of freedom.
/// </summary>
internal sealed class SerialVariance : ScoreVariance
{
    private const int MostShifts = 4;
    private const int FewestBlocks = 4;
    private const double MostPersistence = 0.97;

    // With 1.14, as Andrews found, the estimate's squared error is least. Intervals gain from longer blocks and less bias.
    private const double LengthFactor = 1.5;

    // In roots of the number of periods. Correlation at longer lags than the first shows only in blocks of some length.
    private const double ShortestBlock = 0.75;

    private readonly ClusterVariance[] shifts;

    public SerialVariance(WhitenedEquations equations, Grouping periods)
        : base(equations)
    {
        Persistence = PersistenceOf(equations, periods);
        var reach = 2 * Persistence / (1 - Persistence * Persistence);
        var length =
            Math.Max(ShortestBlock * Math.Sqrt(periods.Count), LengthFactor * Math.Cbrt(reach * reach * periods.Count));
        BlockLength = Math.Max(1, Math.Min((int)Math.Ceiling(length), periods.Count / FewestBlocks));
        var count = Math.Min(MostShifts, BlockLength);
        shifts = [.. Enumerable.Range(0, count)
            .Select(k => new ClusterVariance(equations, periods.Blocks(BlockLength, k * BlockLength / count)))];
        Meat = Combine(shifts.Select(shift => (1.0 / count, shift.Meat)));
        BetweenBlocks = new(Meat.Rows, Meat.Columns);
        if (BlockLength > 1)
        {
            var withinBlocks = Combine([(1, Meat), (-1, new ClusterVariance(equations, periods).Meat)]);
            Spectrum.Of(withinBlocks).AddTo(BetweenBlocks, value => MissedShare() * value);
        }

        Meat = Meat.Plus(BetweenBlocks);
    }

    public override Matrix Meat { get; }

    /// <summary>
    /// The part of the meat that the blocks cut off, and that is inferred from the correlation within them.
    /// </summary>
    public Matrix BetweenBlocks { get; }

    /// <summary>The correlation between the scores of consecutive periods.</summary>
    public double Persistence { get; }

    /// <summary>The number of periods in a block.</summary>
    public int BlockLength { get; }

    /// <summary>The average over K shifts has (2K² + 1) / 3K² of the variance of one.</summary>
    public override double Freedom(IReadOnlyList<double[]> contrasts) =>
        shifts.Average(shift => shift.Freedom(contrasts)) * 3 / (2 + 1.0 / (shifts.Length * shifts.Length));

    public override double UnseenShare(double[] contrast) => shifts.Average(shift => shift.UnseenShare(contrast));

    /// <summary>
    /// That of the level, or of all directions together if that is more. Neither depends on how terms are coded.
    /// </summary>
    private static double PersistenceOf(WhitenedEquations equations, Grouping periods)
    {
        var model = equations.Model;
        var scores = equations.ScoreSums(periods, model.Frequencies);
        var row = new double[scores.Columns];
        var before = new double[scores.Columns];
        double products = 0, squares = 0;
        for (var period = 0; period < scores.Rows; period++)
        {
            scores.CopyRow(period, row);
            var whitened = equations.Whiten(row)[..model.MeanCoefficients];
            products += Spans.Dot(whitened, before.AsSpan(0, whitened.Length));
            squares += Spans.SumOfSquares(whitened);
            before = whitened;
        }

        var level = periods.Sums(LikelihoodObjective.Combine(equations.Equations.Scores.Column(0), model.Frequencies));
        var ofLevel = model.Inputs is null ? Spans.Dot(level.AsSpan(1), level.AsSpan(..^1)) / Spans.SumOfSquares(level) : 0;
        var largest = double.MaxNumber(double.MaxNumber(0, ofLevel), products / squares);

        // Residuals from a level and a trend understate it by about this much.
        return Math.Min(largest + (2 + 4 * largest) / scores.Rows, MostPersistence);
    }

    /// <summary>
    /// In a first-order autoregression, the covariance between blocks over that between periods within them.
    /// </summary>
    private double MissedShare()
    {
        var between = (1 - Math.Pow(Persistence, BlockLength)) / (BlockLength * (1 - Persistence));
        return Math.Min(1, between / (1 - between));
    }
}
