using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Disparity;

/// <summary>The form l′Mr at each pair of rows l and r of two tall matrices, such as a row's leverage.</summary>
internal sealed class RowForm
{
    // The columns of the left matrix whose sums are formed together.
    private const int Group = 4;

    private readonly Matrix left;
    private readonly Matrix right;
    private readonly bool isSymmetric;

    // For each group, the entries of M that each column of the right matrix meets.
    private readonly double[] packed;

    /// <param name="left">The left matrix.</param>
    /// <param name="right">The right one.</param>
    /// <param name="matrix">A symmetric matrix that holds M.</param>
    /// <param name="leftFirst">Where M's rows start in it.</param>
    /// <param name="rightFirst">Where its columns do. If it is the same place, so must the two matrices be.</param>
    public RowForm(Matrix left, Matrix right, Matrix matrix, int leftFirst = 0, int rightFirst = 0)
    {
        this.left = left;
        this.right = right;
        isSymmetric = leftFirst == rightFirst;
        packed = new double[(left.Columns + Group - 1) / Group * Group * right.Columns];
        for (var i = 0; i < left.Columns; i++)
        {
            var entries = matrix.Column(leftFirst + i);
            for (var j = 0; j < (isSymmetric ? i + 1 : right.Columns); j++)
            {
                var mirrored = isSymmetric && j < i ? matrix[leftFirst + i, rightFirst + j] : 0;
                packed[(i / Group * right.Columns + j) * Group + i % Group] = entries[rightFirst + j] + mirrored;
            }
        }
    }

    public double[] AtAllRows()
    {
        var values = LongArrays.Unset<double>(left.Rows);
        Evaluate(0, values);
        return values;
    }

    /// <summary>Overwrites the values at a run of rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(int first, Span<double> values)
    {
        // The vector loops do not check their bounds.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + values.Length, Math.Min(left.Rows, right.Rows));
        var done = WideLanes.IsSupported
            ? WholeVectors<WideLanes, Vector512<double>>(first, values)
            : WholeVectors<UsualLanes, Vector<double>>(first, values);
        for (var row = done; row < values.Length; row++)
        {
            values[row] = 0;
            for (var i = 0; i < left.Columns; i++)
            {
                var sum = 0.0;
                for (var j = 0; j < (isSymmetric ? i + 1 : right.Columns); j++)
                {
                    sum += packed[(i / Group * right.Columns + j) * Group + i % Group] * right[first + row, j];
                }

                values[row] += sum * left[first + row, i];
            }
        }
    }

    /// <summary>Takes the rows two vectors at a time, and returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WholeVectors<TLanes, TVector>(int first, Span<double> values)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        var row = 0;
        for (; row + 2 * TLanes.Width <= values.Length; row += 2 * TLanes.Width)
        {
            var low = first + row;
            var high = low + TLanes.Width;
            TVector lowTotal = default, highTotal = default;
            for (var i = 0; i < left.Columns; i += Group)
            {
                TVector low0 = default, low1 = default, low2 = default, low3 = default;
                TVector high0 = default, high1 = default, high2 = default, high3 = default;
                var count = isSymmetric ? Math.Min(i + Group, right.Columns) : right.Columns;
                ref var entries = ref packed[i * right.Columns];
                for (var j = 0; j < count; j++)
                {
                    ref var column = ref MemoryMarshal.GetArrayDataReference(right.Column(j));
                    var lows = TLanes.Load(ref column, low);
                    var highs = TLanes.Load(ref column, high);
                    Add(Unsafe.Add(ref entries, j * Group), lows, highs, ref low0, ref high0);
                    Add(Unsafe.Add(ref entries, j * Group + 1), lows, highs, ref low1, ref high1);
                    Add(Unsafe.Add(ref entries, j * Group + 2), lows, highs, ref low2, ref high2);
                    Add(Unsafe.Add(ref entries, j * Group + 3), lows, highs, ref low3, ref high3);
                }

                // Past the last column the sums are zero.
                var last = left.Columns - 1;
                Fold(left.Column(i), low, low0, high0, ref lowTotal, ref highTotal);
                Fold(left.Column(Math.Min(i + 1, last)), low, low1, high1, ref lowTotal, ref highTotal);
                Fold(left.Column(Math.Min(i + 2, last)), low, low2, high2, ref lowTotal, ref highTotal);
                Fold(left.Column(Math.Min(i + 3, last)), low, low3, high3, ref lowTotal, ref highTotal);
            }

            TLanes.Store(lowTotal, ref values[row], 0);
            TLanes.Store(highTotal, ref values[row], TLanes.Width);
        }

        return row;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(double entry, TVector lows, TVector highs, ref TVector low, ref TVector high)
        {
            var repeated = TLanes.Repeat(entry);
            low = TLanes.MultiplyAdd(repeated, lows, low);
            high = TLanes.MultiplyAdd(repeated, highs, high);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Fold(double[] column, int row, TVector lows, TVector highs, ref TVector low, ref TVector high)
        {
            ref var start = ref MemoryMarshal.GetArrayDataReference(column);
            low = TLanes.MultiplyAdd(TLanes.Load(ref start, row), lows, low);
            high = TLanes.MultiplyAdd(TLanes.Load(ref start, row + TLanes.Width), highs, high);
        }
    }
}
