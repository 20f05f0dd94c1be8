using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

// Summaries of a span. Any NaN among the values makes the result NaN.
internal static partial class Spans
{
    public static double Sum(ReadOnlySpan<double> x) => Total<Itself>(x, x);

    public static double Average(ReadOnlySpan<double> x) => Sum(x) / x.Length;

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Total<Times>(x, y);

    public static double SumOfSquares(ReadOnlySpan<double> x) => Total<Times>(x, x);

    public static double SumOfMagnitudes(ReadOnlySpan<double> x) => Total<Magnitude>(x, x);

    public static double Distance(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Math.Sqrt(Total<SquaredGap>(x, y));

    /// <summary>Whether no value is infinite or NaN.</summary>
    public static bool AreFinite(ReadOnlySpan<double> x) => Total<Minus>(x, x) == 0;

    public static double Max(ReadOnlySpan<double> x) => Range(x).Most;

    public static double Min(ReadOnlySpan<double> x) => Range(x).Least;

    /// <summary>The largest absolute value.</summary>
    public static double LargestSize(ReadOnlySpan<double> x)
    {
        var (least, most) = Range(x);
        return Math.Max(-least, most);
    }

    /// <summary>The number of values below a limit, which no NaN is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountBelow(ReadOnlySpan<double> x, double limit)
    {
        var counts = Vector<long>.Zero;
        foreach (var values in Lanes.Read(x))
        {
            counts -= Vector.LessThan(values, new(limit));
        }

        var count = (int)Vector.Sum(counts);
        foreach (var value in x[(x.Length - x.Length % Lanes.Width)..])
        {
            count += value < limit ? 1 : 0;
        }

        return count;
    }

    /// <summary>The two extremes, in one pass; +∞ and −∞ if there are no values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Least, double Most) Range(ReadOnlySpan<double> x)
    {
        Vector<double> lows = new(double.PositiveInfinity), highs = -lows;
        var areNumbers = Vector<long>.AllBitsSet;
        foreach (var values in Lanes.Read(x))
        {
            lows = Vector.MinNative(lows, values);
            highs = Vector.MaxNative(highs, values);
            areNumbers &= Vector.Equals(values, values);
        }

        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (var lane = 0; lane < Lanes.Width; lane++)
        {
            least = Math.Min(least, lows[lane]);
            most = Math.Max(most, highs[lane]);
        }

        foreach (var value in x[(x.Length - x.Length % Lanes.Width)..])
        {
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        return areNumbers == Vector<long>.AllBitsSet ? (least, most) : (double.NaN, double.NaN);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Total<TTerm>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TTerm : IOperation
    {
        RequireLength(y, x.Length);

        // Two sums, so that an addition need not wait for the one before it.
        Vector<double> even = default, odd = default;
        var i = 0;
        for (; i <= x.Length - 2 * Lanes.Width; i += 2 * Lanes.Width)
        {
            even += TTerm.Of(Load(x, i), Load(y, i));
            odd += TTerm.Of(Load(x, i + Lanes.Width), Load(y, i + Lanes.Width));
        }

        if (i <= x.Length - Lanes.Width)
        {
            even += TTerm.Of(Load(x, i), Load(y, i));
            i += Lanes.Width;
        }

        var sum = Vector.Sum(even + odd);
        for (; i < x.Length; i++)
        {
            sum += TTerm.Of(new(x[i]), new(y[i]))[0];
        }

        return sum;
    }

    private readonly struct Itself : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => x;
    }

    private readonly struct Magnitude : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.Abs(x);
    }

    private readonly struct SquaredGap : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => (x - y) * (x - y);
    }
}
