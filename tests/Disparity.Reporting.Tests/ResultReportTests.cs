using System.Runtime.Loader;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class ResultReportTests
{
    // R's lm gives 56.25102 (16.31074), 1.78977 (0.55674) and 0.08665 (0.41494), with a residual standard error of 20.68.
    [Fact]
    public void Least_squares_reads_as_in_R()
    {
        string[] lines = Lines(Samples.Soil(Method.MaximumLikelihood).ToReport());
        Assert.Contains("inorg 1.790 0.557 0.603 2.976 3.21 0.0058", lines);
        Assert.Contains("Scale: 20.68", lines);
    }

    [Fact]
    public void A_robust_fit_shows_its_summary()
    {
        RegressionFit fit = Samples.Soil();
        Assert.Contains(fit.Summary, fit.ToReport().ToText());
    }

    [Fact]
    public void A_comparison_has_a_row_for_each_method()
    {
        string[] lines = Lines(Regression.Compare(Datasets.Phosphorus(), Samples.SoilFormula).ToReport());
        Assert.Contains(lines, line => line.StartsWith("Huber 59.1 1.362 0.091", StringComparison.Ordinal));
        Assert.Contains("Least squares 16.3 0.557 0.415", lines);
        Assert.Contains(lines, line => line.StartsWith("Warning: Centered:", StringComparison.Ordinal));
    }

    [Fact]
    public void A_density_names_its_bandwidths_and_their_units()
    {
        var options = new FitOptions { CenteringBandwidth = 0.5, ConditioningBandwidth = 0.75, ResponseBandwidth = 8 };
        string[] lines = Lines(Regression.Density(Datasets.Phosphorus(), "plant ~ inorg", options).ToReport());
        Assert.Contains("Conditioning 0.7500 standard deviations", lines);
        Assert.Contains("Response 8.0000 plant", lines);
    }

    [Fact]
    public void A_categorical_distribution_lists_its_levels()
    {
        var data = new DataFrame(new StringDataFrameColumn("color", ["red", "blue", "red", "red"]));
        string[] lines = Lines(Regression.Density(data, "color ~ 1").At().ToReport());
        Assert.Contains("blue 0.2500", lines);
        Assert.Contains("red 0.7500", lines);
    }

    [Fact]
    public void Unusual_rows_tell_bad_leverage_from_good()
    {
        string[] lines = Lines(OutlierReport.Create(Regression.Fit(Datasets.Hbk(), "Y ~ .")));
        Assert.Equal(Enumerable.Range(1, 10), Rows("bad leverage"));
        Assert.Equal([11, 12, 13, 14], Rows("good leverage"));

        IEnumerable<int> Rows(string kind) => lines.Where(line => line.Contains($" {kind} ", StringComparison.Ordinal))
            .Select(line => int.Parse(line.Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture)).Order();
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e15)]
    public void Extreme_units_keep_their_digits(double unit)
    {
        DataFrame soil = Datasets.Phosphorus();
        soil["plant"] *= unit;
        Assert.Matches(@"inorg +1\.7(90|898)\d*e-?1\d", Regression.Fit(soil, Samples.SoilFormula, new() { Method = Method.MaximumLikelihood })
            .ToReport().ToText());
    }

    [Fact]
    public void A_warning_is_printed_once_however_many_charts_carry_it()
    {
        RegressionFit fit = Samples.Soil(Method.Centered);
        string warning = fit.Warnings.Single(each => each.Kind == WarningKind.SmoothingBias).Message;
        Assert.Equal(1, Printed(fit.ToFullReport()));
        Assert.Equal(1, Printed(new Report().AddChart(Charts.QQ(fit)).AddChart(Charts.Weights(fit))));
        Assert.Equal(0, Printed(fit.Bootstrap(20).ToFullReport()));

        int Printed(Report report) => report.ToHtml().Split("</strong> " + warning).Length - 1;
    }

    [Fact]
    public void Text_json_and_csv_do_not_load_plotly()
    {
        var context = new WatchingContext();
        Type exporter = context.LoadFromAssemblyPath(typeof(ResultReportTests).Assembly.Location).GetType(typeof(Exporter).FullName);
        Assert.Contains("inorg", (string)exporter.GetMethod(nameof(Exporter.Run)).Invoke(null, null));
        Assert.Contains("Disparity.Reporting", context.Requested);
        Assert.DoesNotContain(context.Requested, name => name is "Plotly.NET" or "FSharp.Core" or "DynamicObj");
    }

    private static string[] Lines(Report report) =>
        [.. report.ToText().Split('\n').Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))];

    private static class Exporter
    {
        public static string Run()
        {
            RegressionFit fit = Regression.Fit(Datasets.Phosphorus(), Samples.SoilFormula);
            return fit.ToJson() + fit.ToCsv() + fit.ToReport().ToText();
        }
    }

    /// <summary>Loads its own copy of Disparity.Reporting, to see what that asks for.</summary>
    private sealed class WatchingContext : AssemblyLoadContext
    {
        public List<string> Requested { get; } = [];

        protected override System.Reflection.Assembly Load(System.Reflection.AssemblyName name)
        {
            Requested.Add(name.Name);
            return name.Name == "Disparity.Reporting" ? LoadFromAssemblyPath(typeof(Report).Assembly.Location) : null;
        }
    }
}
