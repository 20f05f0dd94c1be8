namespace Disparity;

/// <summary>
/// Makes the distribution of a response from its family and the options that vary it: a link, zeros or a curve.
/// </summary>
internal static class ResponseBinding
{
    /// <summary>What stands before the terms of the zeros' formula.</summary>
    public const string ZerosLabel = "zeros";

    public static BoundResponse Bind(ModelFrame frame, FitOptions options)
    {
        CheckOptions(options);
        if (frame.Curve is { } curve)
        {
            return NonlinearDistribution.Bind(frame, new FormulaCurve(curve));
        }

        var response = options.Family.Bind(frame, options);
        if (options.Zeros is not null)
        {
            CheckZeros(response, frame.Responses[0].Name);
        }

        return response with { Distribution = Vary(response.Distribution, options) };
    }

    /// <summary>A family's own distribution, under the link and with the extra zeros that the options ask for.</summary>
    public static ResponseDistribution Vary(ResponseDistribution distribution, FitOptions options)
    {
        if (distribution is not UnivariateDistribution varied)
        {
            return distribution;
        }

        if (options.Link is { } link && LinkFunction.Of(link) != varied.Link)
        {
            varied = new RelinkedDistribution(varied, LinkFunction.Of(link));
        }

        return options.Zeros is null ? varied : new ExtraZerosDistribution(varied, new(ParameterRole.Zeros, ZerosLabel));
    }

    private static void CheckOptions(FitOptions options)
    {
        var family = options.Family;
        Require(options.Trials is not null, "trials", other => other.HasTrials);
        Require(options.Zeros is not null, "zeros", other => other.TakesZeros);
        Require(options.Start is not null, "start", other => other.TakesCurve);
        Require(options.Link is not null, "link", other => other.Links.Count > 0);
        if (options.Link is { } link && !family.Links.Contains(link))
        {
            throw Refusal.Of(
                $"The {family} family has no use for the {OptionRules.Name(link)} link. "
                + $"Choose the link {Either(family.Links.Select(OptionRules.Name))}, or another family"
                + $"{(link is Link.Logit or Link.Probit or Link.Cloglog ? ", such as binomial" : "")}.");
        }

        if (options.Start is not null && (options.Zeros is not null || options.Link is not (null or Link.Identity)))
        {
            throw Refusal.Of(
                $"A curve with start is the mean itself, so it has no use for {(options.Zeros is null ? "link" : "zeros")}. "
                + $"Leave one of the two out.");
        }

        void Require(bool isGiven, string option, Func<Family, bool> takes)
        {
            if (isGiven && !takes(family))
            {
                throw Refusal.Of(
                    $"The {family} family has no use for {option}. "
                    + $"Leave it out, or choose the {Either(Family.BuiltIn.Where(takes).Select(other => other.Name))} family.");
            }
        }
    }

    private static void CheckZeros(BoundResponse response, string name)
    {
        var y = response.Values.Column(0);
        if (response.Distribution.IsQuasi)
        {
            throw Refusal.Of(
                $"Extra zeros among Poisson counts need whole numbers, but '{name}' holds other amounts. "
                + $"Choose the gamma family, or leave zeros out.");
        }

        if (!y.Contains(0))
        {
            throw Refusal.Of(
                $"'{name}' is never 0, so there is nothing for the zeros' formula to describe. Leave zeros out.");
        }

        if (Array.TrueForAll(y, value => value == 0))
        {
            throw Refusal.Of($"'{name}' is 0 in every row, so only the zeros can be fitted. Check the data.");
        }
    }

    private static string Either(IEnumerable<string> choices)
    {
        string[] all = [.. choices];
        return all.Length == 1 ? all[0] : $"{string.Join(", ", all[..^1])} or {all[^1]}";
    }
}
