namespace Disparity;

/// <summary>
/// Tests whether the square or the cube of a covariate, or of the fitted values, would explain the residuals.
/// </summary>
internal static class CurveCheck
{
    // The chance that a right model draws the warning, shared among all the terms that are tried.
    private const double FalseAlarmRate = 0.02;

    // The least share of the residuals' variance that a curve must explain. Large data always show some.
    private const double SmallestShare = 0.015;

    // In robust standard deviations. Values are held within this, so that a far row cannot make a curve alone.
    private const double Reach = 3;

    // A covariate with so few values is better taken as a factor than given a spline.
    private const int FewValues = 5;

    /// <summary>The clearest curve, if there is one.</summary>
    /// <param name="all">The residuals of each predictor.</param>
    /// <param name="ways">The groupings within which rows may be correlated.</param>
    public static Curve? Find(List<WorkingResiduals> all, Grouping[] ways)
    {
        var tried = new List<Curve>();
        foreach (var residuals in all)
        {
            var unexplained = Without(residuals.Values, residuals.Span);
            foreach (var (name, values) in Axes(residuals))
            {
                List<double[]> bends = [.. Bends(residuals, values)];
                var curve = new Curve(residuals, name, PValue: 1, Without(unexplained, bends));
                tried.AddRange(bends.Select(bend => curve with { PValue = Test(curve, unexplained, bend, ways) }));
            }
        }

        // A covariate makes for better advice than the fitted values do.
        return tried.Where(curve => curve.PValue * tried.Count < FalseAlarmRate)
            .OrderBy(curve => curve.Covariate is null)
            .ThenBy(curve => curve.PValue)
            .FirstOrDefault();
    }

    /// <summary>Advice that follows "let it bend".</summary>
    public static string HowToBend(RegressionFit fit, string covariate)
    {
        var name = Node.Name.Quote(covariate);
        var values = fit.Model.Covariates.First(each => each.Name == covariate).Values;
        return !values.Distinct().Skip(FewValues).Any() ? $"as with C({name})"
            : fit.Formula.Contains($"ns({name}", StringComparison.Ordinal) ? "by giving its spline more degrees of freedom"
            : $"as with ns({name}, 3)";
    }

    private static IEnumerable<(string? Name, double[] Values)> Axes(WorkingResiduals residuals)
    {
        var covariates = residuals.Model.Covariates;
        foreach (var covariate in covariates.Where(covariate => !covariate.IsDiscrete))
        {
            yield return (covariate.Name, covariate.Values);
        }

        if (covariates.Count > 1 && residuals.Predictor is not null)
        {
            yield return (null, residuals.Fitted());
        }
    }

    /// <summary>Unit vectors for what a square, and then a cube, add to the model.</summary>
    private static IEnumerable<double[]> Bends(WorkingResiduals residuals, double[] values)
    {
        var center = Statistics.Median(values);
        var spread = Statistics.Spread(values, center);
        var held = Array.ConvertAll(values, value => Math.Clamp((value - center) / spread, -Reach, Reach));
        var power = LikelihoodObjective.Combine(held, residuals.Roots)!;
        List<double[]> known = [.. residuals.Span];
        for (var degree = 2; degree <= 3; degree++)
        {
            Spans.Multiply(power, held, power);
            var bend = Without(power, known);
            if (Statistics.Norm(bend) is var norm && norm > 1e-6 * Statistics.Norm(power))
            {
                Spans.Divide(bend, norm, bend);
                known.Add(bend);
                yield return bend;
            }
        }
    }

    private static double[] Without(double[] vector, List<double[]> orthonormal)
    {
        double[] rest = [.. vector];
        foreach (var direction in orthonormal)
        {
            Spans.MultiplyAdd(direction, -Spans.Dot(direction, rest), rest, rest);
        }

        return rest;
    }

    /// <summary>A t test with the largest of the model's variance, the rows' own, and that of each grouping.</summary>
    private static double Test(Curve curve, double[] unexplained, double[] bend, Grouping[] ways)
    {
        var size = Spans.Dot(bend, unexplained);
        if (!(size * size > SmallestShare * Spans.SumOfSquares(unexplained)))
        {
            return 1;
        }

        var residuals = curve.Residuals;
        var remainder = curve.Remainder;
        var freedom = Math.Max(1, remainder.Length - residuals.Span.Count - 2);
        var variance = Spans.SumOfSquares(remainder) / freedom;
        if (!residuals.Model.Distribution.IsContinuous[0] && !residuals.Model.Distribution.IsQuasi)
        {
            variance = Math.Max(variance, 1);
        }

        var pulls = LikelihoodObjective.Combine(bend, remainder)!;
        var leverages = LikelihoodObjective.Combine(bend, bend)!;
        variance = Math.Max(variance, Jackknife(pulls, leverages));
        foreach (var way in ways)
        {
            variance = Math.Max(variance, Jackknife(way.Sums(pulls), way.Sums(leverages)));
            freedom = Math.Min(freedom, Math.Max(1, way.Count - 2));
        }

        return Reference.TwoSidedP(size / Math.Sqrt(variance), freedom);
    }

    private static double Jackknife(double[] pulls, double[] leverages)
    {
        var sum = 0.0;
        for (var i = 0; i < pulls.Length; i++)
        {
            var pull = pulls[i] / Math.Max(1 - leverages[i], 1e-8);
            sum += pull * pull;
        }

        return sum;
    }

    /// <param name="Residuals">The residuals that were tested.</param>
    /// <param name="Covariate">What they curve with; null for the fitted values.</param>
    /// <param name="PValue">That of this term alone.</param>
    /// <param name="Remainder">The residuals without the square and the cube.</param>
    internal sealed record Curve(WorkingResiduals Residuals, string? Covariate, double PValue, double[] Remainder)
    {
        public FitWarning Warning(RegressionFit fit)
        {
            var other = fit.Model.Distribution.IsLinearNormal ? "transform the response" : "try another link";
            var remedy = Residuals.Predictor is null ? "Try another form of curve."
                : Covariate is null ? $"Add an interaction, or {other}."
                : $"Let it bend, {HowToBend(fit, Covariate)}, or {other}.";
            var weighting = fit.Model.Spread is null || !(fit.Solution.WeightedShare > 0.5)
                ? ""
                : "Rows of small spread count for more, so the coefficients describe mainly them, and can differ much from "
                    + "those of --target mean. ";
            return Refusal.Warning(
                WarningKind.Curvature,
                $"The residuals curve with {Covariate ?? "the fitted values"}, so the formula misses the shape "
                + $"of the mean. "
                + $"{weighting}{remedy}");
        }
    }
}
