namespace Disparity.Reporting;

/// <summary>Says where a fit's standard errors come from.</summary>
internal static class ErrorsText
{
    /// <summary>One word, for JSON; null for a method that offers no choice.</summary>
    public static string? Kind(RegressionFit fit) =>
        fit.Options.Cluster is not null ? "cluster"
        : fit.Options.Serial is not null ? "serial"
        : fit.StandardErrors is { } kind ? OptionRules.Name(kind)
        : null;

    /// <summary>A phrase for a report; null where they are the method's usual ones.</summary>
    public static string? Of(RegressionFit fit)
    {
        Sampling sampling = fit.Model.Frame.Sampling;
        if (fit.Options.Cluster is { } columns)
        {
            IEnumerable<string> ways = columns.Zip(
                sampling.Clusters, (name, groups) => $"{name} ({NumberText.Count(groups.Count, "cluster")})");
            return "clustered by " + string.Join(" and ", ways);
        }

        return fit.Solution.ScoreVariance is SerialVariance serial
            ? $"serial in {fit.Options.Serial} ({NumberText.Count(sampling.Periods!.Count, "period")}, "
                + $"in blocks of {NumberText.Count(serial.BlockLength)})"
            : fit.StandardErrors != fit.Traits.OwnErrors || sampling.IsComplex ? Kind(fit) : null;
    }
}
