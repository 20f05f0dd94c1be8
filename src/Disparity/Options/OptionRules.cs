using System.Text.Json;

namespace Disparity;

/// <summary>Refuses options that are out of range, or that the chosen method would silently ignore.</summary>
internal static class OptionRules
{
    private const int MaxDraws = 100_000;

    /// <summary>The name of an enum's member in commands and reports.</summary>
    public static string Name<T>(T value)
        where T : struct, Enum =>
        value is Method.MaximumLikelihood ? "ml" : JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static void CheckLevel(double level)
    {
        if (!(level is > 0 and < 1))
        {
            throw Refusal.Of($"The level must lie between 0 and 1, such as 0.95, but it is {level}.");
        }
    }

    public static void Check(FitOptions options, Method method)
    {
        CheckLevel(options.Level);
        if (options.Draws is < 10 or > MaxDraws)
        {
            throw Refusal.Of($"draws must be between 10 and {MaxDraws:N0}, but it is {options.Draws}.");
        }

        var centers = method is Method.Centered or Method.Homoscedastic;
        var conditions = method is Method.Centered or Method.Uncentered;
        var smooths = centers || conditions;
        const string Centers = "centered or homoscedastic", Conditions = "centered or uncentered";
        const string Smooths = "centered, uncentered or homoscedastic", Kernels = "centered, uncentered, homoscedastic or marginal";

        Only(centers, options.CenterOn is not null, "center-on", Centers);
        Only(centers, options.CenterResponses is not null, "center-responses", Centers);
        Only(centers, options.Centering != default, "centering", Centers);
        Only(centers, IsSet(options.CenteringBandwidth, "centering-bandwidth"), "centering-bandwidth", Centers);
        Only(conditions, options.ConditionOn is not null, "condition-on", Conditions);
        Only(conditions, IsSet(options.ConditioningBandwidth, "conditioning-bandwidth"), "conditioning-bandwidth", Conditions);
        Only(smooths, options.Average != default, "average", Smooths);
        Only(smooths, options.Kernel != default, "kernel", Smooths);
        Only(smooths, options.Integration != default, "integration", Smooths);
        Only(smooths || method == Method.Marginal, IsSet(options.ResponseBandwidth, "response-bandwidth"), "response-bandwidth", Kernels);
        Only(smooths || method == Method.Marginal, options.BandwidthRule != default, "bandwidth-rule", Kernels);
        Only(UsesDisparity(method), options.Disparity != DisparityMeasure.Ned, "disparity", "weighted, " + Kernels);

        void Only(bool applies, bool given, string option, string methods)
        {
            if (given && !applies)
            {
                throw Refusal.Of($"The {Name(method)} method has no use for {option}. Leave it out, or choose the method {methods}.");
            }
        }
    }

    public static bool UsesDisparity(Method method) => method is not (Method.MaximumLikelihood or Method.Huber or Method.GerviniYohai);

    /// <summary>The same options for another method, without those that it has no use for.</summary>
    public static FitOptions ForMethod(FitOptions options, Method method)
    {
        var result = options with { Method = method };
        if (method is not (Method.Centered or Method.Homoscedastic))
        {
            result = result with { CenterOn = null, CenterResponses = null, Centering = default, CenteringBandwidth = null };
        }

        if (method is not (Method.Centered or Method.Uncentered))
        {
            result = result with { ConditionOn = null, ConditioningBandwidth = null };
        }

        if (method is not (Method.Centered or Method.Uncentered or Method.Homoscedastic))
        {
            result = result with { Average = default, Kernel = default, Integration = default };
            result = method == Method.Marginal ? result : result with { ResponseBandwidth = null, BandwidthRule = default };
        }

        return UsesDisparity(method) ? result : result with { Disparity = DisparityMeasure.Ned };
    }

    private static bool IsSet(double? bandwidth, string option) =>
        bandwidth is null || (bandwidth > 0 && double.IsFinite(bandwidth.Value))
            ? bandwidth is not null
            : throw Refusal.Of($"{option} must be a positive number, but it is {bandwidth}. Leave it out to have it chosen.");
}
