using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity.Data.Tests;

public class ValueTests
{
    [Theory]
    [InlineData("1e3|-.5|+2.|1E-2", "1000|-0.5|2|0.01")]
    [InlineData("1,234.5|12|1,000", "1234.5|12|1000")]
    [InlineData("1.234,5|12|1.000", "1234.5|12|1000")]
    [InlineData("1,234,567|1,234", "1234567|1234")]
    [InlineData("1,234|0,125", "1.234|0.125")]
    [InlineData("1.234|5.678", "1.234|5.678")]
    [InlineData("1 234,5|1\u00A0000|2\u202F000", "1234.5|1000|2000")]
    [InlineData("1'234.5|12,34,567.5", "1234.5|1234567.5")]
    [InlineData("12.5%|7 %|0", "12.5|7|0")]
    [InlineData("$1,200.50|-$3|($4.5)|$-6|7|$.5", "1200.5|-3|-4.5|-6|7|0.5")]
    [InlineData("1.200,50 €|3 €", "1200.5|3")]
    [InlineData("CHF 12.5|CHF 3", "12.5|3")]
    [InlineData("5 kg|6.5kg", "5|6.5")]
    [InlineData("\u22121.5|\u20132|3-|1e\u22122", "-1.5|-2|-3|0.01")]
    [InlineData("１２．５|٣٫٥", "12.5|3.5")]
    [InlineData("Inf|-inf|Infinity|1", "Infinity|-Infinity|Infinity|1")]
    [InlineData("1|NA|N/A|nan|NULL|None|.|-|?|#DIV/0!||Missing|2", "1|NA|NA|NA|NA|NA|NA|NA|NA|NA|NA|NA|2")]
    [InlineData("9007199254740993|NA|1", "9007199254740993|NA|1")]
    [InlineData("TRUE|false|Yes|n|NA", "True|False|True|False|NA")]
    [InlineData("T|F", "True|False")]
    [InlineData("WAHR|FALSCH", "True|False")]
    [InlineData("F|F", "'F'|'F'")]
    [InlineData("N|T", "'N'|'T'")]
    [InlineData("None|Mild|NA|-|Na", "'None'|'Mild'|NA|'-'|'Na'")]
    [InlineData("10mg|20mg|placebo|10mg|20mg|placebo", "'10mg'|'20mg'|'placebo'|'10mg'|'20mg'|'placebo'")]
    [InlineData("1-5|6-10|11-20", "'1-5'|'6-10'|'11-20'")]
    [InlineData("1.2.10|1.3.11", "'1.2.10'|'1.3.11'")]
    [InlineData("2024-01-31|NA|2024/2/1", "2024-01-31|NA|2024-02-01")]
    [InlineData("31/01/2024|01/02/2024", "2024-01-31|2024-02-01")]
    [InlineData("1/31/2024|1/2/2024 1:05 PM", "2024-01-31|2024-01-02 13:05:00")]
    [InlineData("01.02.2024|03.04.2024", "2024-02-01|2024-04-03")]
    [InlineData("1 Feb 2024|March 3, 2024|04-Apr-24", "2024-02-01|2024-03-03|2024-04-04")]
    [InlineData("2024-01-01T00:30:00+01:00|2024-01-01 12:00:00.25Z", "2023-12-31 23:30:00|2024-01-01 12:00:00.25")]
    public void Cells_are_read_as_people_mean_them_in_any_culture(string cells, string expected)
    {
        foreach (var culture in new[] { "", "de-DE", "tr-TR", "ar-SA" })
        {
            CultureInfo.CurrentCulture = new(culture);
            Assert.Equal(expected, Sample.Show(Sample.Column(cells)));
        }
    }

    [Theory]
    [InlineData("1,234|5,678", "'1,234' on line 2", "--decimal-mark")]
    [InlineData("01/02/2024|03/04/2024", "'01/02/2024' on line 2", "--date-order")]
    [InlineData("north|south|North", "'North' on line 4", "--level-case")]
    [InlineData("1.5|~4.1|3", "'~4.1' on line 3", "--missing")]
    [InlineData("oops|1.5|3", "'oops' on line 2", "--text-columns v")]
    [InlineData("1.5|2,5|3.5", "'2,5' on line 3", "--decimal-mark")]
    [InlineData("<1|<1|<1|<1|<1|2.5|3|4", "'<1' on line 2", "4 more")]
    [InlineData("2024-01-31|2024-02-30|2024-03-01", "'2024-02-30' on line 3", "date")]
    [InlineData("13/01/2024|14/01/2024|01/15/2024", "'01/15/2024' on line 4", "--date-order")]
    [InlineData("50%|0.5|20%", "'0.5' on line 3", "one unit")]
    [InlineData("$5|€6", "'€6' on line 3", "one unit")]
    public void A_doubtful_column_names_its_cell_and_the_remedy(string cells, string place, string remedy)
    {
        var reason = Sample.Reason(Sample.Column(cells));
        Assert.Contains("Column 'v'", reason);
        Assert.Contains(place, reason);
        Assert.Contains(remedy, reason);
    }

    [Theory]
    [InlineData("1,234|5", "decimal-mark", "point", "1234|5")]
    [InlineData("1,234|5", "decimal-mark", "comma", "1.234|5")]
    [InlineData("1.234|5", "decimal-mark", "comma", "1234|5")]
    [InlineData("01/02/2024", "date-order", "day-first", "2024-02-01")]
    [InlineData("01/02/2024", "date-order", "month-first", "2024-01-02")]
    [InlineData("01/02/03", "date-order", "year-first", "2001-02-03")]
    [InlineData("North|north|north", "level-case", "merge", "'north'|'north'|'north'")]
    [InlineData("North|north", "level-case", "keep", "'North'|'north'")]
    [InlineData("1|-999|-999.0|n.d.", "missing", "-999,n.d.", "1|NA|NA|NA")]
    [InlineData("007|NA|3+|", "text-columns", "v", "'007'|'NA'|'3+'|NA")]
    public void The_named_option_settles_it(string cells, string option, string value, string expected) =>
        Assert.Equal(expected, Sample.Show(Sample.Column(cells, ReadCatalog.Options.Apply(new(), name => name == option ? value : null))));

    [Fact]
    public void Other_columns_settle_a_doubtful_mark()
    {
        Assert.Equal("x=1.5 y=1234", Sample.Show(Sample.Load("x,y\n1.5,\"1,234\"")));
        Assert.Equal("x=1.5 y=1234 z=1.234", Sample.Show(Sample.Load("x;y;z\n1,5;1.234;1,234")));
        Assert.Contains("--decimal-mark", Sample.Reason(Sample.Load("x;y\n1;1.234").Data["y"]));
    }

    [Fact]
    public void A_late_stray_cell_is_found_on_its_line_of_the_file()
    {
        var data = Sample.Load("Title\n\nx,y,note\n1,2,\"two\nlines\"\n" + string.Concat(Enumerable.Repeat("1,2,a\n", 20_000)) + "3,4o,a\n").Data;
        Assert.Contains("'4o' on line 20006", Assert.Throws<DisparityException>(() => Regression.Fit(data, "y ~ x")).Message);
        Assert.Equal(3.0, data["x"][20_001]);
    }

    [Theory]
    [InlineData("south.")]
    [InlineData("<b>south</b>")]
    [InlineData("**south**")]
    [InlineData("ｓｏｕｔｈ")]
    public void Levels_that_look_alike_get_a_warning(string slip) =>
        Assert.Contains(slip, Assert.Single(Sample.Load($"x,g\n1,south\n2,south\n3,south\n4,{slip}").Warnings));

    [Fact]
    public void Columns_behave_like_any_others_in_a_DataFrame()
    {
        var data = Sample.Load("x,y\n3,1\nNA,2\n1,3\n").Data;
        Assert.Equal("3|2|1", Sample.Show(data.OrderByDescending("y")["y"]));
        Assert.Equal("4|NA|4", Sample.Show(data["x"] + data["y"]));
        Assert.Equal("3|1", Sample.Show(data.DropNulls()["x"]));
        Assert.Equal("3|0|1", Sample.Show(data.Clone()["x"].FillNulls(0.0)));
        Assert.Equal("NA|1", Sample.Show(data.Filter(data["y"].ElementwiseGreaterThan(1))["x"]));
        (data["x"][1], data["x"][0]) = (2.5, null);
        data.Append([7.0, null], inPlace: true);
        Assert.Equal("NA|2.5|1|7", Sample.Show(data["x"]));
        Assert.Equal("1|2|3|NA", Sample.Show(Assert.IsType<DoubleDataFrameColumn>(data["y"])));
    }
}
