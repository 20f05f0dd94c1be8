using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Interactive;

/// <summary>What a parameter wants of a variable.</summary>
/// <param name="Noun">What such a value is called, with its article.</param>
/// <param name="Source">How to make one.</param>
/// <param name="Accepts">Whether a value of this type will do.</param>
internal sealed record VariableKind(string Noun, string Source, Func<Type, bool> Accepts)
{
    /// <summary>The kind of variable that a parameter can name; null if it is only text.</summary>
    public static VariableKind? For(CommandParameter parameter) => parameter.Name switch
    {
        _ when parameter == Inputs.Data || parameter == Inputs.NewData => Of<DataFrame>("a DataFrame", "#!data"),
        _ when parameter == Inputs.Fit => Of<RegressionFit>("a single fit", "#!fit"),
        _ when parameter == Inputs.AnyFit =>
            new("a single fit", "#!fit", type => type == typeof(RegressionFit) || type == typeof(SavedFit)),
        _ when parameter == Inputs.Result => new(
            "a table, fit, bootstrap, density or comparison",
            "#!data or #!fit",
            type => type == typeof(DataFrame) || ChartCatalog.Supports(type)),
        "family" => Of<Family>("a Family", "C#"),
        "disparity" => Of<DisparityMeasure>("a DisparityMeasure", "C#"),
        _ => null,
    };

    private static VariableKind Of<T>(string noun, string source) => new(noun, source, typeof(T).IsAssignableFrom);
}
