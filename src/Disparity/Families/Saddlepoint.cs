using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// The normal quantile of a response's mid-probability, by Barndorff-Nielsen's formula r* = r + log(u/r)/r.
/// A count of a billion costs no more than any other.
/// </summary>
internal static class Saddlepoint
{
    // In the root of minus the log probability the lowest value's score is smooth, and cubics between so many knots to
    // a unit give it to ten digits, several times as fast as a quantile.
    private const int KnotsPerUnit = 128;
    private const int TabledUnits = 4;

    private static readonly (double Score, double Slope)[] Knots = [.. Enumerable.Range(0, TabledUnits * KnotsPerUnit + 2).Select(Knot)];

    /// <summary>The lowest value, with a given log probability, whose mid-probability is half of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AtEdge(double logProbability)
    {
        if (!(logProbability is <= 0 and > -TabledUnits * TabledUnits))
        {
            return ExactlyAtEdge(logProbability);
        }

        var position = Math.Sqrt(-logProbability) * KnotsPerUnit;
        var knot = double.ConvertToIntegerNative<int>(position);
        var t = position - knot;
        var (low, lowSlope) = Knots[knot];
        var (high, highSlope) = Knots[knot + 1];
        var rise = high - low;
        return low + t * (lowSlope + t * (3 * rise - 2 * lowSlope - highSlope + t * (lowSlope + highSlope - 2 * rise)));
    }

    /// <summary>On a lattice, u has 2 tanh(θ/2) for the gap θ = log(observed/fitted) in the natural parameter.</summary>
    public static double OnLattice(double halfDeviance, double observed, double fitted, double variance) =>
        Score(halfDeviance, 2 * (observed - fitted) / (observed + fitted) * Math.Sqrt(variance));

    /// <summary>The score from half the deviance and the standardized gap u in the natural parameter.</summary>
    public static double Score(double halfDeviance, double u)
    {
        var r = Math.CopySign(Math.Sqrt(2 * Math.Max(halfDeviance, 0)), u);
        return Math.Abs(r) is > 1e-3 and < 1e6 && u != 0 ? r + Math.Log(u / r) / r : r;
    }

    /// <summary>The same for several rows at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> OnLattice(
        Vector<double> halfDeviance, Vector<double> observed, Vector<double> fitted, Vector<double> variance)
    {
        var u = 2 * (observed - fitted) / (observed + fitted) * Vector.SquareRoot(variance);
        var size = Vector.SquareRoot(2 * Vector.Max(halfDeviance, Vector<double>.Zero));
        var r = Vector.CopySign(size, u);
        var isCorrected = Vector.GreaterThan(size, new(1e-3)) & Vector.LessThan(size, new(1e6)) & ~Vector.Equals(u, Vector<double>.Zero);
        var correction = Lanes.Log(Vector.ConditionalSelect(isCorrected, u / r, Vector<double>.One)) / r;
        return r + Vector.ConditionalSelect(isCorrected, correction, Vector<double>.Zero);
    }

    private static double ExactlyAtEdge(double logProbability) => logProbability > -500
        ? Special.NormalQuantile(Math.Exp(logProbability) / 2)
        : -Math.Sqrt(-2 * logProbability - 6.7);

    /// <summary>The score at a knot, and its derivative per knot.</summary>
    private static (double Score, double Slope) Knot(int knot)
    {
        var root = (double)knot / KnotsPerUnit;
        var score = ExactlyAtEdge(-root * root);
        return (score, -root * Math.Exp(score * score / 2 + Special.LogSqrtTwoPi - root * root) / KnotsPerUnit);
    }
}
