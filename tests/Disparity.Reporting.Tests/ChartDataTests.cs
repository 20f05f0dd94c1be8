using System.Text.Json.Nodes;
using Disparity.Data;
using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

/// <summary>Checks the numbers inside charts.</summary>
public class ChartDataTests
{
    [Fact]
    public void The_least_squares_line_is_that_of_R()
    {
        // lm(log.light ~ log.Te, starsCYG)
        JsonNode line = Charts.Fit(Regression.Fit(Datasets.Stars(), "log.light ~ log.Te")).Json().Traces("Least squares").Single();
        Assert.All(line.Numbers("x").Zip(line.Numbers("y")), point => Assert.Equal(6.7935 - 0.4133 * point.First, point.Second, 1e-3));
    }

    [Fact]
    public void Partial_residuals_have_the_slope_of_their_coefficient()
    {
        JsonNode figure = Charts.Fit(Samples.Soil(Method.MaximumLikelihood), "inorg").Json();
        JsonNode[] points = [.. figure.Traces("Row"), .. figure.Traces("Outlier")];
        var (_, slope) = MathNet.Numerics.Fit.Line([.. points.SelectMany(p => p.Numbers("x"))], [.. points.SelectMany(p => p.Numbers("y"))]);
        Assert.Equal(1.7898, slope, 1e-3);
    }

    [Fact]
    public void Hovering_names_the_original_row()
    {
        DataFrame soil = Datasets.Phosphorus();
        soil["inorg"][0] = null;
        JsonNode outlier = Charts.Residuals(Regression.Fit(soil, Samples.SoilFormula)).Json().Traces("Outlier").Single();
        Assert.StartsWith("Row 17<br>", Assert.Single(outlier.Texts("hovertext")));
    }

    [Fact]
    public void A_date_axis_shows_dates()
    {
        DataFrame soil = Datasets.Phosphorus();
        soil.Columns.Add(new DateTimeDataFrameColumn("day", Enumerable.Range(1, 18).Select(day => new DateTime(2020, 3, day))));
        string[] ticks = Charts.Fit(Regression.Fit(soil, "plant ~ day")).Json().Texts("layout.xaxis.ticktext");
        Assert.InRange(ticks.Length, 2, 8);
        Assert.All(ticks, tick => Assert.Matches("^2020-03-[01][0-9]$", tick));
    }

    [Fact]
    public void Large_data_is_thinned_and_keeps_every_outlier()
    {
        RegressionFit fit = Regression.Fit(Samples.Simulated(40_000, every: 50), "y ~ x");
        JsonNode figure = Charts.Residuals(fit).Json();
        Assert.InRange(fit.Outliers.Count, 800, 802);
        Assert.Equal(fit.Outliers.Select(row => $"Row {row}"), figure.Traces("Outlier")
            .Single().Texts("hovertext").Select(text => text.Split('<')[0]));
        Assert.InRange(figure.Traces("Row").Single().Numbers("x").Length, 1500, 2500);
        Assert.Contains("thinned", figure.Text("layout.meta.caption"));
    }

    [Fact]
    public void Thinning_leaves_no_point_far_from_a_kept_one()
    {
        var rng = new Rng(5);
        double[] x = [.. Enumerable.Range(0, 5000).Select(_ => Math.Exp(rng.NextNormal()))], y = [.. x.Select(_ => rng.NextNormal())];
        int[] kept = Thinning.Select([.. Enumerable.Range(0, x.Length)], x, y, budget: 100, cellsAcross: 50);
        (double across, double up) = ((x.Max() - x.Min()) / 50, (y.Max() - y.Min()) / 30);
        Assert.InRange(kept.Length, 100, 600);
        Assert.All(
            Enumerable.Range(0, x.Length), i => Assert.Contains(kept, k => Math.Abs(x[k] - x[i]) <= across && Math.Abs(y[k] - y[i]) <= up));
    }

    [Fact]
    public void A_gross_outlier_is_pinned_to_the_edge()
    {
        JsonNode figure = Charts.Fit(Regression.Fit(Samples.Simulated(30, shift: 1e15), "y ~ x")).Json();
        Assert.InRange(figure.Number("layout.yaxis." + AxisRange.High, double.NaN), 3, 15);
        Assert.Contains("1e15", Assert.Single(figure.Traces("Outlier, off the scale").Single().Texts("hovertext")));
    }

    [Fact]
    public void The_telephone_outliers_stay_on_the_scale()
    {
        JsonNode figure = Charts.Fit(Regression.Fit(Datasets.Telephone(), "Calls ~ Year")).Json();
        Assert.Equal(21.2, figure.Traces("Outlier").Single().Numbers("y").Max());
    }

    [Fact]
    public void Slices_are_densities_and_the_model_is_normal()
    {
        RegressionFit fit = Regression.Fit(Samples.Simulated(80), "y ~ x", new() { Method = Method.Centered });
        JsonNode figure = Charts.Slices(fit).Json();
        JsonNode estimate = figure.Traces("Kernel estimate").Single(trace => !trace.IsOff("visible"));
        JsonNode model = figure.Traces("Centered").Single(trace => !trace.IsOff("visible"));
        double[] y = estimate.Numbers("x");
        Assert.Equal(1, estimate.Numbers("y").Sum() * (y[1] - y[0]), 0.02);

        double x = double.Parse(
            figure.Items("layout.annotations")[0].Text("text").Split('=')[1], System.Globalization.CultureInfo.InvariantCulture);
        var normal = new Normal(fit.Coefficients[0].Estimate + fit.Coefficients[1].Estimate * x, Math.Exp(fit.LogScale[0].Estimate));
        Assert.All(y.Zip(model.Numbers("y")), point => Assert.Equal(normal.Density(point.First), point.Second, 1e-5));
    }

    [Fact]
    public void The_adjustment_function_of_NED_is_the_closed_form()
    {
        JsonNode curve = Charts.Disparities().Json().Traces("NED")[1];
        Assert.All(curve.Numbers("x").Zip(curve.Numbers("y")), p => Assert.Equal(2 - (2 + p.First) * Math.Exp(-p.First), p.Second, 1e-9));
    }

    [Fact]
    public void A_histogram_counts_every_replicate()
    {
        BootstrapResult bootstrap = Samples.Soil(Method.MaximumLikelihood).Bootstrap(60);
        JsonNode figure = Charts.Bootstrap(bootstrap, "inorg").Json();
        Assert.Equal(60, figure.Traces("Replicates").Single().Numbers("y").Sum());
        Assert.Equal([bootstrap["inorg"].Lower, bootstrap["inorg"].Upper], figure.Traces("95% interval").Single().Numbers("x"));
    }

    [Fact]
    public void Least_squares_follows_a_moving_response_in_a_straight_line()
    {
        JsonNode figure = Charts.Sensitivity(Regression.Fit(Datasets.Phosphorus(), "plant ~ 1")).Json();
        double[] moved = figure.Traces("Least squares").Single().Numbers("x"), mean = figure.Traces("Least squares").Single().Numbers("y");
        Assert.Equal(1 / 18.0, (mean[^1] - mean[0]) / (moved[^1] - moved[0]), 1e-9);
        Assert.Contains("row 17", figure.Text("layout.title.text"));
    }
}
