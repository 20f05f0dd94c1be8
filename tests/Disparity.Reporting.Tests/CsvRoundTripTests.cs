using System.Text;
using CsCheck;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class CsvRoundTripTests
{
    private static readonly Gen<string> Word = Gen.Select(
        Gen.OneOf("", "", "-", "+", "=", "@", "'", "'-", "''=", "#", "# ", "\"", "é"),
        Gen.OneOf("a", "b c", "d,e", "f;g", "h|i", "j\"k", "l\nm", "o\tp"),
        (start, rest) => start + rest);

    private static readonly Gen<double> Number =
        Gen.OneOf(Gen.Double[-1e9, 1e9], Gen.Int[-5000, 5000].Select(i => i / 1000.0), Gen.Double[1e-300, 1e-290]);

    private static readonly Gen<DateTime> Date = Gen.Long[0, 1L << 55].Select(ticks => new DateTime(1950, 1, 1).AddTicks(ticks));

    [Fact]
    public void Our_own_CSV_reads_back_as_it_was()
    {
        var random = new PCG(1, 13);
        for (var i = 0; i < 400; i++)
        {
            DataFrame table = Gen.Int[3, 12].SelectMany(Table).Generate(random, null, out _);
            string csv = table.ToCsv();

            DataFrame back = DataFile.Load(new MemoryStream(Encoding.UTF8.GetBytes(csv)), "sample").Data;

            Assert.True(Contents(table).SequenceEqual(Contents(back)), csv);
        }
    }

    [Fact]
    public void Fractions_of_a_second_stay_in_a_cell_as_text() => Assert.Equal(
        "2024-01-31 12:00:00.25", ColumnReader.Text(new DateTimeDataFrameColumn("t", [new DateTime(2024, 1, 31, 12, 0, 0, 250)]), 0));

    private static IEnumerable<object?> Contents(DataFrame table) =>
        table.Columns.SelectMany(column => column.Cast<object?>().Prepend(column.DataType).Prepend(column.Name));

    private static Gen<DataFrame> Table(int rows) => Gen.Select(
        Gen.Int[0, 3].Array[1, 4].SelectMany(kinds => kinds.Aggregate(
            Gen.Const(Array.Empty<DataFrameColumn>()),
            (columns, kind) => Gen.Select(columns, Column(kind, rows), (earlier, next) => earlier.Append(next).ToArray()))),
        Word,
        (columns, name) =>
        {
            foreach (var (j, column) in columns.Index())
            {
                // A name is kept on one line.
                column.SetName(name.Replace('\t', ' ').Replace('\n', ' ') + (char)('q' + j));
            }

            return new DataFrame(columns);
        });

    // The first row has no gaps, so that every column shows its type, nor the last, where a lone word is a footnote.
    private static Gen<DataFrameColumn> Column(int kind, int rows) => Gen.Select(
        kind switch
        {
            0 => Number.Array[rows].Select(DataFrameColumn (values) => new DoubleDataFrameColumn("c", values)),
            1 => Word.Array[rows].Select(DataFrameColumn (values) => new StringDataFrameColumn("c", values)),
            2 => Gen.Bool.Array[rows].Select(DataFrameColumn (values) => new BooleanDataFrameColumn("c", values)),
            _ => Date.Array[rows].Select(DataFrameColumn (values) => new DateTimeDataFrameColumn("c", values)),
        },
        Gen.Int[1, rows - 2].Array[0, 2],
        (column, gaps) =>
        {
            Array.ForEach(gaps, row => column[row] = null);
            return column;
        });
}
