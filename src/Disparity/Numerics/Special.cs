using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Disparity;

/// <summary>Special functions that Math.NET lacks, or whose plain forms cancel badly.</summary>
internal static class Special
{
    public const double LogSqrtTwoPi = 0.91893853320467274;

    /// <summary>From here on, five terms of the asymptotic series of the gamma functions are good to 1e-14.</summary>
    public const double AsymptoticFrom = 12;

    // Up to this count, a step of a gamma function is quicker as a sum than as a difference.
    private const int ShortStep = 24;

    // The factorials that a double can hold.
    private const int TabledFactorials = 170;

    /// <summary>log(1 + x) to full precision for small x, which <see cref="double.LogP1"/> does not give.</summary>
    public static double Log1P(double x)
    {
        var sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>eˣ − 1 to full precision for small x, which <see cref="double.ExpM1"/> does not give.</summary>
    public static double ExpM1(double x) => Math.Abs(x) < 1 ? 2 * Math.Sinh(x / 2) * Math.Exp(x / 2) : Math.Exp(x) - 1;

    /// <summary>log(1 + eˣ).</summary>
    public static double Softplus(double x) => Math.Max(x, 0) + Log1P(Math.Exp(-Math.Abs(x)));

    public static double NormalCdf(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static double NormalQuantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    public static double LogNormalCdf(double z)
    {
        if (z > -30)
        {
            return z > 0 ? Log1P(-NormalCdf(-z)) : Math.Log(NormalCdf(z));
        }

        var w = 1 / (z * z);
        return -z * z / 2 - LogSqrtTwoPi - Math.Log(-z) + Log1P(w * (w * (3 - w * (15 - 105 * w)) - 1));
    }

    /// <summary>log Γ(n + 1), also between the whole numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogFactorial(double n) =>
        n is >= 0 and < TabledFactorials && double.IsInteger(n) ? Factorials.Logs[(int)n] : LogGamma(n + 1);

    /// <summary>log Γ(x) for a positive x, several times as fast as Math.NET's.</summary>
    public static double LogGamma(double x)
    {
        var product = 1.0;
        for (; x is > 0 and < AsymptoticFrom; x++)
        {
            product *= x;
        }

        return x == 0 ? double.PositiveInfinity
            : (x - 0.5) * Math.Log(x) - x + LogSqrtTwoPi + StirlingTail(x) - (product == 1 ? 0 : Math.Log(product));
    }

    /// <summary>log x − ψ(x), which tends to 0 as x grows.</summary>
    public static double LogLessDigamma(double x) =>
        x < AsymptoticFrom ? Math.Log(x) - Digamma(x) : 0.5 / x - DigammaTail(x);

    public static double Digamma(double x)
    {
        var sum = 0.0;
        for (; x is >= 0 and < AsymptoticFrom; x++)
        {
            sum -= 1 / x;
        }

        return sum + Math.Log(x) - 0.5 / x + DigammaTail(x);
    }

    public static double Trigamma(double x)
    {
        var sum = 0.0;
        for (; x is >= 0 and < AsymptoticFrom; x++)
        {
            sum += 1 / (x * x);
        }

        return sum + (1 + 0.5 / x) / x + TrigammaTail(x);
    }

    /// <summary>log Γ(r + y) − log Γ(r) − y log r, which tends to 0 as r grows.</summary>
    public static double LogRisingRatio(double r, double y)
    {
        if (!IsShort(y) || r < 1e-9)
        {
            return r < AsymptoticFrom
                ? LogGamma(r + y) - LogGamma(r) - y * Math.Log(r)
                : (r + y - 0.5) * Log1P(y / r) - y + StirlingTail(r + y) - StirlingTail(r);
        }

        // The product of the factors 1 + k/r, less 1.
        var excess = 0.0;
        var inverse = 1 / r;
        for (var k = 1; k < y; k++)
        {
            excess += k * inverse * (1 + excess);
        }

        return Log1P(excess);
    }

    /// <summary>ψ(r + y) − ψ(r).</summary>
    public static double DigammaStep(double r, double y)
    {
        if (!IsShort(y))
        {
            return r < AsymptoticFrom
                ? Digamma(r + y) - Digamma(r)
                : Log1P(y / r) + y / (2 * r * (r + y)) + DigammaTail(r + y) - DigammaTail(r);
        }

        var sum = 0.0;
        for (var k = 0; k < y; k++)
        {
            sum += 1 / (r + k);
        }

        return sum;
    }

    /// <summary>ψ′(r + y) − ψ′(r).</summary>
    public static double TrigammaStep(double r, double y)
    {
        if (!IsShort(y))
        {
            return r < AsymptoticFrom
                ? Trigamma(r + y) - Trigamma(r)
                : -y / (r * (r + y)) * (1 + (2 * r + y) / (2 * r * (r + y))) + TrigammaTail(r + y) - TrigammaTail(r);
        }

        var sum = 0.0;
        for (var k = 0; k < y; k++)
        {
            sum -= 1 / ((r + k) * (r + k));
        }

        return sum;
    }

    /// <summary>What Stirling's formula leaves of log Γ(x), from <see cref="AsymptoticFrom"/> on.</summary>
    public static double StirlingTail(double x)
    {
        var w = 1 / (x * x);
        return (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w * (1.0 / 1680 - w * (1.0 / 1188))))) / x;
    }

    private static bool IsShort(double count) => count is >= 0 and <= ShortStep && double.IsInteger(count);

    private static double DigammaTail(double x)
    {
        var w = 1 / (x * x);
        return -w * (1.0 / 12 - w * (1.0 / 120 - w * (1.0 / 252 - w * (1.0 / 240 - w * (1.0 / 132)))));
    }

    private static double TrigammaTail(double x)
    {
        var w = 1 / (x * x);
        return w * (1.0 / 6 - w * (1.0 / 30 - w * (1.0 / 42 - w * (1.0 / 30 - w * (5.0 / 66))))) / x;
    }

    /// <summary>A class of its own, so that only a fit of counts pays for the table.</summary>
    private static class Factorials
    {
        public static readonly double[] Logs =
            [.. Enumerable.Range(0, TabledFactorials).Select(SpecialFunctions.FactorialLn)];
    }
}
