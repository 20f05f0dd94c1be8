using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>Views of spans as whole vectors. Hot loops pad their data to a multiple of the width, and so need no scalar tail.</summary>
internal static class Lanes
{
    /// <summary>The size beyond which <see cref="Exp"/> holds its argument.</summary>
    public const double LargestExponent = 600;

    public static int Width => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pad(int count) => (count + Width - 1) & -Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<double>> Read(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Write(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>The vector that starts at an index, with a filler past the end. A loop over these needs no scalar twin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> At(ReadOnlySpan<double> values, int index, double filler = 0) =>
        index + Width <= values.Length ? new(values[index..]) : Last(values[index..], filler);

    /// <summary>Writes as much of a vector at an index as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(Vector<double> vector, Span<double> values, int index)
    {
        if (index + Width <= values.Length)
        {
            vector.CopyTo(values[index..]);
            return;
        }

        for (var lane = 0; index + lane < values.Length; lane++)
        {
            values[index + lane] = vector[lane];
        }
    }

    /// <summary>
    /// The exponential, with its argument held to ±600: beyond that <see cref="Vector.Exp(Vector{double})"/> turns scalar and slow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x) =>
        Vector.Exp(Vector.MinNative(Vector.MaxNative(x, new(-LargestExponent)), new(LargestExponent)));

    /// <summary>
    /// The logarithm, to a few units in the last place. <see cref="Vector.Log(Vector{double})"/> is too long to be inlined, so
    /// that each call of it spills every register.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x)
    {
        if (!(Vector.GreaterThanAll(x, new(1e-300)) && Vector.LessThanAll(x, new(1e300))))
        {
            return Vector.Log(x);
        }

        // x is a power of two times an m between √½ and √2, and log m is 2 artanh((m − 1)/(m + 1)).
        const int FractionBits = 52;
        var bits = Vector.AsVectorInt64(x);
        var power = (bits - new Vector<long>(BitConverter.DoubleToInt64Bits(Math.Sqrt(0.5)))) >> FractionBits;
        var m = Vector.AsVectorDouble(bits - (power << FractionBits));
        var s = (m - Vector<double>.One) / (m + Vector<double>.One);
        var square = s * s;
        var fourth = square * square;
        var even = Term(3) + fourth * (Term(7) + fourth * (Term(11) + fourth * (Term(15) + fourth * Term(19))));
        var odd = Term(5) + fourth * (Term(9) + fourth * (Term(13) + fourth * (Term(17) + fourth * Term(21))));
        return Vector.ConvertToDouble(power) * Math.Log(2) + (s + s + s * square * (even + square * odd));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<double> Term(int degree) => new(2.0 / degree);
    }

    /// <summary>The log of a ratio, to full precision also near 1, given the top less the bottom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LogRatio(Vector<double> top, Vector<double> bottom, Vector<double> gap)
    {
        // What the ratio lost to rounding is put back to first order.
        var inverse = Vector<double>.One / bottom;
        var ratio = top * inverse;
        var lost = gap * inverse - (ratio - Vector<double>.One);
        var isNearOne = Vector.LessThan(Vector.Abs(ratio - Vector<double>.One), new(0.01));
        return Log(ratio) + Vector.ConditionalSelect(isNearOne, lost, Vector<double>.Zero);
    }

    /// <summary>Whether all the values are the very same.</summary>
    public static bool IsConstant(ReadOnlySpan<double> values) =>
        values.IsEmpty || !MemoryMarshal.Cast<double, long>(values).ContainsAnyExcept(BitConverter.DoubleToInt64Bits(values[0]));

    /// <summary>Replaces each padded value x with exp(x − shift), or with 0 where that is negligible, and returns the sum.</summary>
    public static double ExpOrZero(Span<double> values, double shift)
    {
        var sum = Vector<double>.Zero;
        foreach (ref var value in Write(values))
        {
            var exponent = value - new Vector<double>(shift);
            sum += value = Vector.ConditionalSelect(Vector.GreaterThan(exponent, new(-200.0)), Exp(exponent), Vector<double>.Zero);
        }

        return Vector.Sum(sum);
    }

    /// <summary>Adds a multiple of one padded span to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> values, double factor, Span<double> sums)
    {
        var x = Read(values);
        var total = Write(sums);
        for (var i = 0; i < x.Length; i++)
        {
            total[i] = Vector.MultiplyAddEstimate(x[i], new(factor), total[i]);
        }
    }

    /// <summary>Exchanges the values of two padded spans.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Swap(Span<double> one, Span<double> other)
    {
        var left = Write(one);
        var right = Write(other);
        for (var i = 0; i < left.Length; i++)
        {
            (left[i], right[i]) = (right[i], left[i]);
        }
    }

    /// <summary>A copy of the values, padded with a filler.</summary>
    public static double[] Padded(ReadOnlySpan<double> values, double filler)
    {
        var padded = new double[Pad(values.Length)];
        values.CopyTo(padded);
        padded.AsSpan(values.Length).Fill(filler);
        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Last(ReadOnlySpan<double> rest, double filler)
    {
        var vector = new Vector<double>(filler);
        for (var lane = 0; lane < rest.Length; lane++)
        {
            vector = Vector.ConditionalSelect(Vector.Equals(Vector<double>.Indices, new(lane)), new(rest[lane]), vector);
        }

        return vector;
    }
}
