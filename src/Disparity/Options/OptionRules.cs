using System.Text.Json;

namespace Disparity;

/// <summary>Refuses options that are out of range, or that the chosen method would silently ignore.</summary>
internal static class OptionRules
{
    private const int MinDraws = 10;
    private const int MaxDraws = 100_000;

    private static readonly MethodOption[] MethodOptions =
    [
        new("center-on", m => m.Centers, o => o.CenterOn is not null, o => o with { CenterOn = null }),
        new("center-responses", m => m.Centers, o => o.CenterResponses is not null, o => o with { CenterResponses = null }),
        new("centering", m => m.Centers, o => o.Centering != default, o => o with { Centering = default }),
        new("centering-bandwidth", m => m.Centers, o => o.CenteringBandwidth is not null,
            o => o with { CenteringBandwidth = null }),
        new("condition-on", m => m.Conditions, o => o.ConditionOn is not null, o => o with { ConditionOn = null }),
        new("conditioning-bandwidth", m => m.Conditions, o => o.ConditioningBandwidth is not null,
            o => o with { ConditioningBandwidth = null }),
        new("average", m => m.HasDensity, o => o.Average != default, o => o with { Average = default }),
        new("kernel", m => m.HasDensity, o => o.Kernel != default, o => o with { Kernel = default }),
        new("integration", m => m.HasDensity, o => o.Integration != default, o => o with { Integration = default }),
        new("response-bandwidth", m => m.UsesKernel, o => o.ResponseBandwidth is not null,
            o => o with { ResponseBandwidth = null }),
        new("bandwidth-rule", m => m.UsesKernel, o => o.BandwidthRule != default, o => o with { BandwidthRule = default }),
        new("disparity", m => m.UsesDisparity, o => o.Disparity != DisparityMeasure.Ned,
            o => o with { Disparity = DisparityMeasure.Ned }),
        new("target typical", m => m.Method == Method.Weighted, o => o.Target == Target.Typical, o => o with { Target = default }),
        new("target mean", m => m.Method is Method.Weighted or Method.MaximumLikelihood, o => o.Target == Target.Mean,
            o => o with { Target = default }),
        new("standard-errors", m => m.OwnErrors is not null, o => o.StandardErrors is not null,
            o => o with { StandardErrors = null }),
    ];

    /// <summary>The name of an enum's member in commands and reports.</summary>
    public static string Name<T>(T value)
        where T : struct, Enum =>
        value is Method method ? MethodTraits.Of(method).Name : JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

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
        if (options.Draws is < MinDraws or > MaxDraws)
        {
            throw Refusal.Of($"draws must be between {MinDraws} and {MaxDraws:N0}, but it is {options.Draws}.");
        }

        CheckBandwidth(options.CenteringBandwidth, "centering-bandwidth");
        CheckBandwidth(options.ConditioningBandwidth, "conditioning-bandwidth");
        CheckBandwidth(options.ResponseBandwidth, "response-bandwidth");
        var traits = MethodTraits.Of(method);
        SamplingRules.Check(options, traits);
        if (Array.Find(MethodOptions, option => option.IsGiven(options) && !option.Applies(traits)) is { } unused)
        {
            throw Refusal.Of(
                $"The {traits.Name} method has no use for {unused.Name}. "
                + $"Leave it out, or choose the method {MethodTraits.NamesWhere(unused.Applies)}.");
        }
    }

    public static bool UsesDisparity(Method method) => MethodTraits.Of(method).UsesDisparity;

    /// <summary>Whether an option is given that one method takes and another does not.</summary>
    public static bool HasOptionOnlyFor(FitOptions options, Method taker, Method other) => Array.Exists(
        MethodOptions,
        option => option.IsGiven(options) && option.Applies(MethodTraits.Of(taker)) && !option.Applies(MethodTraits.Of(other)));

    /// <summary>The same options for another method, without those that it has no use for.</summary>
    public static FitOptions ForMethod(FitOptions options, Method method) => MethodOptions
        .Where(option => !option.Applies(MethodTraits.Of(method)))
        .Aggregate(options with { Method = method }, (result, option) => option.Clear(result));

    private static void CheckBandwidth(double? bandwidth, string option)
    {
        if (bandwidth is { } value && !(value > 0 && double.IsFinite(value)))
        {
            throw Refusal.Of($"{option} must be a positive number, but it is {value}. Leave it out to have it chosen.");
        }
    }

    /// <summary>An option that only some methods take.</summary>
    private sealed record MethodOption(
        string Name, Func<MethodTraits, bool> Applies, Func<FitOptions, bool> IsGiven, Func<FitOptions, FitOptions> Clear);
}
