using MathNet.Numerics;

namespace Disparity;

/// <summary>Special functions that Math.NET lacks, or whose plain forms cancel badly.</summary>
internal static class Special
{
    public const double LogSqrtTwoPi = 0.91893853320467274;

    // From here on, three terms of the asymptotic series of the gamma functions are good to 1e-13.
    private const double AsymptoticFrom = 30;

    /// <summary>log(1 + x) to full precision for small x, which <see cref="double.LogP1"/> does not give.</summary>
    public static double Log1P(double x)
    {
        var sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>log(1 + eˣ).</summary>
    public static double Softplus(double x) => Math.Max(x, 0) + Log1P(Math.Exp(-Math.Abs(x)));

    public static double NormalCdf(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static double NormalQuantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    public static double LogNormalCdf(double z) => z > -30
        ? Math.Log(NormalCdf(z))
        : -z * z / 2 - LogSqrtTwoPi - Math.Log(-z) + Log1P((3 / (z * z) - 1) / (z * z));

    public static double LogFactorial(double n) =>
        n is >= 0 and < 170 && double.IsInteger(n) ? SpecialFunctions.FactorialLn((int)n) : SpecialFunctions.GammaLn(n + 1);

    public static double Trigamma(double x)
    {
        var sum = 0.0;
        for (; x < AsymptoticFrom; x++)
        {
            sum += 1 / (x * x);
        }

        return sum + 1 / x + 0.5 / (x * x) + TrigammaTail(x);
    }

    /// <summary>log Γ(r + y) − log Γ(r) − y log r, which tends to 0 as r grows.</summary>
    public static double LogRisingRatio(double r, double y) => r < AsymptoticFrom
        ? SpecialFunctions.GammaLn(r + y) - SpecialFunctions.GammaLn(r) - y * Math.Log(r)
        : (r + y - 0.5) * Log1P(y / r) - y + StirlingTail(r + y) - StirlingTail(r);

    /// <summary>ψ(r + y) − ψ(r).</summary>
    public static double DigammaStep(double r, double y) => r < AsymptoticFrom
        ? SpecialFunctions.DiGamma(r + y) - SpecialFunctions.DiGamma(r)
        : Log1P(y / r) + y / (2 * r * (r + y)) + DigammaTail(r + y) - DigammaTail(r);

    /// <summary>ψ′(r + y) − ψ′(r).</summary>
    public static double TrigammaStep(double r, double y) => r < AsymptoticFrom
        ? Trigamma(r + y) - Trigamma(r)
        : -y / (r * (r + y)) * (1 + (2 * r + y) / (2 * r * (r + y))) + TrigammaTail(r + y) - TrigammaTail(r);

    private static double StirlingTail(double x) => (1.0 / 12 - (1.0 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;

    private static double DigammaTail(double x) => -(1.0 / 12 - (1.0 / 120 - 1 / (252 * x * x)) / (x * x)) / (x * x);

    private static double TrigammaTail(double x) => (1.0 / 6 - (1.0 / 30 - 1 / (42 * x * x)) / (x * x)) / (x * x * x);
}
