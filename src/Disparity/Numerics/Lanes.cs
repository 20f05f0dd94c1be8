using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>Views of spans as whole vectors. Hot loops pad their data to a multiple of the width, and so need no scalar tail.</summary>
internal static class Lanes
{
    public static int Width => Vector<double>.Count;

    public static int Pad(int count) => (count + Width - 1) / Width * Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<double>> Read(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Write(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>The exponential, with its argument held to ±600: beyond that <see cref="Vector.Exp(Vector{double})"/> turns scalar and slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x) => Vector.Exp(Vector.MinNative(Vector.MaxNative(x, new(-600.0)), new(600.0)));
}
