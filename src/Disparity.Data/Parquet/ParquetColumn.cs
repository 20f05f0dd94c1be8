using System.Numerics;
using System.Text;
using System.Text.Unicode;
using Microsoft.Data.Analysis;
using Parquet;
using Parquet.Schema;

namespace Disparity.Data;

/// <summary>Reads one flat column of a Parquet file into the types that the other readers give.</summary>
internal sealed class ParquetColumn(
    DataField field, List<ParquetRowGroupReader> groups, int rows, CancellationToken cancellationToken)
{
    /// <summary>Null if its values are neither numbers, Booleans, dates nor text.</summary>
    public async Task<DataFrameColumn?> ReadAsync() => field.ClrType switch
    {
        _ when field is TimeDataField time => await TimesAsync(time),
        var type when type == typeof(double) => Numbers(await ValuesAsync<double>(), value => value),
        var type when type == typeof(float) => Numbers(await ValuesAsync<float>(), ColumnReader.AsPrinted),
        var type when type == typeof(sbyte) => await ExactAsync<sbyte>(),
        var type when type == typeof(byte) => await ExactAsync<byte>(),
        var type when type == typeof(short) => await ExactAsync<short>(),
        var type when type == typeof(ushort) => await ExactAsync<ushort>(),
        var type when type == typeof(int) => await ExactAsync<int>(),
        var type when type == typeof(uint) => await ExactAsync<uint>(),
        var type when type == typeof(long) => await ExactAsync<long>(),
        var type when type == typeof(ulong) => await ExactAsync<ulong>(),
        var type when type == typeof(decimal) => await ExactAsync<decimal>(),
        var type when type == typeof(bool) => new BooleanDataFrameColumn(field.Name, await ValuesAsync<bool>()),
        var type when type == typeof(DateTime) => new DateTimeDataFrameColumn(field.Name, await ValuesAsync<DateTime>()),
        var type when type == typeof(Guid) => Texts((await ValuesAsync<Guid>()).Select(id => id?.ToString())),
        var type when type == typeof(ReadOnlyMemory<char>) =>
            Texts((await ValuesAsync<ReadOnlyMemory<char>>()).Select(text => text?.ToString())),
        var type when type == typeof(ReadOnlyMemory<byte>) => AsText(await ValuesAsync<ReadOnlyMemory<byte>>()),
        _ => null,
    };

    private async Task<T?[]> ValuesAsync<T>()
        where T : struct
    {
        var values = new T?[rows];
        var row = 0;
        foreach (var group in groups.Where(group => group.RowCount > 0))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var count = (int)group.RowCount;
            if (group.GetMetadata(field)?.MetaData?.NumValues != count)
            {
                throw new InvalidDataException("The column is not as long as its table.");
            }

            // The values that are present come packed, and a level of 0 stands for each null.
            var packed = new T[count];
            var levels = field.MaxDefinitionLevel > 0 ? new int[count] : null;
            await group.ReadRawAsync<T>(field, packed, levels is null ? default(Memory<int>?) : levels, null, cancellationToken);
            var next = 0;
            for (var i = 0; i < count && row < rows; i++)
            {
                values[row++] = levels?[i] == 0 ? null : packed[next++];
            }
        }

        return values;
    }

    private DataFrameColumn Numbers<T>(T?[] values, Func<T, double> convert)
        where T : struct =>
        Tables.Numbers(field.Name, Array.ConvertAll(values, value => value is { } known ? convert(known) : double.NaN));

    /// <summary>Doubles, unless those would lose the last digits of whole numbers, which may be identifiers.</summary>
    private async Task<DataFrameColumn> ExactAsync<T>()
        where T : unmanaged, INumber<T>
    {
        var values = await ValuesAsync<T>();
        var isLong = Array.Exists(
            values, value => Math.Abs(double.CreateChecked(value ?? T.Zero)) >= LongIdentifiers.LeastInexact);
        return values switch
        {
            long?[] whole when isLong => new Int64DataFrameColumn(field.Name, whole),
            _ when isLong => new PrimitiveDataFrameColumn<T>(field.Name, values),
            _ => Numbers(values, double.CreateChecked),
        };
    }

    private async Task<DataFrameColumn> TimesAsync(TimeDataField time)
    {
        double perDay = time.Precision switch
        {
            TimeUnitPrecision.Millis => TimeSpan.MillisecondsPerDay,
            TimeUnitPrecision.Micros => TimeSpan.MicrosecondsPerDay,
            _ => 1000 * TimeSpan.MicrosecondsPerDay,
        };
        return time.ClrType == typeof(int)
            ? Numbers(await ValuesAsync<int>(), count => Days(count))
            : Numbers(await ValuesAsync<long>(), Days);

        // Some writers count in another unit than they declare.
        double Days(long count) =>
            count >= 0 && count <= perDay ? count / perDay : throw new InvalidDataException("A time lies outside its day.");
    }

    /// <summary>
    /// Some programs write text as plain bytes. Those of a fixed length are something else, such as half floats.
    /// </summary>
    private StringDataFrameColumn? AsText(ReadOnlyMemory<byte>?[] values)
    {
        var isText = field.SchemaElement?.Type == Parquet.Meta.Type.BYTE_ARRAY
            && Array.TrueForAll(values, value => IsText(value.GetValueOrDefault().Span));
        return isText ? Texts(values.Select(value => value is { } bytes ? Encoding.UTF8.GetString(bytes.Span) : null)) : null;

        static bool IsText(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes) && !bytes.Contains((byte)0);
    }

    // Equal levels share one string.
    private StringDataFrameColumn Texts(IEnumerable<string?> texts)
    {
        var known = new Dictionary<string, string>();
        return new(field.Name, texts.Select(text => string.IsNullOrWhiteSpace(text) ? null : Shared(text)));

        string Shared(string text) => known.TryGetValue(text, out var level) ? level : known[text] = CodedCells.Compose(text);
    }
}
