namespace Disparity;

/// <summary>The operators and functions through which a curve's parameters may pass, with their derivatives.</summary>
internal static class CurveOperation
{
    /// <summary>A function of a and b. One of a single argument ignores b.</summary>
    public delegate Partials Rule(double a, double b);

    public static IReadOnlyDictionary<string, Rule> Operators { get; } = new Dictionary<string, Rule>
    {
        ["+"] = (a, b) => new(a + b, 1, B: 1),
        ["-"] = (a, b) => new(a - b, 1, B: -1),
        ["*"] = (a, b) => new(a * b, b, B: a, AB: 1),
        ["/"] = (a, b) => new(a / b, 1 / b, B: -a / (b * b), AB: -1 / (b * b), BB: 2 * a / (b * b * b)),
        ["^"] = Power,
    };

    public static IReadOnlyDictionary<string, Rule> OfTwo { get; } = new Dictionary<string, Rule>
    {
        ["pmin"] = (a, b) => new(Math.Min(a, b), a <= b ? 1 : 0, B: a <= b ? 0 : 1),
        ["pmax"] = (a, b) => new(Math.Max(a, b), a >= b ? 1 : 0, B: a >= b ? 0 : 1),
    };

    public static IReadOnlyDictionary<string, Rule> OfOne { get; } = new Dictionary<string, Rule>
    {
        ["I"] = (a, _) => new(a, 1),
        ["exp"] = (a, _) => Exponential(Math.Exp(a)),
        ["log"] = (a, _) => Logarithm(a, 1),
        ["log2"] = (a, _) => Logarithm(a, Math.Log(2)),
        ["log10"] = (a, _) => Logarithm(a, Math.Log(10)),
        ["log1p"] = (a, _) => Logarithm(1 + a, 1) with { Value = Special.Log1P(a) },
        ["sqrt"] = (a, _) => Power(a, 0.5),
        ["abs"] = (a, _) => new(Math.Abs(a), a < 0 ? -1 : 1),
        ["sin"] = (a, _) => new(Math.Sin(a), Math.Cos(a), -Math.Sin(a)),
        ["cos"] = (a, _) => new(Math.Cos(a), -Math.Sin(a), -Math.Cos(a)),
        ["tan"] = (a, _) => Tangent(Math.Tan(a), 1),
        ["tanh"] = (a, _) => Tangent(Math.Tanh(a), -1),
        ["atan"] = (a, _) => new(Math.Atan(a), 1 / (1 + a * a), -2 * a / Math.Pow(1 + a * a, 2)),
        ["plogis"] = (a, _) => Logistic(1 / (1 + Math.Exp(-a))),
    };

    private static Partials Exponential(double value) => new(value, value, value);

    private static Partials Logarithm(double a, double unit) =>
        new(Math.Log(a) / unit, 1 / (a * unit), -1 / (a * a * unit));

    private static Partials Tangent(double value, int sign) =>
        new(value, 1 + sign * value * value, 2 * sign * value * (1 + sign * value * value));

    private static Partials Logistic(double p) => new(p, p * (1 - p), p * (1 - p) * (1 - 2 * p));

    private static Partials Power(double a, double b)
    {
        var value = Math.Pow(a, b);
        if (a == 0)
        {
            // A dose of zero stays zero whatever the parameters, though its log is not finite.
            return new(value, b == 1 ? 1 : 0, b == 2 ? 2 : 0);
        }

        var log = Math.Log(a);
        return new(
            value, b * value / a, b * (b - 1) * value / (a * a), value * log, value * (1 + b * log) / a, value * log * log);
    }

    /// <summary>A value, and its first and second derivatives in the arguments a and b.</summary>
    public readonly record struct Partials(
        double Value, double A, double AA = 0, double B = 0, double AB = 0, double BB = 0);
}
