namespace Disparity;

/// <summary>Lets the reading in which the spread changes compete with those in which it is constant and some rows are outliers.</summary>
internal static class SpreadReadings
{
    // Rows beyond the coefficients. With fewer, no spread that could be found would repay the search.
    private const int LeastFreedom = 15;

    // A reading this far behind, in log evidence, is not worth a second look.
    private const double Hopeless = 8;

    // The starts that are taken over from the constant spread, besides its best root.
    private const int Starts = 2;

    // The share of the rows whose rejection, even under a spread, suggests that the spread is not yet right.
    private const double ManyRejected = 0.08;

    // The weight below which a row counts as rejected.
    private const double Rejected = 0.1;

    // A spread explains no outliers if this share of the discounted rows are gross ones both with and without it.
    private const double StillGrossShare = 0.9;

    public static bool Applies(Model model) =>
        model.Distribution.WeightsArePrecisions && !model.HasScaleFormula && model.Predictors[^1] == model.Scale
        && model.Covariates.Count > 0 && model.Rows >= model.MeanCoefficients + LeastFreedom;

    /// <summary>The roots under the spread that the data suggest; none if they suggest none.</summary>
    /// <param name="constant">The roots under a constant spread.</param>
    /// <param name="starts">The starts that led to them.</param>
    /// <param name="disparity">The disparity.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static List<Root> Explore(
        List<Root> constant, IReadOnlyList<Candidate> starts, DisparityMeasure disparity, CancellationToken cancellationToken)
    {
        var best = Root.Likeliest(constant)!;
        var model = best.Equations.Model;
        var rounding = (best.Equations as LinearEquations)?.Rounding;
        if (rounding?.TiedShare > 0.5 || best.Information is null)
        {
            return [];
        }

        // Outliers can hide a spread as well as feign one.
        var search = new SpreadSearch(model, best);
        var step = rounding?.Step ?? 0;
        var suggested = search.Find(best, step, withOutliers: true);
        if (suggested is { Curve: var guess } && best.Equations is LinearEquations && LeavesOutliers(guess, best)
            && !search.HasHint(best, step))
        {
            return [];
        }

        var roots = Under(suggested, best);
        var leader = Root.Likeliest(roots);
        if (roots.Find(root => root.HasHeavyTails) is { } gentle
            && Spans.CountBelow(leader!.Weights, Rejected) > ManyRejected * model.Rows)
        {
            // A first fit that rejected a noisy region misjudges its residuals, so the gentle fit gets a turn.
            var again = Root.Likeliest(Under(search.Find(gentle, step, withOutliers: true), gentle));
            leader = again?.Evidence > leader.Evidence ? again : leader;
        }

        // The residuals of a fit that knows the spread, without its outliers, show the spread better.
        if (leader?.Evidence > best.Evidence - Hopeless)
        {
            return Under(search.Find(leader, step, withOutliers: false), leader);
        }

        // Gentle weights reject the gross outliers but keep a noisy group, which the best root may have lost with them.
        return constant.Where(root => root.Weighting == HeavyTails.Strong ? root.Weights.Contains(0) : ReferenceEquals(root, best))
            .Where(root => root.Discounted > 0)
            .OrderByDescending(root => root.HasHeavyTails)
            .Select(root => Under(search.Find(root, step, withOutliers: false), root))
            .FirstOrDefault(found => found.Count > 0) ?? [];

        List<Root> Under((SpreadCurve Curve, double LogPrior)? found, Root from)
        {
            if (found is not var (curve, logPrior))
            {
                return [];
            }

            var spread = model.WithSpread(curve);
            var plain = best.Equations;
            WeightedEquations equations = rounding is null
                ? new ModelEquations(spread) { LogPrior = logPrior, SameRowsAs = plain, FirstGuess = plain.ThetaOf(best) }
                : new LinearEquations(spread, rounding with { Step = 0 }) { LogPrior = logPrior, SameRowsAs = plain };
            var moved = starts.Take(Starts).Prepend(from.AsStart()).Select(start => Rescaled(equations, start));
            return new RootSearch(equations, disparity, cancellationToken).Explore([.. moved]);
        }
    }

    /// <summary>Whether the rows that a root discounts would be outliers under a spread too.</summary>
    private static bool LeavesOutliers(SpreadCurve curve, Root root)
    {
        var equations = root.Equations;
        equations.MoveTo(root.Coefficients);
        var logSpreads = curve.At(equations.Model);
        var limit = RootEvidence.Gross * equations.Judging(root.Scale);
        var gross = root.GrossRows.Count(row => Math.Abs(equations.Scores[row]) > limit * Math.Exp(logSpreads[row]));
        return gross > 0 && gross >= StillGrossShare * root.Discounted;
    }

    /// <summary>A start with the robust scale of its scores under other equations.</summary>
    private static Candidate Rescaled(WeightedEquations equations, Candidate start)
    {
        equations.MoveTo(start.Coefficients);
        return start with { Scale = Statistics.Spread(equations.Scores, 0) };
    }
}
