using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Writes plain numbers straight into the memory of a DataFrame column. It gives up at any other cell.</summary>
internal sealed class PlainNumbers(int capacity, MissingValues missing) : ColumnBuilder
{
    // A row's style is its number of decimals, or else one of these.
    private const int Shortest = 100;
    private const int FirstMissing = 101;

    private readonly List<string?> missingCells = [];
    private byte[] styles = LongArrays.Unset<byte>(capacity);
    private byte[] values = LongArrays.Unset<byte>(capacity * sizeof(double));
    private int count;
    private int nulls;
    private NumberMarks marks;

    /// <summary>Whether the column must be read again, as text.</summary>
    public bool GaveUp { get; private set; }

    public override NumberMarks Marks => GaveUp ? NumberMarks.None : marks;

    public static bool Accepts(string cell) => PlainNumber.TryParse(cell, out _, out _) || Spellings.IsMissingValue(cell);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(RowReader reader, int column)
    {
        var text = reader.TextUpTo(column, out var length);
        if (!GaveUp && PlainNumber.TryParseEnd(text, length, out var value, out var mark, out var decimals)
            && !missing.IsCode(value))
        {
            AddNumber(text[^length..], value, mark, (byte)decimals);
        }
        else
        {
            Add(text[^length..], reader.Line);
        }
    }

    public override void Add(ReadOnlySpan<char> cell, long line)
    {
        if (GaveUp)
        {
            return;
        }

        if (PlainNumber.TryParse(cell, out var value, out var mark) && !missing.IsCode(value))
        {
            AddNumber(cell, value, mark, Style(cell, mark));
        }
        else
        {
            GaveUp = !Spellings.IsMissingValue(cell) && !missing.IsDeclared(cell);
            Append(0, MissingStyle(cell));
            nulls++;
        }
    }

    /// <summary>Whether the values stand under this decimal mark: every point or comma was taken for one.</summary>
    public bool HoldsUnder(DecimalMark? mark) => !GaveUp && mark switch
    {
        DecimalMark.Point => (marks & NumberMarks.Comma) == 0,
        DecimalMark.Comma => (marks & NumberMarks.Point) == 0,
        _ => marks == NumberMarks.None,
    };

    public DataFrameColumn ToColumn(string name, ColumnContext context)
    {
        var column = new DoubleDataFrameColumn(name, values.AsMemory(0, count * sizeof(double)), Presence(), count, nulls);
        var whole = context with { Marks = marks };
        var origin = whole.Origin(whole.NumberReading(), new(count, Text, row => Value(row))) with
        {
            IsGuess = marks != NumberMarks.None && context.Evidence.Certain(marks) is null,
        };
        return origin.AttachTo(column);
    }

    private static byte Style(ReadOnlySpan<char> cell, NumberMarks mark)
    {
        var last = cell.Length - 1;
        while (last >= 0 && char.IsAsciiDigit(cell[last]))
        {
            last--;
        }

        var decimals = mark == NumberMarks.None ? 0 : cell.Length - 1 - last;
        var hasExponent = last > 0 && cell[last] is not ('.' or ',');
        return (byte)(hasExponent ? Shortest : Math.Min(decimals, Shortest));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNumber(ReadOnlySpan<char> cell, double value, NumberMarks mark, byte style)
    {
        marks |= mark;
        GaveUp = PlainNumber.IsLongInteger(cell, value) || PlainNumber.HasLeadingZero(cell);
        Append(value, style);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(double value, byte style)
    {
        if (count == styles.Length)
        {
            Grow();
        }

        styles[count] = style;
        MemoryMarshal.Write(values.AsSpan(count++ * sizeof(double)), in value);
    }

    private byte[] Presence()
    {
        var present = Validity.AllPresent(count);
        for (var row = 0; nulls > 0 && row < count; row++)
        {
            if (styles[row] >= FirstMissing)
            {
                Validity.MarkNull(present, row);
            }
        }

        return present;
    }

    private byte MissingStyle(ReadOnlySpan<char> cell)
    {
        var index = 0;
        while (index < missingCells.Count && !cell.SequenceEqual(missingCells[index]))
        {
            index++;
        }

        if (index == missingCells.Count)
        {
            missingCells.Add(cell.IsEmpty ? null : cell.ToString());
            GaveUp |= FirstMissing + index > byte.MaxValue;
        }

        return (byte)(FirstMissing + index);
    }

    // The column copies this memory before it changes it, so these stay the values of the file.
    private double? Value(int row) =>
        styles[row] >= FirstMissing ? null : MemoryMarshal.Read<double>(values.AsSpan(row * sizeof(double)));

    private string? Text(int row)
    {
        if (Value(row) is not { } value)
        {
            return missingCells[styles[row] - FirstMissing];
        }

        var text = value.ToString(styles[row] == Shortest ? "R" : $"F{styles[row]}", CultureInfo.InvariantCulture);
        return (marks & NumberMarks.Comma) == 0 ? text : text.Replace('.', ',');
    }

    private void Grow()
    {
        ReadLimits.CheckTable(count + 1, 1);
        var larger = Math.Min((2 * count) + 8, ReadLimits.Rows);
        Array.Resize(ref values, larger * sizeof(double));
        Array.Resize(ref styles, larger);
    }
}
