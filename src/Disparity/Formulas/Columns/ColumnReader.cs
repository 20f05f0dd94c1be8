using System.Globalization;
using System.Numerics;
using System.Numerics.Tensors;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Reads a DataFrame's column, of whatever type, as numbers.</summary>
internal static class ColumnReader
{
    private delegate void Converter<T>(ReadOnlySpan<T> source, Span<double> destination);

    /// <summary>The named column; if there is none, a refusal that suggests the nearest.</summary>
    public static DataFrameColumn Find(DataFrame data, string name) => new ColumnCatalog(data).Find(name);

    /// <summary>A copy of the column. Dates become days since 1970; nulls and blank texts become NaN.</summary>
    public static Variable Read(DataFrameColumn column)
    {
        column = column is UnusableColumn doubtful ? doubtful.Settled() : column;
        if (column is UnusableColumn unusable)
        {
            throw new DisparityException(unusable.Reason);
        }

        var variable = Values(column);
        if (ColumnOrigin.Of(column) is not { } origin || origin.Reading.Kind != variable.Reading.Kind)
        {
            return variable;
        }

        // Arithmetic on a column keeps its origin, but not its unit.
        var keepsUnit = origin.Reading.Unit is null or "" || origin.Cells?.Describes(column) == true;
        return variable with { Reading = keepsUnit ? origin.Reading : origin.Reading with { Unit = null } };
    }

    public static double Days(DateTime date) => (date - DateTime.UnixEpoch).TotalDays;

    private static Variable Values(DataFrameColumn column)
    {
        if (column is PrimitiveDataFrameColumn<bool> flags)
        {
            return new(column.Name, Each(flags, flag => flag ? 1 : 0), Levels.Boolean, IsDiscrete: true);
        }

        if (Numbers(column) is { } numbers)
        {
            var isDate = column is PrimitiveDataFrameColumn<DateTime>
                or PrimitiveDataFrameColumn<DateTimeOffset> or PrimitiveDataFrameColumn<DateOnly>;
            var reading = new ColumnReading(isDate ? ColumnKind.Date : ColumnKind.Number);
            return new(column.Name, numbers, null, HasAtMostTwoValues(numbers)) { Reading = reading };
        }

        if (column.DataType != typeof(string) && column.DataType != typeof(char) && !column.DataType.IsEnum)
        {
            throw Refusal.Of(
                $"Column '{column.Name}' holds values of type {column.DataType.Name}. Convert it to numbers, Booleans, dates or text.");
        }

        var (codes, levels) = Levels.Encode((int)column.Length, row => Text(column, row));
        return new(column.Name, codes, levels, IsDiscrete: true);
    }

    /// <summary>A cell as culture-independent text, or null if it is missing or blank.</summary>
    public static string? Text(DataFrameColumn column, int row) => Text(column[row]);

    public static string? Text(object? cell) => cell switch
    {
        null => null,
        string text => string.IsNullOrWhiteSpace(text) ? null : text,
        bool flag => Levels.Boolean[flag ? 1 : 0],
        DateTime date => date.ToString(
            date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    /// <summary>The number that a text spells, or NaN.</summary>
    public static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    public static bool HasAtMostTwoValues(double[] values)
    {
        var (first, second) = (double.NaN, double.NaN);
        foreach (var value in values)
        {
            if (value != first && value != second && !double.IsNaN(value))
            {
                if (!double.IsNaN(second))
                {
                    return false;
                }

                (first, second) = (value, first);
            }
        }

        return true;
    }

    private static double[]? Numbers(DataFrameColumn column) => column switch
    {
        PrimitiveDataFrameColumn<double> c => Copy(c, (source, destination) => source.CopyTo(destination)),
        PrimitiveDataFrameColumn<float> c => Each(c, AsPrinted),
        PrimitiveDataFrameColumn<decimal> c => Each(c, value => (double)value),
        PrimitiveDataFrameColumn<long> c => Widen(c),
        PrimitiveDataFrameColumn<int> c => Widen(c),
        PrimitiveDataFrameColumn<short> c => Widen(c),
        PrimitiveDataFrameColumn<sbyte> c => Widen(c),
        PrimitiveDataFrameColumn<ulong> c => Widen(c),
        PrimitiveDataFrameColumn<uint> c => Widen(c),
        PrimitiveDataFrameColumn<ushort> c => Widen(c),
        PrimitiveDataFrameColumn<byte> c => Widen(c),
        PrimitiveDataFrameColumn<DateTime> c => Each(c, Days),
        PrimitiveDataFrameColumn<DateTimeOffset> c => Each(c, date => Days(date.UtcDateTime)),
        PrimitiveDataFrameColumn<DateOnly> c => Each(c, date => Days(date.ToDateTime(TimeOnly.MinValue))),
        _ => null,
    };

    /// <summary>0.1f stands for 0.1, not for the 0.10000000149 that widening gives.</summary>
    public static double AsPrinted(float value)
    {
        if (!float.IsFinite(value) || (float.IsInteger(value) && Math.Abs(value) < 1 << 24))
        {
            return value;
        }

        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }

    private static double[] Widen<T>(PrimitiveDataFrameColumn<T> column)
        where T : unmanaged, INumberBase<T> => Copy(column, TensorPrimitives.ConvertTruncating<T, double>);

    private static double[] Each<T>(PrimitiveDataFrameColumn<T> column, Func<T, double> convert)
        where T : unmanaged => Copy(column, (source, destination) =>
        {
            for (var i = 0; i < source.Length; i++)
            {
                destination[i] = convert(source[i]);
            }
        });

    private static double[] Copy<T>(PrimitiveDataFrameColumn<T> column, Converter<T> convert)
        where T : unmanaged
    {
        var values = LongArrays.Unset<double>((int)column.Length);
        using var validity = column.NullCount > 0 ? column.GetReadOnlyNullBitMapBuffers().GetEnumerator() : null;
        var start = 0;
        foreach (var buffer in column.GetReadOnlyDataBuffers())
        {
            var part = values.AsSpan(start, buffer.Length);
            convert(buffer.Span, part);
            start += buffer.Length;
            if (validity?.MoveNext() == true)
            {
                var bits = validity.Current.Span;
                for (var i = 0; i < part.Length; i++)
                {
                    part[i] = Validity.IsPresent(bits, i) ? part[i] : double.NaN;
                }
            }
        }

        return values;
    }
}
