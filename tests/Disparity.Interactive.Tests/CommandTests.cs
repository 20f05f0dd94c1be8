using System.Text.Json;
using Disparity.Data;
using Disparity.Reporting;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive.Tests;

[Collection(Session.Collection)]
public class CommandTests(Session session)
{
    private const string Formula = Session.Formula;
    private static readonly DataFrame Soil = Datasets.Phosphorus();

    [Fact]
    public async Task Every_example_runs_and_leaves_a_variable_that_other_kernels_can_take()
    {
        foreach (Magic magic in Magic.All)
        {
            Assert.True((await session.RunAsync(string.Join('\n', magic.Definition.Examples))).Length >= magic.Definition.Examples.Count);
        }

        await session.RunAsync("#!data stars");
        foreach (string variable in Magic.All.Select(magic => magic.Definition.Variable).OfType<string>())
        {
            var shared = await session.Root.SendAsync(new RequestValue(variable, "application/json", "csharp"));
            using var json = JsonDocument.Parse(Assert.Single(shared.Events.OfType<ValueProduced>()).FormattedValue.Value);
            Assert.True(json.RootElement.ValueKind is JsonValueKind.Array or JsonValueKind.Object, variable);
        }
    }

    [Fact]
    public async Task Least_squares_matches_R_and_is_typed_for_the_next_line_of_code() =>
        Assert.Equal("1.7898", await session.ShowAsync($"""
            #!fit soil "{Formula}" --method ml --name typed
            typed.Coefficients["inorg"].Estimate.ToString("F4", System.Globalization.CultureInfo.InvariantCulture)
            """));

    [Fact]
    public async Task Each_command_gives_what_the_library_gives()
    {
        await session.RunAsync($"""
            #!fit --method centered soil --disparity hellinger "{Formula}" --center-on inorg --level 0.9 --name a
            #!bootstrap a --replicates 20 --seed 7 --interval percentile --name b
            #!predict a soil --interval prediction --level 0.8 --name c
            #!diagnose a --false-alarm-rate 0.5 --name d
            #!compare soil "{Formula}" --methods huber,ml --name e
            #!density soil "plant ~ inorg" --response-bandwidth 4 --name f
            #!test a --against "plant ~ inorg" --name g
            """);

        var fit = Regression.Fit(Soil, Formula,
            new() { Method = Method.Centered, Disparity = DisparityMeasure.Hellinger, CenterOn = ["inorg"], Level = 0.9 });
        Assert.Equal(fit.ToJson(), session.Get<RegressionFit>("a").ToJson());
        Assert.Equal(fit.Bootstrap(20, 7, new() { Interval = BootstrapInterval.Percentile }).ToJson(), session.Get<BootstrapResult>("b").ToJson());
        Assert.Equal(fit.Predict(Soil, IntervalKind.Prediction, level: 0.8).ToCsv(), session.Get<DataFrame>("c").ToCsv());
        Assert.Equal(fit.Diagnostics(0.5).ToCsv(), session.Get<DataFrame>("d").ToCsv());
        Assert.Equal(fit.TestFormula("plant ~ inorg").ToCsv(), session.Get<DataFrame>("g").ToCsv());
        Assert.Equal([Method.Huber, Method.MaximumLikelihood], session.Get<Comparison>("e").Fits.Select(each => each.Method));
        Assert.Equal(4, Assert.Single(session.Get<ConditionalDensity>("f").ResponseBandwidths));
    }

    [Fact]
    public async Task Groups_come_as_a_list() =>
        Assert.Equal("B1 B2 B3", await session.ShowAsync("""
            #!data carrots --name carrots
            #!fit carrots "success ~ logdose" --family binomial --trials total --by block --method ml --name blocks
            string.Join(" ", blocks.Select(block => block.Group))
            """));

    [Theory]
    [InlineData("plant~inorg", "plant~inorg")]
    [InlineData("stored", "plant ~ organic - 1")]
    [InlineData("\"plant ~ inorg - 1\"", "plant ~ inorg - 1")]
    [InlineData("\"plant ~ C(inorg > 10, \\\"TRUE\\\")\"", "plant ~ C(inorg > 10, \"TRUE\")")]
    public async Task A_formula_arrives_as_it_was_typed(string typed, string formula)
    {
        await session.RunAsync($"var stored = \"plant ~ organic - 1\";\r\n#!fit @soil {typed} --method ml --name arrived\r\n");
        var expected = Regression.Fit(Soil, formula, new() { Method = Method.MaximumLikelihood });
        Assert.Equal(expected.ToJson(), session.Get<RegressionFit>("arrived").ToJson());
    }

    [Fact]
    public async Task A_file_is_read_with_its_options_and_what_was_detected_is_shown()
    {
        string path = Path.Combine(Path.GetTempPath(), $"two words {Guid.NewGuid():N}.csv");
        await File.WriteAllTextAsync(path, "x;y\n1,5;2\n-999;3\n");
        string shown = await session.ShowAsync($"#!data \"{path}\" --missing -999 --name read");
        File.Delete(path);

        Assert.Equal([1.5, null], session.Get<DataFrame>("read")["x"].Cast<double?>());
        Assert.Contains("semicolon", shown);
    }

    [Fact]
    public async Task A_variable_can_hold_the_disparity_or_the_family()
    {
        await session.RunAsync($$"""
            var mine = DisparityMeasure.FromFunction("mine", d => Math.Exp(-d) - 1 + d);
            var counts = Family.Poisson;
            #!fit soil "{{Formula}}" --disparity mine --name own
            #!fit soil "{{Formula}}" --family counts --method ml --name counted
            """);
        Assert.Same(session.Get<DisparityMeasure>("mine"), session.Get<RegressionFit>("own").Options.Disparity);
        Assert.Same(Family.Poisson, session.Get<RegressionFit>("counted").Family);
    }

    [Fact]
    public async Task A_variable_never_silently_hides_a_built_in_family()
    {
        await session.RunAsync("var gamma = Family.Poisson; var poisson = 3;");
        Assert.Contains("both a built-in family and a variable", await session.FailAsync($"#!fit soil \"{Formula}\" --family gamma"));

        await session.RunAsync($"#!fit soil \"{Formula}\" --family @gamma --name own\n#!fit soil \"{Formula}\" --family poisson --name builtIn");
        Assert.Same(Family.Poisson, session.Get<RegressionFit>("own").Family);
        Assert.Same(Family.Poisson, session.Get<RegressionFit>("builtIn").Family);
    }

    [Fact]
    public async Task A_chart_shows_a_warning_unless_its_cell_just_has()
    {
        const string Warning = "<strong>Warning:</strong> Kernel smoothing";
        var together = await session.RunAsync($"#!fit soil \"{Formula}\" --method centered --name warned\n#!plot warned");

        Assert.Single(together, display => Session.As(display, "text/html").Contains(Warning));
        Assert.Contains("The fit warns: Kernel smoothing", await session.ShowAsync("#!plot warned", "text/html"));
        Assert.Contains("The fit warns: Kernel smoothing", await session.ShowAsync("#!predict warned soil", "text/html"));
    }

    [Fact]
    public async Task Reloading_needs_no_chart() => Assert.Contains("interactive again", await session.ShowAsync("#!plot --reload"));

    [Fact]
    public async Task Help_names_every_option()
    {
        string help = await session.ShowAsync("#!fit --help");
        Assert.All(OptionCatalog.Fit, option => Assert.Contains("--" + option.Name, help));
        Assert.Equal(help, await session.ShowAsync("#!disparity fit"));
    }

    [Fact]
    public async Task Loading_twice_does_no_harm()
    {
        DisparityExtension.Load(session.Root);
        Assert.Single(await session.RunAsync("#!disparity"));
    }
}
