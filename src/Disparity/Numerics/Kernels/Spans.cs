using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>
/// Arithmetic on each value of a span. A result may overwrite an argument. System.Numerics.Tensors has the same, but
/// takes a quarter of a second to compile in each process.
/// </summary>
internal static partial class Spans
{
    private interface IOperation
    {
        static abstract Vector<double> Of(Vector<double> x, Vector<double> y);
    }

    public static void Add(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result) =>
        Map<Plus>(x, y, result);

    public static void Add(ReadOnlySpan<double> x, double y, Span<double> result) => Map<Plus>(x, y, result);

    public static void Subtract(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result) =>
        Map<Minus>(x, y, result);

    public static void Subtract(ReadOnlySpan<double> x, double y, Span<double> result) => Map<Plus>(x, -y, result);

    public static void Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result) =>
        Map<Times>(x, y, result);

    public static void Multiply(ReadOnlySpan<double> x, double y, Span<double> result) => Map<Times>(x, y, result);

    public static void Divide(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result) =>
        Map<Over>(x, y, result);

    public static void Divide(ReadOnlySpan<double> x, double y, Span<double> result) => Map<Over>(x, y, result);

    public static void Reciprocal(ReadOnlySpan<double> x, Span<double> result) => Map<Under>(x, 1, result);

    public static void Negate(ReadOnlySpan<double> x, Span<double> result) => Map<Times>(x, -1, result);

    public static void Max(ReadOnlySpan<double> x, double y, Span<double> result) => Map<Larger>(x, y, result);

    public static void Min(ReadOnlySpan<double> x, double y, Span<double> result) => Map<Smaller>(x, y, result);

    public static void Clamp(ReadOnlySpan<double> x, double least, double most, Span<double> result)
    {
        Max(x, least, result);
        Min(result[..x.Length], most, result);
    }

    public static void Sqrt(ReadOnlySpan<double> x, Span<double> result) => Map<Root>(x, 0, result);

    public static void Exp(ReadOnlySpan<double> x, Span<double> result) => Map<Exponential>(x, 0, result);

    public static void Log(ReadOnlySpan<double> x, Span<double> result) => Map<Logarithm>(x, 0, result);

    public static void Ceiling(ReadOnlySpan<double> x, Span<double> result) => Map<RoundedUp>(x, 0, result);

    /// <summary>Writes x·y + z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyAdd(ReadOnlySpan<double> x, double y, ReadOnlySpan<double> z, Span<double> result)
    {
        RequireLength(z, x.Length);
        result = result[..x.Length];
        var i = 0;
        for (var factor = new Vector<double>(y); i <= x.Length - Lanes.Width; i += Lanes.Width)
        {
            Store(Load(x, i) * factor + Load(z, i), result, i);
        }

        for (; i < x.Length; i++)
        {
            result[i] = x[i] * y + z[i];
        }
    }

    /// <summary>Writes x·y + z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyAdd(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> result)
    {
        RequireLength(y, x.Length);
        RequireLength(z, x.Length);
        result = result[..x.Length];
        var i = 0;
        for (; i <= x.Length - Lanes.Width; i += Lanes.Width)
        {
            Store(Load(x, i) * Load(y, i) + Load(z, i), result, i);
        }

        for (; i < x.Length; i++)
        {
            result[i] = x[i] * y[i] + z[i];
        }
    }

    /// <summary>Adds x·y to some sums, with a single rounding on every processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddFused(ReadOnlySpan<double> x, double y, Span<double> sums)
    {
        RequireLength(sums, x.Length);
        var i = 0;
        for (var factor = new Vector<double>(y); i <= x.Length - Lanes.Width; i += Lanes.Width)
        {
            Store(Vector.FusedMultiplyAdd(Load(x, i), factor, Load(sums, i)), sums, i);
        }

        for (; i < x.Length; i++)
        {
            sums[i] = Math.FusedMultiplyAdd(x[i], y, sums[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Map<TOperation>(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result)
        where TOperation : IOperation
    {
        RequireLength(y, x.Length);
        result = result[..x.Length];
        var i = 0;
        for (; i <= x.Length - Lanes.Width; i += Lanes.Width)
        {
            Store(TOperation.Of(Load(x, i), Load(y, i)), result, i);
        }

        for (; i < x.Length; i++)
        {
            result[i] = TOperation.Of(new(x[i]), new(y[i]))[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Map<TOperation>(ReadOnlySpan<double> x, double y, Span<double> result)
        where TOperation : IOperation
    {
        result = result[..x.Length];
        var constant = new Vector<double>(y);
        var i = 0;
        for (; i <= x.Length - Lanes.Width; i += Lanes.Width)
        {
            Store(TOperation.Of(Load(x, i), constant), result, i);
        }

        // Equal values must give equal results, so the last few take the vector code too.
        for (; i < x.Length; i++)
        {
            result[i] = TOperation.Of(new(x[i]), constant)[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RequireLength(ReadOnlySpan<double> values, int length) =>
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, length);

    // Unchecked: every caller has made sure of its lengths.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ReadOnlySpan<double> values, int first) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> vector, Span<double> values, int first) =>
        vector.StoreUnsafe(ref MemoryMarshal.GetReference(values), (nuint)first);

    private readonly struct Plus : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => x + y;
    }

    private readonly struct Minus : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => x - y;
    }

    private readonly struct Times : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => x * y;
    }

    private readonly struct Over : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => x / y;
    }

    private readonly struct Under : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => y / x;
    }

    private readonly struct Larger : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.Max(x, y);
    }

    private readonly struct Smaller : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.Min(x, y);
    }

    private readonly struct Root : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.SquareRoot(x);
    }

    private readonly struct Exponential : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.Exp(x);
    }

    private readonly struct Logarithm : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.Log(x);
    }

    private readonly struct RoundedUp : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.Ceiling(x);
    }
}
