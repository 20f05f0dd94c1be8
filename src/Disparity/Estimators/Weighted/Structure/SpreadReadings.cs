namespace Disparity;

/// <summary>Lets the reading in which the spread changes compete with those in which it is constant and some rows are outliers.</summary>
internal static class SpreadReadings
{
    // Rows beyond the coefficients. With fewer, no spread that could be found would repay the search.
    private const int LeastFreedom = 15;

    // A reading this far behind, in log evidence, is not worth a second look.
    private const double Hopeless = 8;

    // A spread explains no outliers if this share of the discounted rows are gross ones both with and without it.
    private const double StillGrossShare = 0.9;

    /// <summary>The roots under the spread that the data suggest, if they are probable enough to count.</summary>
    /// <param name="constant">The finished search under a constant spread.</param>
    public static List<Root> Explore(RootSearch constant)
    {
        var roots = Applies(constant.Best) ? Search(constant) : [];
        var highest = roots.Concat(constant.Roots).Max(root => root.Evidence);
        var changing = roots.Sum(root => Math.Exp(root.Evidence - highest));
        var others = constant.Roots.Sum(root => Math.Exp(root.Evidence - highest));
        return RootBlend.Sureness(changing / (changing + others)) > 0 ? roots : [];
    }

    /// <summary>The spread, flattened as far as it is in doubt so that the fit does not jump; null if there is none.</summary>
    public static SpreadCurve? Blend(RootBlend blend, List<Root> roots)
    {
        var factor = RootBlend.Sureness(blend.Average(root => root.Equations.Model.Spread is null ? 0 : 1));
        return factor > 0 ? roots.Select(root => root.Equations.Model.Spread).OfType<SpreadCurve>().First().Times(factor) : null;
    }

    private static bool Applies(Root best)
    {
        var model = best.Equations.Model;
        var rounding = best.Equations.Rounding;

        // Rows show a spread even where they count for less, as those of a cluster do.
        var freedom = best.Equations.Freedom + model.Rows - best.Equations.Total;
        return model.Distribution.WeightsArePrecisions && !model.HasScaleFormula && model.Predictors[^1] == model.Scale
            && model.Covariates.Count > 0 && freedom >= LeastFreedom
            && best.Information is not null && !(rounding?.TiedShare > 0.5 || best.State.Scale <= rounding?.ExactScale);
    }

    private static List<Root> Search(RootSearch constant)
    {
        var best = constant.Best;
        var search = new SpreadSearch(best);
        var model = search.Model;

        // Outliers can hide a spread as well as feign one.
        var suggested = search.Find(best, withOutliers: true);
        if (suggested is { Curve: var guess } && best.Equations.Rounding is not null && LeavesOutliers(guess.At(model), best)
            && !search.HasHint(best))
        {
            return [];
        }

        var leader = Root.Likeliest(Under(suggested, best));

        // The residuals of a fit that knows the spread, without its outliers, show the spread better.
        if (leader?.Evidence > best.Evidence - Hopeless)
        {
            return Under(search.Find(leader, withOutliers: false), leader);
        }

        // Gentle weights reject the gross outliers but keep a noisy group, which the best root may have lost with them.
        return constant.Roots.Where(
            root => root.Weighting == HeavyTails.Strong ? root.Weights.Contains(0) : ReferenceEquals(root, best))
            .Where(root => root.Discounted > 0)
            .OrderByDescending(root => root.HasHeavyTails)
            .Select(root => Under(search.Find(root, withOutliers: false), root))
            .FirstOrDefault(found => found.Count > 0) ?? [];

        List<Root> Under((SpreadCurve Curve, double LogPrior)? found, Root from)
        {
            if (found is not var (curve, logPrior))
            {
                return [];
            }

            var reading = new Reading(model.WithSpread(curve)) { LogPrior = logPrior, FirstGuess = best.Equations.ThetaOf(best) };
            var under = constant.Under(reading);
            return under.Explore([from.State with { Scale = under.Equations.RobustScale(from.State) }]);
        }
    }

    /// <summary>Whether the rows that a root discounts would be outliers under a spread too.</summary>
    private static bool LeavesOutliers(double[] logSpreads, Root root)
    {
        var limit = RootEvidence.Gross * root.JudgingScale;
        var gross = root.GrossRows.Count(row => Math.Abs(root.Scores[row]) > limit * Math.Exp(logSpreads[row]));
        return gross > 0 && gross >= StillGrossShare * root.Discounted;
    }
}
