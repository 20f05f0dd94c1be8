namespace Disparity;

/// <summary>Refuses descriptions of the sampling that contradict each other, or that the method cannot honor.</summary>
internal static class SamplingRules
{
    public static void Check(FitOptions options, MethodTraits method)
    {
        var given = options.Cluster is not null ? "cluster"
            : options.Serial is not null ? "serial"
            : options.SamplingWeights is not null ? "sampling-weights"
            : null;
        if (options.StandardErrors is { } kind && !Enum.IsDefined(kind))
        {
            throw Refusal.Of($"There are no standard errors of kind {kind}. Choose model or sandwich.");
        }

        if (given is null)
        {
            return;
        }

        if (method.OwnErrors is null)
        {
            throw Refusal.Of(
                $"The {method.Name} method is for independent rows sampled alike, so it cannot take {given}. "
                + $"Choose the method {MethodTraits.NamesWhere(other => other.OwnErrors is not null)}.");
        }

        if (options.StandardErrors == StandardErrors.Model)
        {
            throw Refusal.Of($"The model's own standard errors cannot allow for {given}. Leave standard-errors out.");
        }

        if (options.Cluster is { } columns && (columns.Count is 0 or > 2 || columns.Distinct().Count() < columns.Count))
        {
            throw Refusal.Of(
                $"cluster takes one column or two different ones, such as firm,year, but it is "
                + $"'{string.Join(',', columns)}'. "
                + $"Of groupings that lie within each other, name only the coarsest.");
        }

        if (options.Cluster is not null && options.Serial is not null)
        {
            throw Refusal.Of(
                $"Give cluster or serial, not both. Clusters already allow for any correlation over time within them; "
                + $"for shocks that they share, name the column of time as a second cluster.");
        }

        if (options.SamplingWeights is { } weights && weights == options.Weights)
        {
            throw Refusal.Of(
                $"'{weights}' is given as both weights and sampling-weights, so it would count twice. Leave one out.");
        }
    }
}
