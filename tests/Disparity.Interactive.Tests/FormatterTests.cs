using Disparity.Reporting;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive.Tests;

[Collection(Session.Collection)]
public class FormatterTests(Session session)
{
    [Fact]
    public void Every_public_result_type_has_a_formatter()
    {
        // What users construct themselves is input, not a result.
        Type[] results = [.. ResultTypes.Public.Where(type => !type.IsEnum && !type.IsInterface && !(type.IsAbstract && type.IsSealed)
            && !type.IsAssignableTo(typeof(Delegate)) && type.GetConstructors().Length == 0)];

        Assert.Contains(typeof(RegressionFit), results);
        Assert.DoesNotContain(results, type => !ResultTypes.All.Keys.Any(type.IsAssignableTo));
    }

    [Theory]
    [InlineData("soil", "organic")]
    [InlineData("ols", "56.25")]
    [InlineData("ols.Coefficients", "56.25")]
    [InlineData("ols.Coefficients[0]", "(Intercept)")]
    [InlineData("ols.Warnings", "No warnings")]
    [InlineData("ols.Family", "gaussian")]
    [InlineData("ols.Options", "gaussian")]
    [InlineData("ols.Bootstrap(10).Coefficients", "56.25")]
    [InlineData("DisparityMeasure.Hellinger", "hellinger")]
    [InlineData("Datasets.All", "Brownlee")]
    [InlineData("Datasets.All[0]", "carrots")]
    [InlineData("Regression.Density(soil, \"plant ~ inorg\").At((\"inorg\", 10))", "Mean")]
    [InlineData("Regression.FitBy(Datasets.Carrots(), \"success ~ logdose\", \"block\")", "B3")]
    [InlineData("Regression.Compare(soil, \"plant ~ inorg\")", "Huber")]
    [InlineData("Charts.Residuals(ols)", "esiduals")]
    [InlineData("new[] { Charts.QQ(ols), Charts.Residuals(ols) }", "esiduals")]
    public async Task A_result_shows_as_a_report_in_both_formats(string expression, string expected)
    {
        DisplayEvent display = Assert.Single(await session.RunAsync(expression));

        Assert.StartsWith("<div class=\"disparity", Session.As(display, "text/html"));
        Assert.Contains(expected, Session.As(display, "text/html"));
        Assert.Contains(expected, Session.As(display, "text/plain"));
    }

    [Fact]
    public async Task A_million_rows_make_a_small_output_and_a_short_summary()
    {
        string html = await session.ShowAsync("var big = new DataFrame(new DoubleDataFrameColumn(\"x\", 1_000_000));\nbig", "text/html");
        var infos = await session.Root.SendAsync(new RequestValueInfos("csharp"));

        Assert.InRange(html.Length, 1, 10_000);
        var summaries = Assert.Single(infos.Events.OfType<ValueInfosProduced>()).ValueInfos
            .ToDictionary(info => info.Name, info => info.FormattedValue.Value);
        Assert.Equal("1,000,000 rows, 1 column", summaries["big"]);
        Assert.Equal("ml fit of " + Session.Formula, summaries["ols"]);
    }

    [Fact]
    public async Task A_table_is_shared_as_rows_of_JSON()
    {
        await session.RunAsync("""
            var mixed = new DataFrame(new DoubleDataFrameColumn("x", new double?[] { 1.5, double.NaN }), new StringDataFrameColumn("g", ["a", null]));
            """);
        var shared = await session.Root.SendAsync(new RequestValue("mixed", "application/json", "csharp"));
        Assert.Equal("""[{"x":1.5,"g":"a"},{"x":null,"g":null}]""", shared.Events.OfType<ValueProduced>().Single().FormattedValue.Value);
    }

    [Fact]
    public void Outside_VS_Code_the_welcome_does_not_speak_of_its_kernel() =>
        Assert.DoesNotContain("fix-vscode", Markup.Welcome(session.Root).Text);

    [Theory]
    [InlineData("#r \"nuget: Disparity.Interactive\"", true)]
    [InlineData("#!plot --reload", true)]
    [InlineData("#!plot ols --reload", true)]
    [InlineData("#!plot ols", false)]
    public async Task The_chart_script_comes_with_every_run_of_the_first_cell_and_on_request(string code, bool hasScript) =>
        Assert.Equal(hasScript, (await session.ShowAsync(code, "text/html")).Contains(PlotlyBundle.Html));
}
