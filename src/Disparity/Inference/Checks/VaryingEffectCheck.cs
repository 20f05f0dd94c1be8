namespace Disparity;

/// <summary>Tells the user why the weighted fit was given up: which effect changes with what, and how to fit that.</summary>
internal static class VaryingEffectCheck
{
    public static FitWarning? Run(RegressionFit fit)
    {
        if (fit.Solution.Disagreement is not var (effect, along))
        {
            return null;
        }

        var outcome = fit.Solution.WeightedShare > 0
            ? "The fit leans toward its average, which --target mean gives."
            : "The fit gives its average, as maximum likelihood would without the faults.";
        if (effect is null)
        {
            var where = along is null ? "in the tails" : $"along {along}";
            return Refusal.Warning(
                WarningKind.VaryingEffect, $"The best curve changes {where}, so the formula is not exact. {outcome} Try another curve.");
        }

        if (along is null)
        {
            return Refusal.Warning(
                WarningKind.VaryingEffect,
                $"The effect of {effect} differs between typical rows and those far out. {outcome} "
                + $"For the typical row use --target typical.");
        }

        if (along == effect)
        {
            return Refusal.Warning(
                WarningKind.Curvature,
                $"The effect of {effect} changes along its range. {outcome} To fit the change, let it bend, "
                + $"{CurveCheck.HowToBend(fit, effect)}.");
        }

        var isCrossed = fit.Model.Mean.Design.Terms.Any(
            term => term.Covariates.Contains(effect) && term.Covariates.Contains(along));
        var remedy = isCrossed
            ? "transform the response, or let that interaction bend"
            : $"add {TermOf(fit, effect)}:{TermOf(fit, along)}";
        return Refusal.Warning(
            WarningKind.VaryingEffect, $"The effect of {effect} changes with {along}. {outcome} To fit the change, {remedy}.");
    }

    /// <summary>A covariate as the formula spells it, such as C(dose) or log(size).</summary>
    private static string TermOf(RegressionFit fit, string covariate)
    {
        var own = fit.Model.Mean.Design.Terms.FirstOrDefault(term => term.Covariates.SequenceEqual([covariate]));
        var name = Node.Name.Quote(covariate);
        return own?.Name ?? (fit.Model.Frame.Absorbed?.Reads(covariate) == true ? $"C({name})" : name);
    }
}
