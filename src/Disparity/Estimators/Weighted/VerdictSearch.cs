namespace Disparity;

/// <summary>
/// Judges the rows of any design: it finds the roots of every reading on a sample, blends them, and follows the best on
/// all the rows.
/// </summary>
internal sealed class VerdictSearch(Solver solver, DisparityMeasure disparity, CancellationToken cancellationToken)
{
    public Target Target { get; init; }

    /// <summary>Whether a spread that changes with the covariates is looked for.</summary>
    public bool FindsSpread { get; init; } = true;

    /// <summary>A θ that is known to be good, which spares the search for starts.</summary>
    public double[]? Start { get; init; }

    /// <summary>For each cluster column, how alike its rows are as evidence; null if they are independent.</summary>
    public double[]? Clustering { get; init; }

    private Model Model => solver.Model;

    /// <summary>The readings in which rows are sound that the family's own roots take for outliers.</summary>
    private Func<RootSearch, List<Root>>[] Readings =>
        FindsSpread ? [SpreadReadings.Explore, WiderReadings.Explore] : [WiderReadings.Explore];

    public Verdict Judge()
    {
        var rows = new RowSubset(solver.Judgeable(null), Model.Rows);
        if (rows.IsEmpty)
        {
            return Verdict.AllSound(Model);
        }

        var judged = rows.Of(Model);
        var sample = new RowSubset(solver.SampleOf(judged), judged.Rows);
        var equations = solver.EquationsOf(JudgingCounts.Apply(sample.Of(judged), Clustering));
        var search = new RootSearch(equations, disparity, cancellationToken);
        if (WiderReadings.Required(search) is { } required)
        {
            return Conclude(required, search, rows, sample);
        }

        var starts = Start is null ? equations.Starts(cancellationToken) : [equations.Adopt(new(Start, 1))];
        if (ExactFit.Find(starts, equations, judged, cancellationToken) is { } exact)
        {
            return new(Model, exact.Theta, exact.RowWeights!) { Exact = exact };
        }

        search.Explore(starts.FindAll(start => !start.Theta.Contains(double.NegativeInfinity)));
        return Conclude([.. search.Roots, .. Readings.SelectMany(reading => reading(search))], search, rows, sample);
    }

    private Verdict Conclude(List<Root> roots, RootSearch search, RowSubset rows, RowSubset sample)
    {
        roots.RemoveAll(WiderReadings.DropsTheEvents);

        // With extra zeros the coefficients are those of the other rows, so such roots cannot be blended with the rest.
        var widening = Root.Likeliest(roots)!.Equations.Reading.Widening;
        var blend = new RootBlend(roots.FindAll(root => root.Equations.Reading.Widening.ExtraZeros == widening.ExtraZeros));
        var fitted = SpreadReadings.Blend(blend, roots) is { } spread
            ? solver.WithSpread(spread, blend.Best, rows, search)
            : Model;
        var judge = widening.Apply(fitted);
        var final = sample.IsAll
            ? blend
            : new([search.Continue(blend.Best, new(JudgingCounts.Apply(rows.Of(judge), Clustering)) { Widening = widening })]);

        // A tail that the sample does not show is not looked for in all the rows.
        var mayHaveTails = sample.IsAll || SoundRows.WeightsOf(blend.Best, Target) != blend.Best.Weights;
        var sound = final.Agreeing.ToDictionary(
            root => root.Weights, root => mayHaveTails ? SoundRows.WeightsOf(root, Target) : root.Weights);
        var hasTails = final.Agreeing.Any(HasTail);
        var weights = Averaged(root => root.Weights, 1);
        var soundWeights = hasTails ? Averaged(root => sound[root.Weights], 1) : null;
        if (widening.ExtraZeros)
        {
            RemoteZeros.Discount(Model, weights);
            RemoteZeros.Discount(Model, soundWeights ?? weights);
        }

        var discernment = SoundRows.Discernment(final.Best);
        var spreadWeights = fitted.Spread is null ? null : new SpreadWeights(fitted, sample.Count);
        return new(fitted, final.Best.State.Theta, weights)
        {
            SoundWeights = soundWeights,
            AboutPlainFit = fitted.Spread is null ? null : () => AboutPlainFit(blend, search, rows),
            Widening = widening,
            Spread = spreadWeights,
            Factors = spreadWeights?.Factors(),
            LogScale = LinearEquations.Covers(judge)
                ? final.Average(root => LinearProblem.LogScaleOf(judge, root.State.Theta))
                : null,
            LogShrinkage = final.Average(root => Math.Log(root.Weighting?.NormalVariance ?? 1)),
            HasHeavyTails = blend.Best.HasHeavyTails,
            TailShare = RootBlend.Sureness(final.Average(root => HasTail(root) ? 1 : 0)) * discernment,
            HasFoundTails = widening == default && final.Agreeing.All(HasTail) && discernment > 0,
            Converged = final.Best.Converged,
            Scores = () => rows.Scatter(final.Best.StandardScores(), 0),
            WeightSlopes = () => Averaged(root => root.WeightSlopes(), 0),
            SoundWeightSlopes = () => Averaged(root => HasTail(root) ? null : root.WeightSlopes(), 0),
            Doubt = judge.Distribution.Link == Model.Distribution.Link
                ? blend.Doubt(Model.Dimension, onlyRivals: !sample.IsAll, withThresholds: Model.Distribution.Levels is not null)
                : null,
            DisputedRows = [.. blend.DisputedRows.Select(row => rows[sample[row]]).Order()],
            Rounding = Model is { Precisions: null, Mean.Offset: null } && rows.IsAll ? search.Equations.Rounding : null,
            Warnings = [.. widening == default ? search.Equations.Rounding?.Warnings() ?? [] : []],
        };

        bool HasTail(Root root) => sound[root.Weights] != root.Weights;

        double[] Averaged(Func<Root, double[]?> values, double ofUnjudged) =>
            rows.Scatter(final.Average(rows.Count, values), ofUnjudged);
    }

    /// <summary>The model with the spread that the sound rows show about their plain fit, if they show any.</summary>
    private Model AboutPlainFit(RootBlend blend, RootSearch search, RowSubset rows)
    {
        var weights = blend.Average(blend.Best.Weights.Length, root => SoundRows.WeightsOf(root, Target));
        var plain = search.Equations.Follow(search.Best.State, new FixedWeights(weights), [], cancellationToken);
        return plain is not null && new SpreadSearch(plain).Find(plain, withOutliers: false) is var (curve, _)
            ? solver.WithSpread(curve, plain, rows, search)
            : Model;
    }
}
