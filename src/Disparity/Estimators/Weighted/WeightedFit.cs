namespace Disparity;

/// <summary>
/// The steps of the weighted method: find the roots of every reading on a sample, blend them, and fit all the rows with the
/// blended weights. It owns scratch space.
/// </summary>
internal sealed class WeightedFit
{
    // A spread counts for nothing below this probability, in full above one minus it, and in proportion between.
    private const double LeastSpreadShare = 0.25;

    // In scales. Wide enough that a weight's slope is not at the mercy of one row on the edge of being discounted.
    private const double Shift = 0.15;

    private readonly Model model;
    private readonly DisparityMeasure disparity;
    private readonly CancellationToken cancellationToken;
    private readonly int[]? sampleRows;
    private readonly WeightedEquations equations;
    private readonly Dictionary<WeightedEquations, Widening> widenings = [];

    public WeightedFit(Model model, DisparityMeasure disparity, CancellationToken cancellationToken)
    {
        this.model = model.WithSpread(null);
        this.disparity = disparity;
        this.cancellationToken = cancellationToken;
        sampleRows = ComparisonSample.For(this.model);
        equations = EquationsOf(sampleRows is null ? this.model : this.model.Select(sampleRows));
    }

    /// <summary>Whether a spread that changes with the covariates is looked for.</summary>
    public bool FindsSpread { get; init; } = true;

    /// <summary>A θ that is known to be good, which spares the search for starts.</summary>
    public double[]? Start { get; init; }

    private Rounding? Rounding => (equations as LinearEquations)?.Rounding;

    public Reading Solve()
    {
        var wider = new WiderReadings(equations.Model, disparity, cancellationToken);
        if (WiderReadings.Required(equations.Model) is { } required)
        {
            return Finish(Note(required, wider.Explore(required)));
        }

        var starts = Start is null ? equations.Starts(cancellationToken) : [AsStart(Start)];
        if (starts is [var first, ..] && ExactFit.IsSuggestedBy(first))
        {
            if (ExactFit.From(first, sampleRows is null ? equations : EquationsOf(model), cancellationToken) is { } exact)
            {
                return new(exact, model, model, exact.Theta);
            }

            starts.RemoveAll(start => start.Coefficients.Contains(double.NegativeInfinity));
        }

        var roots = new RootSearch(equations, disparity, cancellationToken).Explore(starts);
        var best = Root.Likeliest(roots)!;
        if (FindsSpread && SpreadReadings.Applies(equations.Model))
        {
            var changing = SpreadReadings.Explore(roots, starts, disparity, cancellationToken);
            if (changing.Count > 0 && IsProbable(changing, roots))
            {
                roots.AddRange(changing);
            }
        }

        foreach (var (widening, found) in wider.Explore(best, starts))
        {
            roots.AddRange(Note(widening, found));
        }

        return Finish(roots);
    }

    /// <summary>Whether the roots under a changing spread are probable enough, beside the others, to count.</summary>
    public static bool IsProbable(List<Root> changing, List<Root> others) => ShareOf(changing, others) > LeastSpreadShare;

    private static double ShareOf(List<Root> some, List<Root> others)
    {
        var highest = some.Concat(others).Max(root => root.Evidence);
        var part = some.Sum(root => Math.Exp(root.Evidence - highest));
        return part / (part + others.Sum(root => Math.Exp(root.Evidence - highest)));
    }

    /// <summary>The derivative of each of a root's weights in its own score; null if they are fixed.</summary>
    public static double[]? SlopesOf(Root root)
    {
        if (root.Weighting is null)
        {
            return null;
        }

        var scores = root.Equations.Scores;
        var above = LongArrays.Unset<double>(scores.Length);
        var below = LongArrays.Unset<double>(scores.Length);
        var scale = root.Equations.Judging(root.Scale);
        root.Equations.MoveTo(root.Coefficients);
        Spans.Add(scores, Shift * scale, scores);
        root.Weighting.Compute(scores, scale, above);
        Spans.Subtract(scores, 2 * Shift * scale, scores);
        root.Weighting.Compute(scores, scale, below);
        Spans.Add(scores, Shift * scale, scores);
        Spans.Subtract(above, below, above);
        Spans.Divide(above, 2 * Shift, above);
        return above;
    }

    private static WeightedEquations EquationsOf(Model some) =>
        LinearEquations.Covers(some) ? new LinearEquations(some) : new ModelEquations(some);

    private Candidate AsStart(double[] theta) => equations is LinearEquations linear
        ? new(theta[..^1], LinearProblem.ScaleOf(model, theta) / linear.Unit)
        : new(theta, 1);

    private List<Root> Note(Widening widening, List<Root> roots)
    {
        widenings[roots[0].Equations] = widening;
        return roots;
    }

    private Widening WideningOf(Root root) => widenings.GetValueOrDefault(root.Equations);

    private Reading Finish(List<Root> roots)
    {
        roots.RemoveAll(WiderReadings.DropsTheEvents);

        // With extra zeros the coefficients are those of the other rows, so such roots cannot be blended with the rest.
        var widening = WideningOf(Root.Likeliest(roots)!);
        var blend = new RootBlend(roots.FindAll(root => WideningOf(root).ExtraZeros == widening.ExtraZeros));
        var fitted = model.WithSpread(SpreadOf(blend, roots));
        var judge = widening == default ? fitted : widening.Apply(fitted);
        var final = sampleRows is null ? blend : new([Continue(blend.Best, judge)]);
        var weights = final.Average(model.Rows, root => root.Weights);
        if (widening.ExtraZeros)
        {
            RemoteZeros.Discount(model, weights);
        }

        var spread = fitted.Spread is null ? null : new SpreadWeights(fitted, blend.Best);
        var counted = LikelihoodObjective.Combine(weights, spread?.Factors)!;
        var judged = Refit(judge, final, counted);
        var solution = widening == default ? judged : QuasiLikelihood(weights);
        solution = solution with
        {
            Converged = solution.Converged && final.Best.Converged,
            RowWeights = weights,
            HasHeavyTails = blend.Best.HasHeavyTails,
            Doubt = judge.Distribution.Link == model.Distribution.Link || widening == default
                ? blend.Doubt(model.Dimension, onlyRivals: sampleRows is not null, withThresholds: model.Distribution.Levels is not null)
                : null,
            Warnings = [.. solution.Warnings, .. widening == default ? Rounding?.Warnings() ?? [] : []],
            CreateObjective = solution.IsExact ? null : ObjectiveOf(fitted, counted),
        };
        return new(solution, fitted, judge, judged.Theta)
        {
            Widening = widening == default ? null : widening,
            Spread = spread,
            WeightSlopes = () => final.Average(model.Rows, SlopesOf),
            DisputedRows = [.. blend.DisputedRows.Select(row => sampleRows?[row] ?? row).Order()],
        };
    }

    /// <summary>
    /// A closure of its own, since one in <see cref="Finish"/> would keep every root alive as long as the fit.
    /// </summary>
    private static Func<IObjective> ObjectiveOf(Model fitted, double[] weights) =>
        () => new LikelihoodObjective(fitted, weights);

    /// <summary>The spread, flattened as far as it is in doubt so that the fit does not jump; null if there is none.</summary>
    public static SpreadCurve? SpreadOf(RootBlend blend, List<Root> roots)
    {
        var share = blend.Average(root => root.Equations.Model.Spread is null ? 0 : 1);
        var factor = Math.Min(1, (share - LeastSpreadShare) / (1 - 2 * LeastSpreadShare));
        return factor > 0 ? roots.Select(root => root.Equations.Model.Spread).First(spread => spread is not null)!.Times(factor) : null;
    }

    /// <summary>Follows the sample's best root on all the rows, which may hold outliers that the sample lacks.</summary>
    private Root Continue(Root best, Model judge)
    {
        var theta = best.Equations.ThetaOf(best);
        WeightedEquations whole = best.Equations is ModelEquations general
            ? new ModelEquations(judge) { FirstGuess = theta, LowIsSound = general.LowIsSound }
            : new LinearEquations(judge, judge.Spread is null ? Rounding : Rounding! with { Step = 0 });
        var search = new RootSearch(whole, disparity, cancellationToken);
        var start = whole is LinearEquations linear
            ? new(best.Coefficients, LinearProblem.ScaleOf(judge, theta) / linear.Unit)
            : best.AsStart();
        IWeighting weighting = best.Weighting switch
        {
            HeavyTails gentle => gentle,
            StrayZeros zeros => new StrayZeros(zeros.Share, judge.Response.Column(0), search.Pearson(start.Scale)),
            _ => search.Pearson(start.Scale),
        };
        return search.Follow(start, weighting) ?? whole.Maximum(cancellationToken);
    }

    /// <summary>The weighted maximum-likelihood fit, with the scale in the units of normal errors.</summary>
    private Solution Refit(Model judge, RootBlend blend, double[] weights)
    {
        var best = blend.Best;
        if (best.Equations is LinearEquations linear)
        {
            var sigma = Math.Exp(blend.Average(root => Math.Log(root.Scale * ((LinearEquations)root.Equations).Unit)));
            var same = ReferenceEquals(linear.Model, judge) ? linear : new(judge, linear.Rounding);
            return new(same.Solve(weights, sigma));
        }

        var solution = MaximumLikelihoodEstimator.Maximize(judge, best.Coefficients, weights, cancellationToken);
        if (!solution.IsExact)
        {
            judge.Scale?.AddConstant(solution.Theta, -blend.Average(root => Math.Log(root.Weighting?.NormalVariance ?? 1)) / 2);
        }

        return solution;
    }

    /// <summary>The family's own equations, which estimate the mean whatever the variance, on the rows that a wider model keeps.</summary>
    private Solution QuasiLikelihood(double[] weights) =>
        MaximumLikelihoodEstimator.Maximize(model, model.Start(false, cancellationToken), weights, cancellationToken);
}
