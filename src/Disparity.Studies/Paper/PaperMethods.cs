namespace Disparity.Studies;

/// <summary>The estimators under the paper's labels.</summary>
internal static class PaperMethods
{
    public static StudyMethod Likelihood { get; } = new("Lik", new() { Method = Method.MaximumLikelihood });

    public static StudyMethod Huber { get; } = new("Hub", new() { Method = Method.Huber });

    public static StudyMethod GerviniYohai { get; } = new("G–Y", new() { Method = Method.GerviniYohai });

    /// <summary>Our default, which is not in the paper.</summary>
    public static StudyMethod Weighted { get; } = new("weighted", new() { Method = Method.Weighted });

    /// <summary>The eight kernel estimators. Section 7.1 chooses their bandwidths by cross-validated likelihood.</summary>
    public static IReadOnlyList<StudyMethod> Kernel { get; } =
        [.. Both(Method.Centered, ".c"), .. Both(Method.Uncentered, ""), .. Both(Method.Homoscedastic, ".h"), .. Both(Method.Marginal, ".m")];

    public static IReadOnlyList<StudyMethod> Linear { get; } = [Likelihood, Huber, GerviniYohai, .. Kernel, Weighted];

    /// <summary>The methods that integrate over the response, by 101 random draws as the paper did.</summary>
    public static IReadOnlyList<StudyMethod> WithDraws { get; } =
    [
        .. Kernel.Where(method => method.Options.Method != Method.Marginal)
            .Select(method => method.Variant("101 draws", options => options with { Integration = Integration.MonteCarlo })),
    ];

    /// <summary>Another reading of one of the paper's methods, to be compared with the same published numbers.</summary>
    public static StudyMethod Variant(this StudyMethod method, string how, Func<FitOptions, FitOptions> change) =>
        new(VariantName(method.Name, how), change(method.Options)) { IsBootstrapped = false };

    public static string VariantName(string label, string how) => $"{label}, {how}";

    /// <summary>The paper's label for a method or a variant of it.</summary>
    public static string Label(string name) => name.Split(',')[0];

    private static StudyMethod[] Both(Method method, string suffix)
    {
        var options = new FitOptions { Method = method, BandwidthRule = BandwidthRule.Likelihood };
        return [new("HD" + suffix, options with { Disparity = DisparityMeasure.Hellinger }), new("NED" + suffix, options)];
    }
}
