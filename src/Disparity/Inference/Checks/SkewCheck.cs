namespace Disparity;

/// <summary>
/// Tells a long tail from faults: the discounted rows lie on one side, and the rows that were kept lean that way too.
/// </summary>
internal static class SkewCheck
{
    private const int FewestDiscounted = 3;
    private const double OneSidedShare = 0.85;

    // The kept rows' skewness must pass this many of its standard errors under normality, and this size.
    private const double Critical = 2.33;
    private const double SmallestSkewness = 0.25;

    public static FitWarning? Run(RegressionFit fit, int[] rows)
    {
        var distribution = fit.Model.Distribution;

        // Unless the typical row was asked for, the level allows for the rows of a tail, and only faults are left out of it.
        var weights = (fit.Options.Target == Target.Typical ? null : fit.Solution.SoundWeights) ?? fit.Solution.RowWeights;
        var discounted = Array.FindAll(rows, row => weights?[row] < Root.LowWeight);
        if (discounted.Length < FewestDiscounted || !distribution.HasSignedScores || !distribution.IsContinuous[0])
        {
            return null;
        }

        var above = WorkingResiduals.NormalScores(fit, discounted).Average(score => score > 0 ? 1 : 0);
        var share = Math.Max(above, 1 - above);
        var kept = Array.FindAll(rows, row => weights![row] >= Root.LowWeight);
        if (share < OneSidedShare || kept.Length == 0)
        {
            return null;
        }

        var lean = Math.Sign(above - 0.5) * MathNet.Numerics.Statistics.Statistics.Skewness(
            WorkingResiduals.NormalScores(fit, kept));
        if (!(lean > SmallestSkewness && lean > Critical * Math.Sqrt(6.0 / kept.Length)))
        {
            return null;
        }

        var (side, miss) = above > 0.5 ? ("above", "below") : ("below", "above");
        return Refusal.Warning(
            WarningKind.Skewness,
            $"{(share == 1 && rows.Length == fit.Observations ? "All" : "Nearly all")} the discounted rows lie "
            + $"{side} the fit, and "
            + $"the other residuals are skewed the same way, so they may be a long tail rather than faults. If so, the fit "
            + $"describes typical rows, and lies {miss} the mean. {Remedy(fit, above > 0.5)}; or for the mean itself use "
            + $"{(fit.Options.Target == Target.Mean ? "--method ml --standard-errors sandwich" : "--target mean")}.");
    }

    private static string Remedy(RegressionFit fit, bool isHigh)
    {
        var least = fit.Model.Response.Column(0).Min();
        return !isHigh || least < 0 ? "Transform the response"
            : least == 0 ? "Model the response's square root"
            : fit.Model.Distribution.HasNormalErrors ? "Try --family gamma or the log of the response"
            : "Try a Gaussian model of the response's log";
    }
}
