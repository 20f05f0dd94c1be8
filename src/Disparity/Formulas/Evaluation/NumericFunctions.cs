namespace Disparity;

/// <summary>The functions of one numeric argument, by their names in R.</summary>
internal static class NumericFunctions
{
    public static IReadOnlyDictionary<string, Converter<double, double>> OfEachRow { get; } = new Dictionary<string, Converter<double, double>>
    {
        ["log2"] = Math.Log2,
        ["log10"] = Math.Log10,
        ["log1p"] = x => 1 + x == 1 ? x : Math.Log(1 + x) * (x / (1 + x - 1)),
        ["exp"] = Math.Exp,
        ["sqrt"] = Math.Sqrt,
        ["abs"] = Math.Abs,
        ["sign"] = x => double.IsNaN(x) ? x : Math.Sign(x),
        ["floor"] = Math.Floor,
        ["ceiling"] = Math.Ceiling,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["tanh"] = Math.Tanh,
        ["asinh"] = Math.Asinh,
        ["qlogis"] = p => Math.Log(p / (1 - p)),
        ["plogis"] = x => 1 / (1 + Math.Exp(-x)),
    };

    /// <summary>Each takes a sample that is finite and not empty.</summary>
    public static IReadOnlyDictionary<string, Func<double[], double>> Summaries { get; } = new Dictionary<string, Func<double[], double>>
    {
        ["mean"] = x => Spans.Average(x),
        ["median"] = x => Statistics.Median(x),
        ["sd"] = x => Statistics.StandardDeviation(x),
        ["min"] = x => Spans.Min(x),
        ["max"] = x => Spans.Max(x),
    };
}
