using Microsoft.Data.Analysis;

namespace Disparity.Data.Tests;

/// <summary>New data are read as the fitted data were. Cells stand between bars.</summary>
public class NewDataTests
{
    private const string Months = "2020-01|2020-02|2020-03|2020-04|2020-05|2020-06";

    [Theory]
    [InlineData("1.137,5|2.000,0|3", "1.500|2.000|2", "1500|2000|2")]
    [InlineData("1.137,5|2.000,0|3", "1,500", "1.5")]
    [InlineData("1.137,5|2.000,0|3", "1.5|1.500", "1.5|1.5")]
    [InlineData("1,137.5|2|3", "1,500", "1500")]
    [InlineData("1,5 kg|2 kg|3 kg", "1.500 kg", "1500")]
    [InlineData("5%|10%|15%", "50%|0.5%", "50|0.5")]
    [InlineData("5%|10%|15%", "50", "50")]
    [InlineData("1 yr|2 yr|3 yr", "4 years", "4")]
    [InlineData("1 kg|2 kg|3 kg", "4", "4")]
    [InlineData("1|2|3", "$4", "4")]
    [InlineData("31/01/1970|01/02/1970|02/02/1970", "01/03/1970", "59")]
    [InlineData("01/31/1970|01/02/1970|02/02/1970", "01/03/1970", "2")]
    [InlineData("01/31/1970|01/02/1970|02/02/1970", "13/01/1970", "12")]
    [InlineData("70/01/31|70/02/01|70/03/01", "01/02/03", "11356")]
    [InlineData(Months, "1970-02", "31")]
    [InlineData("1:00:00|2:00:00|3:00:00|4:00:00|5:00:00|6:00:00", "12:00:00", "0.5")]
    public void Numbers_and_dates_follow_the_fit(string fitted, string fresh, string values)
    {
        var expected = Array.ConvertAll(values.Split('|'), ColumnReader.ParseNumber);

        Assert.Equal(expected, Read(Table(fitted), Table(fresh)).Values);
        Assert.Equal(expected[..1], Read(Table(fitted).Clone(), Table(fresh).Head(1)).Values);
    }

    [Theory]
    [InlineData("no|yes|former", "yes|no", "yes|no")]
    [InlineData("None|low|high", "None||None", "None||None")]
    [InlineData("a|b|c", "None", "")]
    [InlineData("10mg|20mg|placebo|10mg|20mg|placebo", "20mg", "20mg")]
    [InlineData("1|2|x|y|z", "2", "2")]
    [InlineData("T|F|T", "F", "FALSE")]
    [InlineData("yes|no|yes", "1|0", "TRUE|FALSE")]
    [InlineData(Months + "|" + Months, Months, Months)]
    public void Levels_follow_the_fit(string fitted, string fresh, string expected) =>
        Assert.Equal(expected, Levels(Read(Table(fitted), Table(fresh))));

    [Theory]
    [InlineData("1 kg|2 kg|3 kg", "500 g", "in kg in the fit, but here it is in g")]
    [InlineData("$1|$2|$3", "€5", "Convert it to $")]
    [InlineData("1|2|3", "500 g", "plain numbers")]
    [InlineData("0.1|0.2|0.3", "50%", "plain numbers")]
    [InlineData("5%|10%|15%", "0.5", "as in 50%")]
    [InlineData("2023-01-01|2023-02-01|2023-03-01", "45323", "held dates in the fit")]
    [InlineData("1|2|3", "2023-01-01", "held numbers in the fit")]
    [InlineData("2023-01-01|2023-02-01|2023-03-01", "01/02/2023", "--date-order")]
    [InlineData("1|2|3", "1,500", "--decimal-mark")]
    [InlineData("no|yes|former", "never", "has not seen")]
    public void A_mismatch_is_named(string fitted, string fresh, string cause) =>
        Assert.Contains(cause, Assert.Throws<DisparityException>(() => Read(Table(fitted), Table(fresh))).Message);

    [Fact]
    public void Percent_cells_and_percent_text_are_converted_both_ways()
    {
        var cells = Sample.Load(Workbook.Of(("Data", [["v", "y"], [(0.07, 9), 1], [(0.5, 9), 2]]))).Data;

        Assert.Equal([7, 50], Read(Table("5%|10%|15%"), cells).Values);
        Assert.Equal([0.05, 0.1], Read(cells, Table("5%|10%")).Values);
    }

    [Fact]
    public void The_options_of_the_fitted_file_carry_over()
    {
        Assert.Equal([double.NaN, double.NaN, 4], Read(Table("1|2|3", new() { Missing = ["-999", "n.d."] }), Table("-999|n.d.|4")).Values);
        Assert.Equal([double.NaN], Read(Table("1|2|3", new() { Missing = ["-999"] }), Table("-999.0")).Values);
        Assert.Equal("north|north", Levels(Read(Table("north|north|south", new() { LevelCase = LevelCase.Merge }), Table("North|NORTH"))));
        Assert.Equal("01002|NA|1.10", Levels(Read(Table("01002|NA|1.1|1.10", new() { TextColumns = ["v"] }), Table("1002|NA|1.10"))));
    }

    [Fact]
    public void Tables_made_in_code_are_matched_by_meaning()
    {
        var dates = Table("2023-01-01|2023-02-01|2023-03-01");

        Assert.Equal("yes", Levels(Read(Table("no|yes|former"), new(new BooleanDataFrameColumn("v", [true])))));
        Assert.Equal("TRUE", Levels(Read(Table("no|yes"), new(new StringDataFrameColumn("v", ["yes"])))));
        Assert.Equal([19400], Read(dates, new(new DoubleDataFrameColumn("v", [19400.0]))).Values);
        Assert.Throws<DisparityException>(() => Read(dates, new(new DoubleDataFrameColumn("v", [45323.0]))));
    }

    [Fact]
    public void A_column_that_was_recalculated_has_no_unit_left()
    {
        var grams = Table("1 kg|2 kg|3 kg");
        grams["v"].Multiply(1000.0, inPlace: true);

        Assert.Equal([500], Read(grams, Table("500 g")).Values);
    }

    [Fact]
    public void Cells_that_can_no_longer_be_told_apart_are_refused() => Assert.Contains(
        "--text-columns v",
        Assert.Throws<DisparityException>(() => Read(Table("None|low|high"), Table("None||None").OrderByDescending("y"))).Message);

    [Fact]
    public void A_prediction_uses_the_reading()
    {
        var fit = Regression.Fit(Sample.Load("x;y\n1.000,0;21\n1.137,5;23,75\n2.000,0;41\n2.500,0;51\n").Data, "y ~ x");

        Assert.Equal(31, (double)fit.Predict(Sample.Load("x\n1.500\n").Data)["estimate"][0], 1e-6);
    }

    [Fact]
    public void New_weights_are_read_as_the_fitted_ones()
    {
        var frame = ModelFrame.Build(Table("1.137,5|2|3"), "y ~ 1", new() { Weights = "v" });

        Assert.Equal([1500], frame.ReadAmounts(Table("1.500"), "v").Values);
    }

    private static DataFrame Table(string cells, ReadOptions? options = null) =>
        Sample.Load("y\tv\n" + string.Join('\n', cells.Split('|').Select((cell, i) => $"{i}\t{cell}")), options).Data;

    private static Variable Read(DataFrame fitted, DataFrame fresh) => ModelFrame.Build(fitted, "y ~ v", new()).ReadCovariates(fresh)[0];

    private static string Levels(Variable variable) =>
        string.Join('|', variable.Values.Select(code => double.IsNaN(code) ? "" : variable.Levels![(int)code]));
}
