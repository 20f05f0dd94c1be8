using System.Globalization;
using System.Text.Json.Nodes;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class FitExportTests
{
    [Fact]
    public void Json_has_the_contracted_fields_at_full_precision()
    {
        RegressionFit fit = Samples.Soil(Method.MaximumLikelihood);
        JsonNode json = JsonNode.Parse(fit.ToJson());
        JsonNode slope = json["coefficients"][1];
        Assert.Equal(["(Intercept)", "inorg", "organic"], json.Items("coefficients").Select(row => row.Text("term")));
        Assert.Equal(1.7898, (double)slope["estimate"], 4);
        Coefficient expected = fit.Coefficients["inorg"];
        Assert.Equal(
            [expected.Estimate, expected.StdError, expected.Lower, expected.Upper],
            new[] { "estimate", "stdError", "lower", "upper" }.Select(name => (double)slope[name]));
        Assert.Equal(20.68, Math.Exp((double)json["logScale"][0]["estimate"]), 2);
        Assert.Equal((18, true, "ml"), ((int)json["observations"], (bool)json["converged"], (string)json["method"]));
        Assert.Empty(json["warnings"].AsArray());
    }

    [Fact]
    public void Every_format_says_how_the_rows_were_sampled()
    {
        var options = new FitOptions { Method = Method.MaximumLikelihood, Cluster = ["count"], SamplingWeights = "positive" };
        DataFrame data = Samples.Simulated(200);
        int clusters = data["count"].Cast<double>().Distinct().Count();
        RegressionFit fit = Regression.Fit(data, "y ~ x", options);
        JsonNode json = JsonNode.Parse(fit.ToJson());
        Assert.Equal(["cluster", "positive"], [json.Text("standardErrors"), json.Text("samplingWeights")]);
        Assert.Equal(clusters, (int)json["cluster"][0]["clusters"]);
        Assert.Equal(fit.Coefficients["x"].DegreesOfFreedom, (double)json["coefficients"][1]["df"]);
        Assert.Null(json["aic"]);
        Assert.Contains(",df,", fit.ToCsv());
        Assert.Contains($"clustered by count ({clusters} clusters)", fit.ToReport().ToText());
    }

    [Fact]
    public void An_aliased_term_is_null_and_every_format_warns_of_it()
    {
        RegressionFit fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg + I(2 * inorg)");
        JsonObject aliased = JsonNode.Parse(fit.ToJson())["coefficients"][2].AsObject();
        Assert.True(aliased.TryGetPropertyValue("estimate", out JsonNode estimate) && estimate is null);
        Assert.All(
            [fit.ToJson(), fit.ToCsv(), fit.ToReport().ToText(), fit.ToReport().ToHtml(), new Report().AddChart(Charts.QQ(fit)).ToText()],
            output => Assert.Contains("No estimate for", output));
    }

    [Fact]
    public void A_bootstrap_supplies_the_interval()
    {
        BootstrapResult bootstrap = Samples.Soil().Bootstrap(40, seed: 7);
        JsonNode json = JsonNode.Parse(bootstrap.ToJson());
        JsonNode slope = json["coefficients"][1];
        Assert.Equal(bootstrap.Fit.Coefficients[1].Estimate, (double)slope["estimate"]);
        Assert.Equal((bootstrap["inorg"].Corrected, bootstrap["inorg"].Lower), ((double)slope["corrected"], (double)slope["lower"]));
        Assert.Equal(7, (int)json["bootstrap"]["seed"]);
        Assert.StartsWith("term,estimate,corrected,bias,stdError,lower,upper,part,warnings\n", bootstrap.ToCsv());
    }

    [Fact]
    public void A_group_that_fails_has_an_error_in_every_format()
    {
        DataFrame data = Datasets.Phosphorus();
        data.Columns.Add(new StringDataFrameColumn("site", Enumerable.Range(0, 18).Select(row => row == 3 ? "=lone" : "rest")));
        IReadOnlyList<GroupFit> groups = Regression.FitBy(data, "plant ~ inorg", "site");
        JsonArray json = JsonNode.Parse(groups.ToJson()).AsArray();
        Assert.Equal(["rest", "=lone"], json.Select(group => group.Text("group")));
        Assert.Equal((17, groups[1].Error), ((int)json[0]["observations"], json[1].Text("error")));
        Assert.Contains("\n'=lone,,,,,,,,,,", groups.ToCsv());
        Assert.Contains(groups[1].Error, groups.ToReport().ToText());
        Assert.Contains(HtmlFormat.Escape(groups[1].Error), groups.ToFullReport().ToHtml());
    }

    [Fact]
    public void The_readers_doubts_come_first()
    {
        FitOutcome outcome = FitOutcome.Of(Samples.Soil(Method.Centered)) with { DataWarnings = [new(WarningKind.DroppedRows, "Totals.")] };
        Assert.Equal("Totals.", JsonNode.Parse(outcome.ToJson()).Texts("warnings")[0]);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void No_format_depends_on_the_culture(string culture)
    {
        string expected = Everything();
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        Assert.Equal(expected, Everything());

        static string Everything()
        {
            BootstrapResult bootstrap = Samples.Soil(Method.Centered).Bootstrap(20);
            return bootstrap.ToJson() + bootstrap.ToCsv() + bootstrap.Fit.ToReport().ToText() + bootstrap.ToFullReport().ToHtml();
        }
    }
}
