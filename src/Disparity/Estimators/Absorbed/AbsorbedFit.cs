namespace Disparity;

/// <summary>Fits a model with absorbed levels, by maximum likelihood or the weighted method. See docs/many-levels.md.</summary>
internal static class AbsorbedFit
{
    /// <summary>
    /// The model to fit: this one, or one with a column for each level where that is needed. Null for this one.
    /// </summary>
    public static ModelFrame? DenseFrame(Model model, FitOptions options)
    {
        if (model.Frame.Absorbed is null)
        {
            return null;
        }

        if (AbsorptionRules.Obstacle(options) is { } obstacle)
        {
            return model.Frame.WithLevelColumns(obstacle);
        }

        if (!model.Frame.Absorbed.IsListed && model.Mean.Count == 1)
        {
            throw Refusal.Of(
                $"No term varies within the absorbed levels, so there is no slope to estimate. Add one that does, or "
                + $"write the factor with '+' to get its levels' coefficients.");
        }

        return AbsorbedDesign.AliasesEarlierTerm(model) && model.Frame.HasRoomForLevelColumns
            ? model.Frame.WithLevelColumns("")
            : null;
    }

    public static Solution Solve(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        model = model.WithSpread(null).WithoutLevels();
        var layout = AbsorbedDesign.LayoutOf(model.Frame);
        var isRobust = options.Method == Method.Weighted && options.Disparity.IgnoresFarOutliers;
        var reading = !isRobust ? LevelReading.Plain(model)
            : model.Distribution.IsQuasi ? AbsorbedAmounts.Read(model, layout, options.Disparity, cancellationToken)
            : new AbsorbedSearch(model, layout, options.Disparity, cancellationToken).Solve();

        var sampling = model.Frame.Sampling.Weights;
        if (sampling is not null)
        {
            // Weighting by a spread that was found would change what the estimate is of.
            reading = reading with { Model = model, Spread = null };
        }

        var factors = sampling ?? reading.Spread?.Factors;
        var regression = new AbsorbedRegression(reading.Model, layout);
        regression.Restart(reading.Slopes);
        var counted = LikelihoodObjective.Combine(reading.Held, factors)!;
        var converged = regression.Converge(counted, cancellationToken);
        var fitted = Concentration.Of(regression, reading, counted);
        var variances = new LevelVariances(regression, reading, fitted, factors);
        var pearson = variances.PearsonDispersion();
        var scale = reading.Scale ?? Math.Sqrt(pearson);
        var rounding = regression.IsLinear ? AbsorbedSearch.RoundingOf(model, layout) : null;
        var isExact = scale <= rounding?.ExactScale;
        fitted = variances.Add(
            isExact ? 0 : regression.IsLinear || model.Distribution.IsQuasi ? pearson : 1,
            !isExact && ChosenErrors.KindOf(model, options) == StandardErrors.Sandwich);

        var theta = new double[model.Dimension];
        regression.Slopes.CopyTo(theta, 0);
        model.Scale?.SetConstant(theta, isExact ? double.NegativeInfinity : Math.Log(scale));
        var solution = new Solution(theta, converged && reading.Converged)
        {
            Model = fitted,
            RowWeights = isRobust ? reading.Weights : null,
            Doubt = reading.Doubt,
            DegreesOfFreedom = regression.IsLinear ? Math.Max(1, fitted.Freedom(reading.Weights)) : double.PositiveInfinity,
            Warnings = [.. isRobust ? rounding?.Warnings() ?? [] : [], .. EmptyLevels(fitted, layout)],
        };
        if (isExact)
        {
            return solution with { Covariance = new(theta.Length, theta.Length), Warnings = [LinearProblem.ExactFitWarning()] };
        }

        solution = isRobust ? WithSandwich(solution, reading, cancellationToken) : WithModelErrors(solution);
        var create = solution.CreateEquations!;
        return sampling is null
            ? solution
            : solution with { CreateEquations = () => create().Reweighted(fitted, theta, sampling) };
    }

    private static Solution WithModelErrors(Solution solution)
    {
        var model = solution.Model!;
        var theta = solution.Theta;
        var covariance = new EstimatingEquations(model, theta).InverseInformation;
        if (model.Scale is { } scale)
        {
            covariance[scale.First, scale.First] = 1 / (2 * solution.DegreesOfFreedom);
        }

        return solution with { Covariance = covariance, CreateEquations = () => new(model, theta) };
    }

    private static Solution WithSandwich(Solution solution, LevelReading reading, CancellationToken cancellationToken)
    {
        var model = solution.Model!;
        var slopes = reading.WeightSlopes;
        var plain = new Reading(solution, model, model, solution.Theta)
        {
            WeightSlopes = slopes is null ? null : () => LongArrays.Copy(slopes),
            Spread = reading.Spread,
        };
        var judged = model.Distribution.IsQuasi ? AbsorbedAmounts.Widen(plain, cancellationToken)
            : reading.Dispersion > 0 ? Widen(plain, reading.Dispersion)
            : plain;
        return WeightedEstimator.WithErrors(judged with { DisputedRows = reading.DisputedRows });
    }

    private static Reading Widen(Reading plain, double dispersion)
    {
        var widening = new Widening(true, false);
        var judge = widening.Apply(plain.Model);
        double[] theta = [.. plain.JudgeTheta, 0];
        judge.Scale!.SetConstant(theta, Math.Log(dispersion) / 2);
        return plain with { Judge = judge, JudgeTheta = theta, Widening = widening };
    }

    /// <summary>A level of zeros does the slopes no harm, so it is mentioned only where it has a coefficient.</summary>
    private static IEnumerable<FitWarning> EmptyLevels(Model model, LevelLayout layout)
    {
        var absorbed = model.Frame.Absorbed!;
        if (!absorbed.IsListed || model.Distribution.IsLinearNormal)
        {
            yield break;
        }

        var totals = layout.Factors[0].Sums(model.Response.Column(0));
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
