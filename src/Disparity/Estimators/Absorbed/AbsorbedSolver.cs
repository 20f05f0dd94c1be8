namespace Disparity;

/// <summary>The solver of a model with absorbed levels: Gaussian, or Poisson. See docs/many-levels.md.</summary>
/// <param name="model">The model, without effects in its offset.</param>
/// <param name="usesSandwich">Whether a level's own residuals have a say in the variance of its effect.</param>
internal sealed class AbsorbedSolver(Model model, bool usesSandwich) : Solver(model)
{
    // Degrees of freedom. With fewer, no row can be told from the others.
    private const int LeastFreedom = 3;

    private readonly Layouts layouts = new(model.Frame);

    /// <summary>
    /// How finely a measured response is recorded, in the units of a row with a precision of 1; null for counts.
    /// </summary>
    private Rounding? Rounding => field ??= Model.Distribution.IsLinearNormal ? MeasureRounding() : null;

    public override int[]? Judgeable(int[]? rows)
    {
        var withMates = LevelSample.WithMates(Model, layouts.Of(Model), rows ?? [.. Enumerable.Range(0, Model.Rows)]);
        var isAll = withMates.Length == Model.Rows;
        var judged = isAll ? Model : Model.Select(withMates);
        if (judged.Rows == 0 || judged.Count() < layouts.Of(judged).Rank + Model.MeanCoefficients - 1 + LeastFreedom)
        {
            return [];
        }

        return isAll ? null : withMates;
    }

    public override int[]? SampleOf(Model judged) => LevelSample.For(judged, layouts.Of(judged));

    public override WeightedEquations EquationsOf(Model judged) => new AbsorbedEquations(new(judged), layouts, Rounding);

    /// <summary>A spread may follow the fitted values, so every row needs its levels' effects.</summary>
    public override Model WithSpread(SpreadCurve spread, Root root, RowSubset judged, RootSearch search)
    {
        var state = root.State;
        if (root.Weights.Length < judged.Count)
        {
            var whole = search.On(EquationsOf(judged.Of(Model)));
            state = whole.Equations.Adopt(state);
            if (spread.Terms.Any(FollowsLevels) && whole.Follow(state, HeavyTails.Strong) is { } gentle)
            {
                // Most levels were not in the sample.
                state = gentle.State;
                spread = new SpreadSearch(gentle).Find(gentle, withOutliers: true)?.Curve ?? spread.Times(0);
            }
        }

        var regression = new AbsorbedRegression(Model, layouts.Of(Model));
        var weights = judged.Scatter(state.Levels!.Weights, 1);
        regression.Restart(state.Theta);
        regression.Converge(weights, search.CancellationToken);
        return regression.WithEffects(weights).WithSpread(new(
            [.. spread.Terms.Select(term => FollowsLevels(term) ? OfEveryLevel(term) : term)],
            [.. regression.Slopes, 0]));
    }

    public override WeightedSolution Solve(Verdict verdict, CancellationToken cancellationToken)
    {
        var held = LongArrays.Copy(verdict.Weights);
        var scores = verdict.Scores?.Invoke();
        for (var row = 0; scores is not null && row < held.Length; row++)
        {
            held[row] = Math.Max(held[row], AbsorbedEquations.TraceWeight(scores[row]));
        }

        var counted = LikelihoodObjective.Combine(held, verdict.Factors)!;
        var regression = new AbsorbedRegression(verdict.Model, layouts.Of(Model));
        regression.Restart(verdict.Theta);
        var converged = regression.Converge(counted, cancellationToken);
        var variances = new LevelVariances(regression, verdict, Concentration.Of(regression, verdict.Weights, held, counted));
        var pearson = variances.PearsonDispersion();
        var logScale = verdict.LogScale ?? Math.Log(pearson) / 2;
        var isExact = Rounding is { } rounding && logScale <= Math.Log(rounding.ExactScale);
        var dispersion = regression.IsLinear || Model.Distribution.IsQuasi ? pearson : 1;
        var fitted = variances.Add(isExact ? 0 : dispersion, usesSandwich && !isExact);

        var theta = new double[Model.Dimension];
        regression.Slopes.CopyTo(theta, 0);
        Model.Scale?.SetConstant(theta, isExact ? double.NegativeInfinity : logScale);
        var solution = (isExact ? LinearProblem.Exact(theta) : new(theta, converged) { Warnings = [.. EmptyLevels()] }) with
        {
            Model = fitted,
            DegreesOfFreedom = regression.IsLinear ? Math.Max(1, fitted.Freedom(verdict.Weights)) : double.PositiveInfinity,
        };
        return new(verdict, solution, fitted, JudgeTheta(verdict, fitted, theta, cancellationToken));
    }

    /// <summary>
    /// The θ of the model that judged the rows. That of counts keeps its root's dispersion, since maximum likelihood would
    /// understate it by what small levels take up.
    /// </summary>
    private static double[] JudgeTheta(Verdict verdict, Model fitted, double[] theta, CancellationToken cancellationToken)
    {
        double[] wider = [.. theta, .. verdict.Theta.AsSpan(theta.Length)];
        if (verdict.Widening != default && fitted.Distribution.IsQuasi)
        {
            var judge = verdict.Widening.Apply(fitted);
            var weights = verdict.Weights;
            wider = MaximumLikelihoodEstimator.Maximize(judge, wider, weights, cancellationToken).Theta;
            judge.Scale!.AddConstant(wider, Math.Log(fitted.Count(weights) / Math.Max(1, fitted.Freedom(weights))) / 2);
        }
        else if (verdict.Widening.ExtraZeros)
        {
            // The other counts have a mean that is higher by the odds of an extra zero.
            wider[0] += Special.Softplus(wider[^1]) / fitted.Mean.Z[0, 0];
        }

        return wider;
    }

    private Rounding MeasureRounding()
    {
        var rounding = Rounding.Of(Model.Response.Column(0));

        // The iteration for several factors leaves more than rounding error.
        var floor = rounding.ExactScale * (layouts.Of(Model).Factors.Count > 1 ? 1000 : 10);
        return Model.Precisions is { } precisions
            ? rounding with { ExactScale = floor * Math.Sqrt(Spans.Average(precisions)), Step = 0 }
            : rounding with { ExactScale = floor };
    }

    private bool FollowsLevels(SpreadTerm term) => Model.Frame.Absorbed!.Reads(term.Covariate);

    /// <summary>A level that was not judged has the typical spread, rather than one between those of its neighbors.</summary>
    private SpreadTerm OfEveryLevel(SpreadTerm term)
    {
        double[] knots = [.. Model.Covariates.First(covariate => covariate.Name == term.Covariate).Values.Distinct().Order()];
        var values = Array.ConvertAll(
            knots, knot => Array.BinarySearch(term.Knots, knot) is >= 0 and var k ? term.Values[k] : 0);
        return term with { Knots = knots, Values = values };
    }

    /// <summary>A level of zeros does the slopes no harm, so it is mentioned only where it has a coefficient.</summary>
    private IEnumerable<FitWarning> EmptyLevels()
    {
        var absorbed = Model.Frame.Absorbed!;
        if (!absorbed.IsListed || Model.Distribution.IsLinearNormal)
        {
            yield break;
        }

        var totals = layouts.Of(Model).Factors[0].Sums(Model.Response.Column(0));
        var empty = absorbed.Codings[0].Categories!.Where((_, level) => totals[level] == 0).ToList();
        if (empty.Count > 0)
        {
            var harmed = totals[0] == 0
                ? "The first is the reference, so no level's coefficient"
                : "None of their coefficients";
            yield return Refusal.Warning(
                WarningKind.Separation,
                $"The data are separated: {absorbed.Names.First()} has only zeros in {(empty.Count == 1 ? "level" : "levels")} "
                + $"{Spelling.List(empty)}. {harmed} has a finite estimate; the other terms are "
                + $"not affected. Merge those levels, or absorb the factor with '|'.");
        }
    }
}
