using System.Runtime.InteropServices;
using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Writes plain numbers straight into the memory of a DataFrame column. It gives up at any other cell.</summary>
internal sealed class PlainNumbers(int capacity, MissingValues missing) : ColumnBuilder
{
    private byte[] values = GC.AllocateUninitializedArray<byte>(capacity * sizeof(double));
    private byte[] present = new byte[(capacity + 7) / 8];
    private int count;
    private int nulls;
    private NumberMarks marks;

    /// <summary>Whether the column must be read again, as text.</summary>
    public bool GaveUp { get; private set; }

    public override NumberMarks Marks => GaveUp ? NumberMarks.None : marks;

    public static bool Accepts(string cell) => PlainNumber.TryParse(cell, out _, out _) || Spellings.IsMissingValue(cell);

    public override void Add(ReadOnlySpan<char> cell, long line)
    {
        if (GaveUp)
        {
            return;
        }

        if (count * sizeof(double) == values.Length)
        {
            Grow();
        }

        if (PlainNumber.TryParse(cell, out var value, out var mark) && !missing.IsCode(value))
        {
            marks |= mark;
            present[count >> 3] |= (byte)(1 << (count & 7));
            GaveUp = PlainNumber.IsLongInteger(cell, value);
        }
        else
        {
            GaveUp = !Spellings.IsMissingValue(cell) && !missing.IsDeclared(cell);
            (value, nulls) = (0, nulls + 1);
        }

        MemoryMarshal.Write(values.AsSpan(count++ * sizeof(double)), in value);
    }

    /// <summary>Whether the values stand under this decimal mark: every point or comma was taken for one.</summary>
    public bool HoldsUnder(DecimalMark? mark) => !GaveUp && mark switch
    {
        DecimalMark.Point => (marks & NumberMarks.Comma) == 0,
        DecimalMark.Comma => (marks & NumberMarks.Point) == 0,
        _ => marks == NumberMarks.None,
    };

    public DoubleDataFrameColumn ToColumn(string name) =>
        new(name, values.AsMemory(0, count * sizeof(double)), present.AsMemory(0, (count + 7) / 8), count, nulls);

    private void Grow()
    {
        ReadLimits.CheckTable(count + 1, 1);
        var larger = Math.Min((2 * count) + 8, ReadLimits.Rows);
        Array.Resize(ref values, larger * sizeof(double));
        Array.Resize(ref present, (larger + 7) / 8);
    }
}
