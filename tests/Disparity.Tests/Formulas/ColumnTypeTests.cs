using System.Text;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class ColumnTypeTests
{
    private static readonly DataFrameColumn Y = Numbers("y", 1, 2, 3, 4);

    [Fact]
    public void Every_numeric_type_reads_the_same()
    {
        DataFrameColumn[] columns =
        [
            Of<double>(
                1,
                null,
                3), Of<float>(1, null, 3), Of<decimal>(1, null, 3), Of<long>(1, null, 3), Of<int>(1, null, 3), Of<short>(1, null, 3),
            Of<sbyte>(1, null, 3), Of<ulong>(1, null, 3), Of<uint>(1, null, 3), Of<ushort>(1, null, 3), Of<byte>(1, null, 3),
        ];

        Assert.All(columns, column => Assert.Equal([1, double.NaN, 3], ColumnReader.Read(column).Values));
    }

    [Fact]
    public void Single_precision_reads_as_the_decimal_it_prints_as() =>
        Assert.Equal([0.1, -1234.567, 1e-30, 3e10], ColumnReader.Read(Of<float>(0.1f, -1234.567f, 1e-30f, 3e10f)).Values);

    [Fact]
    public void Dates_are_days_since_1970()
    {
        Assert.Equal([-1, 10957.5], ColumnReader.Read(Of<DateTime>(new(1969, 12, 31), new(2000, 1, 1, 12, 0, 0))).Values);
        Assert.True(Build("y ~ x", Numbers("y", 1, double.NaN), Of<DateTime>(DateTime.UnixEpoch, null)).Covariates[0].IsDate);
        Assert.Equal([10957], ColumnReader.Read(Of<DateOnly>(new DateOnly(2000, 1, 1))).Values);
    }

    [Fact]
    public void Arrow_strings_are_text()
    {
        var offsets = new[] { 0, 1, 2, 2, 3 }.SelectMany(BitConverter.GetBytes).ToArray();
        var variable = ColumnReader.Read(
            new ArrowStringDataFrameColumn("g", Encoding.UTF8.GetBytes("bab"), offsets, new byte[] { 0b1011 }, 4, 1));

        Assert.Equal(["a", "b"], variable.Levels);
        Assert.Equal([1, 0, double.NaN, 1], variable.Values);
    }

    [Fact]
    public void A_frame_loaded_by_Microsofts_reader_fits()
    {
        var data = DataFrame.LoadCsvFromString(
            "y,x,g,f\n1.1,0.1,a,true\n2,0.2,b,false\n3,0.3,,true\n4,0.7,a,true",
            cultureInfo: System.Globalization.CultureInfo.InvariantCulture);
        var frame = ModelFrame.Build(data, "y ~ .", new());

        Assert.Equal(["(Intercept)", "x", "gb", "fTRUE"], frame.Mean.ColumnNames);
        Assert.Equal([0.1, 0.2, 0.7], frame.Mean.Matrix.Column(1));
    }

    [Fact]
    public void Levels_are_in_dictionary_order() => Assert.Equal(
        ["_x", "10", "9", "a", "A", "Ärger", "b", "Control", "treated"],
        ColumnReader.Read(Texts("g", "treated", "Control", "b", "Ärger", "A", "a", "9", "10", "_x")).Levels);

    [Fact]
    public void An_unusable_column_is_an_error_only_when_used()
    {
        DataFrameColumn[] columns = [Y, Numbers("x", 1, 3, 2, 5), new UnusableColumn("bad", ["1", "2", "?", "4"], "The reason.")];

        Assert.Equal(4, Build("y ~ . - bad", columns).Count);
        AssertRefused(() => Build("y ~ .", columns), "The reason.");
    }

    [Fact]
    public void Text_that_is_mostly_numbers_must_be_declared()
    {
        var dose = Texts("dose", "1.5", "2", "~4.1", "7");

        AssertRefused(() => Build("y ~ dose", Y, dose), "'dose'", "row 3", "'~4.1'", "C(dose)");
        AssertRefused(() => Build("dose ~ y", Y, dose), "'dose'", "row 3");
        AssertRefused(() => Build("y ~ dose", Y, Texts("dose", "1,5", "2,5", "3", "3")), "numbers as text");
        Assert.Equal(4, Build("y ~ C(dose)", Y, dose).Mean.Matrix.Columns);
        Assert.Equal([1.5, 2, 7], Build("y ~ as.numeric(dose)", Y, dose).Mean.Matrix.Column(1));
    }

    [Fact]
    public void Levels_that_differ_only_in_case_draw_a_warning_until_the_formula_settles_it()
    {
        var group = Texts("g", "North", "north", "south", "south");
        var (merged, apart) = (Build("y ~ tolower(g)", Y, group), Build("y ~ C(g)", Y, group));

        Assert.Contains("'north' and 'North'", Assert.Single(Build("y ~ g", Y, group).Warnings).Message, StringComparison.Ordinal);
        Assert.Equal((2, 3), (merged.Mean.Matrix.Columns, apart.Mean.Matrix.Columns));
        Assert.Empty(merged.Warnings.Concat(apart.Warnings));
    }

    [Fact]
    public void A_column_of_another_type_is_refused() =>
        AssertRefused(() => ColumnReader.Read(Of<Guid>(Guid.Empty)), "Guid");

    private static PrimitiveDataFrameColumn<T> Of<T>(params T?[] values)
        where T : unmanaged => new("x", values);
}
