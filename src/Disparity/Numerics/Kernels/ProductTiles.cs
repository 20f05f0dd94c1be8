using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Disparity;

/// <summary>
/// Weighted products of the columns of tall matrices, three by four at a time so that the sums stay in registers.
/// </summary>
internal static class ProductTiles
{
    private const int BlockRows = RowKernels.BlockRows;
    private const int Height = 3;
    private const int Width = 4;

    /// <summary>Adds L′WR over a run of rows to part of a matrix that is held row by row.</summary>
    /// <param name="left">L.</param>
    /// <param name="right">R.</param>
    /// <param name="first">The first row.</param>
    /// <param name="weights">The weights of that row and those that follow it.</param>
    /// <param name="target">The matrix, from the first entry of the part on.</param>
    /// <param name="stride">The length of the matrix's rows.</param>
    /// <param name="isLower">Whether only the lower triangle is wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Add(
        Matrix left, Matrix right, int first, ReadOnlySpan<double> weights, Span<double> target, int stride, bool isLower)
    {
        Span<double> weighted = stackalloc double[Height * BlockRows];
        Span<double> sums = stackalloc double[Height * Width];
        for (var done = 0; done < weights.Length; done += BlockRows)
        {
            var block = weights.Slice(done, Math.Min(BlockRows, weights.Length - done));
            var start = first + done;
            for (var i = 0; i < left.Columns; i += Height)
            {
                // Past the last column a tile repeats it, and those sums are dropped.
                for (var a = 0; a < Height; a++)
                {
                    var column = left.Column(Math.Min(i + a, left.Columns - 1));
                    Spans.Multiply(
                        block, column.AsSpan(start, block.Length), weighted.Slice(a * BlockRows, block.Length));
                }

                var height = Math.Min(Height, left.Columns - i);
                for (var j = 0; j < (isLower ? i + height : right.Columns); j += Width)
                {
                    Tile(weighted, right, j, start, block.Length, sums);
                    for (var a = 0; a < height; a++)
                    {
                        for (var b = 0; b < Width && j + b < (isLower ? i + a + 1 : right.Columns); b++)
                        {
                            target[(i + a) * stride + j + b] += sums[a * Width + b];
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(Span<double> weighted, Matrix right, int column, int first, int count, Span<double> sums)
    {
        ref var start = ref MemoryMarshal.GetReference(weighted);
        var done = WideLanes.IsSupported
            ? WholeVectors<WideLanes, Vector512<double>>(ref start, right, column, first, count, sums)
            : WholeVectors<UsualLanes, Vector<double>>(ref start, right, column, first, count, sums);
        for (var b = 0; done < count && b < Width && column + b < right.Columns; b++)
        {
            var values = right.Column(column + b);
            for (var i = done; i < count; i++)
            {
                for (var a = 0; a < Height; a++)
                {
                    sums[a * Width + b] += weighted[a * BlockRows + i] * values[first + i];
                }
            }
        }
    }

    /// <summary>Overwrites the sums with those of the rows that fill whole vectors, and returns how many those are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WholeVectors<TLanes, TVector>(
        ref double weighted, Matrix right, int column, int first, int count, Span<double> sums)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        var last = right.Columns - 1;
        ref var z0 = ref MemoryMarshal.GetReference(right.Column(column).AsSpan(first, count));
        ref var z1 = ref MemoryMarshal.GetReference(right.Column(Math.Min(column + 1, last)).AsSpan(first, count));
        ref var z2 = ref MemoryMarshal.GetReference(right.Column(Math.Min(column + 2, last)).AsSpan(first, count));
        ref var z3 = ref MemoryMarshal.GetReference(right.Column(Math.Min(column + 3, last)).AsSpan(first, count));
        TVector s00 = default, s01 = default, s02 = default, s03 = default;
        TVector s10 = default, s11 = default, s12 = default, s13 = default;
        TVector s20 = default, s21 = default, s22 = default, s23 = default;
        var i = 0;
        for (; i + TLanes.Width <= count; i += TLanes.Width)
        {
            var w0 = TLanes.Load(ref weighted, i);
            var w1 = TLanes.Load(ref weighted, BlockRows + i);
            var w2 = TLanes.Load(ref weighted, 2 * BlockRows + i);
            var z = TLanes.Load(ref z0, i);
            s00 = TLanes.MultiplyAdd(w0, z, s00);
            s10 = TLanes.MultiplyAdd(w1, z, s10);
            s20 = TLanes.MultiplyAdd(w2, z, s20);
            z = TLanes.Load(ref z1, i);
            s01 = TLanes.MultiplyAdd(w0, z, s01);
            s11 = TLanes.MultiplyAdd(w1, z, s11);
            s21 = TLanes.MultiplyAdd(w2, z, s21);
            z = TLanes.Load(ref z2, i);
            s02 = TLanes.MultiplyAdd(w0, z, s02);
            s12 = TLanes.MultiplyAdd(w1, z, s12);
            s22 = TLanes.MultiplyAdd(w2, z, s22);
            z = TLanes.Load(ref z3, i);
            s03 = TLanes.MultiplyAdd(w0, z, s03);
            s13 = TLanes.MultiplyAdd(w1, z, s13);
            s23 = TLanes.MultiplyAdd(w2, z, s23);
        }

        sums[0] = TLanes.Sum(s00);
        sums[1] = TLanes.Sum(s01);
        sums[2] = TLanes.Sum(s02);
        sums[3] = TLanes.Sum(s03);
        sums[4] = TLanes.Sum(s10);
        sums[5] = TLanes.Sum(s11);
        sums[6] = TLanes.Sum(s12);
        sums[7] = TLanes.Sum(s13);
        sums[8] = TLanes.Sum(s20);
        sums[9] = TLanes.Sum(s21);
        sums[10] = TLanes.Sum(s22);
        sums[11] = TLanes.Sum(s23);
        return i;
    }
}
