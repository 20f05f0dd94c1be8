using System.Text.Json.Nodes;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class DataChartTests
{
    private static readonly DateTime Start = new(2024, 1, 1);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0.1, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1e7, -3e8)]
    [InlineData(0.25, 1e12)]
    public void A_bar_counts_the_rows_of_its_bin_and_no_row_is_lost(double unit, double offset)
    {
        var rng = new Rng(7);
        double[] values = [.. Enumerable.Range(0, 500).Select(_ => offset + unit * Math.Round(30 * rng.NextNormal()))];
        JsonNode bars = Charts.Data(Table(("v", values)), "v").Json().Items("data").Single();
        double[] centers = bars.Numbers("x");
        double step = centers[1] - centers[0];
        Assert.Equal(
            centers.Select(center => (double)values.Count(v => Math.Floor((v - center) / step + 0.5 + 1e-6) == 0)), bars.Numbers("y"));
        Assert.Equal(500, bars.Numbers("y").Sum());
    }

    [Fact]
    public void Far_and_missing_values_are_counted_beside_a_histogram()
    {
        double[] values = [.. Enumerable.Range(0, 50).Select(i => i / 7.0), 1e6, 2e6, double.NaN];
        JsonNode figure = Charts.Data(Table(("v", values)), "~ v").Json();
        Assert.Equal(50, figure.Items("data")[0].Numbers("y").Sum());
        Assert.InRange(figure.Items("data").SelectMany(trace => trace.Numbers("x")).Max(), 7, 10);
        Assert.Equal(
            "v is missing in 1 of 53 rows. A cross stands for 2 rows off the scale, where v is 1000000 to 2000000.",
            figure.Text("layout.meta.caption"));
    }

    [Fact]
    public void Each_panel_loses_only_the_rows_that_it_lacks()
    {
        DataFrame soil = Datasets.Phosphorus();
        soil["inorg"][0] = null;
        soil["organic"][1] = null;
        soil["organic"][2] = null;
        JsonNode[] points = Charts.Data(soil, Samples.SoilFormula).Json().Traces("Row");
        Assert.Equal([17, 16], points.Select(trace => trace.Numbers("x").Length));
        Assert.StartsWith("Row 2<br>(0.4, 60)", points[0].Texts("hovertext")[0]);
    }

    [Fact]
    public void A_box_has_the_quartiles_of_R_and_whiskers_at_observed_values()
    {
        // quantile(c(1, 2, 4, 7, 11, 16, 22, 60)) is 1, 3.5, 9, 17.5, 60.
        DataFrame data = Table(("y", [1, 2, 4, 7, 11, 16, 22, 60]));
        data.Columns.Add(new StringDataFrameColumn("g", Enumerable.Repeat("a", 8)));
        JsonNode[] lines = Lines(Charts.Data(data, "y ~ g").Json());
        Assert.Equal([1, 3.5, 17.5, 22], lines[0].Numbers("y").Where(double.IsFinite).Distinct().Order());
        Assert.Equal([9], lines[1].Numbers("y").Where(double.IsFinite).Distinct());
    }

    [Fact]
    public void A_line_joins_the_rows_in_the_order_of_their_dates()
    {
        DataFrame data = Table(("y", [30, 10, 20, 5]));
        data.Columns.Add(new DateTimeDataFrameColumn("day", new[] { 9, 1, 4, 0 }.Select(day => Start.AddDays(day))));
        JsonNode figure = Charts.Data(data, "y ~ day").Json();
        Assert.Equal([5, 10, 20, 30], Lines(figure).Single().Numbers("y"));
        Assert.Equal("Row 1<br>(2024-01-10, 30)", figure.Traces("Row").Single().Texts("hovertext")[0]);
    }

    [Fact]
    public void With_many_rows_a_day_the_line_joins_the_medians_of_calendar_months()
    {
        DateTime[] days = [.. Enumerable.Range(0, 4 * 1096).Select(i => Start.AddDays(i / 4))];
        DataFrame data = Table(("y", [.. days.Select((day, i) => day.Month + (i % 4 == 0 ? 5.0 : 0))]));
        data.Columns.Add(new DateTimeDataFrameColumn("day", days));
        JsonNode figure = Charts.Data(data, "y ~ day").Json();
        Assert.Equal(Enumerable.Range(0, 36).Select(month => month % 12 + 1.0), Lines(figure).Single().Numbers("y"));
        Assert.All(figure.Texts("layout.xaxis.ticktext"), tick => Assert.Matches("^202[4-7]-0[17]$", tick));
    }

    [Fact]
    public void Colors_lose_no_row_to_a_rare_or_missing_level()
    {
        DataFrame data = Samples.Simulated(100);
        data.Columns.Add(new StringDataFrameColumn(
            "store", Enumerable.Range(0, 100).Select(i => i switch { < 3 => null, < 40 => $"s{i}", _ => $"big{i % 6}" })));
        JsonNode[] traces = Charts.Data(data, "y ~ x", "store").Json().Items("data");
        Assert.Equal(
            [.. Enumerable.Range(0, 6).Select(k => ($"big{k}", 10)), ("(37 others)", 37), ("(missing)", 3)],
            traces.Select(trace => (trace.Text("name"), trace.Numbers("x").Length)));
        Assert.Equal(8, traces.DistinctBy(trace => trace.Text("marker.color")).Count());
    }

    [Fact]
    public void A_number_colors_by_its_quarters()
    {
        JsonNode figure = Charts.Data(Table(("v", [.. Enumerable.Range(1, 40).Select(i => (double)i)])), "v", "v").Json();
        Assert.Equal(["1 to 10", "11 to 20", "21 to 30", "31 to 40"], figure.Items("data").Select(trace => trace.Text("name")));
    }

    [Fact]
    public void A_subset_keeps_the_numbers_of_its_rows()
    {
        JsonNode points = Charts.Data(Datasets.Phosphorus(), "plant ~ inorg", subset: "plant > 150").Json().Traces("Row").Single();
        Assert.StartsWith("Row 17<br>", Assert.Single(points.Texts("hovertext")));
    }

    [Fact]
    public void Large_data_is_thinned_and_a_stray_row_stays()
    {
        DataFrame data = Samples.Simulated(30_000, shift: 9, every: 30_000);
        string[] shown = [.. Charts.Data(data, "y ~ x", "g").Json().Items("data").SelectMany(trace => trace.Texts("hovertext"))];
        Assert.InRange(shown.Length, 1500, 2500);
        Assert.Contains(shown, text => text.StartsWith("Row 30000<br>B<br>", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(40)]
    public void Every_pair_of_awkward_columns_draws_or_is_refused_for_having_no_values(int rows)
    {
        var rng = new Rng(rows);
        int[] all = [.. Enumerable.Range(0, rows)];
        DataFrame data = new(
            new DoubleDataFrameColumn("number", all.Select(i => i % 7 == 6 ? double.PositiveInfinity : 1e150 * rng.NextNormal())),
            new Int32DataFrameColumn("constant", all.Select(_ => 5)),
            new DoubleDataFrameColumn("empty", rows),
            new StringDataFrameColumn("text", all.Select(i => i % 9 == 8 ? null : $"<b>{i}</b>")),
            new BooleanDataFrameColumn("flag", all.Select(i => i % 3 == 0)),
            new DateTimeDataFrameColumn("day", all.Select(i => i % 2 == 1 ? DateTime.MaxValue.Date : DateTime.MinValue.AddDays(i))),
            new DateTimeDataFrameColumn("time", all.Select(i => Start.AddSeconds(i * 7))));
        string[] names = [.. data.Columns.Select(column => column.Name)];
        foreach (string formula in names.SelectMany(x => names.Select(y => x == y ? $"~ {x}" : $"{y} ~ {x}")))
        {
            string color = rng.NextDouble() < 0.5 ? null : names[(int)(rng.NextDouble() * names.Length)];
            if (formula.Contains("empty"))
            {
                Assert.Contains("No row has", Assert.Throws<DisparityException>(() => Charts.Data(data, formula, color)).Message);
                continue;
            }

            Assert.DoesNotMatch("NaN|Infinity|<b>", Charts.Data(data, formula, color).ToSvg());
        }
    }

    private static JsonNode[] Lines(JsonNode figure) => [.. figure.Items("data").Where(trace => trace.Text("mode") == "lines")];

    private static DataFrame Table((string Name, double[] Values) column) => new(new DoubleDataFrameColumn(column.Name, column.Values));
}
