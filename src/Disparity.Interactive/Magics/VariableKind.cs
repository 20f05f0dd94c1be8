using Microsoft.Data.Analysis;

namespace Disparity.Interactive;

/// <summary>What a parameter wants of a variable.</summary>
/// <param name="Noun">What such a value is called, with its article.</param>
/// <param name="Source">How to make one.</param>
/// <param name="Accepts">Whether a value of this type will do.</param>
internal sealed record VariableKind(string Noun, string Source, Func<Type, bool> Accepts)
{
    public static VariableKind Data { get; } = Of<DataFrame>("a DataFrame", "#!data");

    public static VariableKind Fit { get; } = Of<RegressionFit>("a single fit", "#!fit");

    public static VariableKind Of<T>(string noun, string source) => new(noun, source, typeof(T).IsAssignableFrom);
}
