namespace Disparity;

/// <summary>
/// The steps of the weighted method, for any design: find the roots of every reading on a sample, blend them, follow the
/// best on all the rows, and solve with the blended weights.
/// </summary>
internal sealed class WeightedFit(Model model, DisparityMeasure disparity, CancellationToken cancellationToken)
{
    /// <summary>Whether a spread that changes with the covariates is looked for.</summary>
    public bool FindsSpread { get; init; } = true;

    /// <summary>A θ that is known to be good, which spares the search for starts.</summary>
    public double[]? Start { get; init; }

    /// <summary>Whether the standard errors will come from a sandwich.</summary>
    public bool UsesSandwich { get; init; } = true;

    private Solver Solver => field ??= Solver.For(model, UsesSandwich);

    /// <summary>The readings in which rows are sound that the family's own roots take for outliers.</summary>
    private Func<RootSearch, List<Root>>[] Readings =>
        FindsSpread ? [SpreadReadings.Explore, WiderReadings.Explore] : [WiderReadings.Explore];

    public WeightedSolution Solve()
    {
        var verdict = model.Frame.Absorbed is not null && model.Distribution.IsQuasi
            ? AbsorbedAmounts.Judge(Solver.Model, disparity, cancellationToken)
            : Judge();
        if (verdict.Exact is { } exact)
        {
            return new(verdict, exact, Solver.Model, exact.Theta);
        }

        if (model.Frame.Sampling.Weights is { } sampling)
        {
            // Weighting by a spread that was found would change what the estimate is of.
            verdict = verdict with { Model = Solver.Model, Spread = null, Factors = sampling };
        }

        var fit = Solver.Solve(verdict, cancellationToken);
        return fit with
        {
            Solution = fit.Solution with
            {
                Converged = fit.Solution.Converged && verdict.Converged,
                RowWeights = verdict.Weights,
                HasHeavyTails = verdict.HasHeavyTails,
                Warnings = [.. fit.Solution.Warnings, .. verdict.Warnings],
            },
        };
    }

    public Verdict Judge()
    {
        var rows = new RowSubset(Solver.Judgeable(null), model.Rows);
        if (rows.IsEmpty)
        {
            return Verdict.AllSound(Solver.Model);
        }

        var judged = rows.Of(Solver.Model);
        var sample = new RowSubset(Solver.SampleOf(judged), judged.Rows);
        var search = new RootSearch(Solver.EquationsOf(sample.Of(judged)), disparity, cancellationToken);
        if (WiderReadings.Required(search) is { } required)
        {
            return Conclude(required, search, rows, sample);
        }

        var equations = search.Equations;
        var starts = Start is null ? equations.Starts(cancellationToken) : [equations.Adopt(new(Start, 1))];
        if (ExactFit.Find(starts, equations, judged, cancellationToken) is { } exact)
        {
            return new(Solver.Model, exact.Theta, exact.RowWeights!) { Exact = exact };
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
            ? Solver.WithSpread(spread, blend.Best, rows, search)
            : Solver.Model;
        var judge = widening.Apply(fitted);
        var final = sample.IsAll ? blend : new([search.Continue(blend.Best, new(rows.Of(judge)) { Widening = widening })]);
        var weights = rows.Scatter(final.Average(rows.Count, root => root.Weights), 1);
        if (widening.ExtraZeros)
        {
            RemoteZeros.Discount(Solver.Model, weights);
        }

        var spreadWeights = fitted.Spread is null ? null : new SpreadWeights(fitted, blend.Best);
        return new(fitted, final.Best.State.Theta, weights)
        {
            Widening = widening,
            Spread = spreadWeights,
            Factors = spreadWeights?.Factors,
            LogScale = LinearEquations.Covers(judge) ? final.Average(root => LinearProblem.LogScaleOf(judge, root.State.Theta)) : null,
            LogShrinkage = final.Average(root => Math.Log(root.Weighting?.NormalVariance ?? 1)),
            HasHeavyTails = blend.Best.HasHeavyTails,
            Converged = final.Best.Converged,
            Scores = rows.Scatter(final.Best.StandardScores(), 0),
            WeightSlopes = () => rows.Scatter(final.Average(rows.Count, root => root.WeightSlopes()), 0),
            Doubt = judge.Distribution.Link == model.Distribution.Link
                ? blend.Doubt(model.Dimension, onlyRivals: !sample.IsAll, withThresholds: model.Distribution.Levels is not null)
                : null,
            DisputedRows = [.. blend.DisputedRows.Select(row => rows[sample[row]]).Order()],
            Warnings = [.. widening == default ? search.Equations.Rounding?.Warnings() ?? [] : []],
        };
    }
}
