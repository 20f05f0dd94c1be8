using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Disparity.Hosts.Tests;

/// <summary>The packages in the real hosts. One class, so that one feed serves its tests in turn.</summary>
public class PackageTests(LocalFeed feed, Browser browser) : IClassFixture<LocalFeed>, IClassFixture<Browser>
{
    private const string Quickstart = "01-quickstart.ipynb";
    private static readonly string[] Commands = ["data", "density", "fit", "bootstrap", "compare", "diagnose", "predict", "plot", "disparity"];

    private Scratch Scratch => feed.Scratch;

    [Theory]
    [InlineData("Disparity")]
    [InlineData("Disparity.Data")]
    [InlineData("Disparity.Reporting")]
    [InlineData("Disparity.Studies")]
    [InlineData("Disparity.Interactive")]
    public void A_library_comes_with_a_readme_docs_and_symbols(string name)
    {
        using ZipArchive package = ZipFile.OpenRead(Scratch.PathOf($"packages/{name}.{feed.Version}.nupkg"));
        using ZipArchive symbols = ZipFile.OpenRead(Scratch.PathOf($"packages/{name}.{feed.Version}.snupkg"));
        Assert.NotNull(package.GetEntry("README.md"));
        Assert.NotNull(package.GetEntry($"lib/net10.0/{name}.xml"));
        Assert.NotNull(symbols.GetEntry($"lib/net10.0/{name}.pdb"));
        Assert.NotNull(package.GetEntry("THIRD-PARTY-NOTICES.md"));
    }

    [Theory]
    [InlineData("Disparity.Data")]
    [InlineData("Disparity.Reporting")]
    [InlineData("Disparity.Studies")]
    [InlineData("Disparity.Interactive")]
    public void A_library_asks_for_exactly_its_own_version_of_the_others(string name)
    {
        using ZipArchive package = ZipFile.OpenRead(Scratch.PathOf($"packages/{name}.{feed.Version}.nupkg"));
        IEnumerable<string> versions = XDocument.Load(package.GetEntry(name + ".nuspec").Open()).Descendants()
            .Where(element => element.Name.LocalName == "dependency")
            .Where(dependency => ((string)dependency.Attribute("id")).StartsWith("Disparity", StringComparison.Ordinal))
            .Select(dependency => (string)dependency.Attribute("version"));
        Assert.Equal($"[{feed.Version}]", Assert.Single(versions.Distinct()));
    }

    [Fact]
    public void The_tool_rolls_forward_and_carries_the_notices()
    {
        using ZipArchive package = ZipFile.OpenRead(Scratch.PathOf($"packages/Disparity.Cli.{feed.Version}.nupkg"));
        JsonNode settings =
            JsonNode.Parse(package.Entries.Single(entry => entry.Name == "Disparity.Cli.runtimeconfig.json").Open());
        Assert.Equal("Major", (string)settings["runtimeOptions"]["rollForward"]);
        Assert.NotNull(package.GetEntry("THIRD-PARTY-NOTICES.md"));
    }

    [Fact]
    public async Task The_quickstart_runs_unchanged_in_Jupyter_and_its_saved_charts_draw()
    {
        var (nbconvert, kernel) = (Installed.Find("jupyter-nbconvert"), Installed.Find("dotnet-interactive"));
        Scratch.Write("jupyter/kernels/.net-csharp/kernel.json", new JsonObject
        {
            ["argv"] = new JsonArray(kernel, "jupyter", "--default-kernel", "csharp", "{connection_file}", "--http-local-only"),
            ["display_name"] = ".NET (C#)",
            ["language"] = "C#",
        }.ToJsonString());
        Scratch.Variables["JUPYTER_PATH"] = Scratch.PathOf("jupyter");
        Scratch.Copy(Checkout.PathOf("notebooks/" + Quickstart), Quickstart);

        (await Scratch.RunAsync(nbconvert, Quickstart, "--to=notebook", "--execute", "--ExecutePreprocessor.timeout=300", "--output=jupyter.ipynb"))
            .AssertSuccess();

        await AssertQuickstartRanAsync("jupyter.ipynb");
    }

    [Fact]
    public async Task The_quickstart_runs_unchanged_in_dotnet_repl_and_its_saved_charts_draw()
    {
        Scratch.Copy(Checkout.PathOf("notebooks/" + Quickstart), Quickstart);
        await ReplAsync(Quickstart, "repl.ipynb");
        await AssertQuickstartRanAsync("repl.ipynb");
    }

    [Fact]
    public async Task Packing_again_moves_a_notebook_to_the_new_code()
    {
        Scratch.Write("which.dib", """
            #!csharp
            #r "nuget: Disparity.Interactive"
            #!csharp
            typeof(Regression).Assembly.Location
            """);
        string old = feed.Version;
        Assert.Contains(old, await LoadedFromAsync());

        await feed.PackAsync();

        Assert.NotEqual(old, feed.Version);
        Assert.Contains(feed.Version, await LoadedFromAsync());

        async Task<string> LoadedFromAsync() => SavedNotebook.Shown((await ReplAsync("which.dib", "which.ipynb")).Cells[^1], "text/plain");
    }

    [Fact]
    public async Task In_a_real_host_our_table_wins_FSharp_shares_a_fit_and_a_mistake_is_one_sentence()
    {
        Scratch.Write("share.dib", """
            #!csharp
            #r "nuget: Disparity.Interactive"
            #!csharp
            #!data phosphorus --name soil
            #!fit soil "plant ~ inorg + organic"
            #!csharp
            soil
            #!fsharp
            #r "nuget: Disparity.Interactive"
            #!fsharp
            #!set --name shared --value @csharp:fit --byref
            sprintf "outlier %d" shared.Outliers[0]
            #!csharp
            #!fit soil plant ~ inorg - 1
            """);

        SavedNotebook saved = await ReplAsync("share.dib", "share.ipynb");

        Assert.StartsWith("A formula with spaces must stand in double quotes", Assert.Single(saved.Errors));
        Assert.StartsWith("<div class=\"disparity", SavedNotebook.Shown(saved.Cells[2], "text/html"));
        Assert.Equal("outlier 17", SavedNotebook.Shown(saved.Cells[4], "text/plain"));
    }

    [Fact]
    public async Task The_tool_installs_from_the_feed_fits_a_file_and_runs_a_notebook()
    {
        (await Scratch.RunAsync("dotnet", "tool", "install", "Disparity.Cli", "--tool-path", "tool")).AssertSuccess();
        Scratch.Write("line.csv", "x,y\n1,3.1\n2,4.9\n3,7.1\n4,8.9\n5,11.1\n6,12.9\n7,15.1\n8,16.9\n9,190\n");
        Scratch.Write("line.dib", "#r \"nuget: Disparity.Interactive\"\n#!csharp\n#!data line.csv\n#!fit data \"y ~ x\"\n#!plot fit");

        var fit = await Scratch.RunAsync(Scratch.PathOf("tool/disparity"), "fit", "line.csv", "y ~ x", "--format", "json");
        (await Scratch.RunAsync(Scratch.PathOf("tool/disparity"), "run", "line.dib", "--output", "line.html")).AssertSuccess();

        Assert.Equal(2, (double)JsonNode.Parse(fit.AssertSuccess().Output)["coefficients"][1]["estimate"], tolerance: 0.05);
        Assert.Contains("disparity-chart", Scratch.Read("line.html"));
    }

    [Fact]
    public async Task A_file_based_app_fits_and_writes_a_report_whose_charts_draw()
    {
        Scratch.Write("app.cs", """
            #:package Disparity.Reporting@*
            using Disparity;
            using Disparity.Data;
            using Disparity.Reporting;

            var fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg + organic");
            fit.ToFullReport().Save("app.html");
            File.WriteAllText("app.json", fit.ToJson());
            """);

        (await Scratch.RunAsync("dotnet", "run", "app.cs")).AssertSuccess();

        Assert.Equal(1.29, (double)JsonNode.Parse(Scratch.Read("app.json"))["coefficients"][1]["estimate"], tolerance: 0.05);
        await using BrowserPage page = await browser.OpenAsync(Scratch.Read("app.html"));
        await page.AssertChartsDrewAsync();
    }

    private async Task<SavedNotebook> ReplAsync(string notebook, string output)
    {
        File.Delete(Scratch.PathOf(output));
        var outcome = await Scratch.RunAsync(Installed.Find("dotnet-repl"), "--run", notebook, "--exit-after-run", "--output-path", output);
        Assert.True(File.Exists(Scratch.PathOf(output)), outcome.Output + outcome.Error);
        return new(Scratch.Read(output));
    }

    private async Task AssertQuickstartRanAsync(string output)
    {
        var saved = new SavedNotebook(Scratch.Read(output));
        Assert.Empty(saved.Errors);
        Assert.All(Commands, command => Assert.Contains(saved.Cells, cell =>
            SavedNotebook.Text(cell["source"]).Contains("#!" + command) && SavedNotebook.Shown(cell, "text/html").Contains("class=\"disparity")));

        await using BrowserPage page = await browser.OpenAsync(saved.ToBarePage());
        Assert.Contains("56.25", await page.EvaluateAsync<string>("document.body.innerText"));
        await page.AssertChartsDrewAsync();
        await page.AssertSliderWorksAsync();

        // VS Code leaves out the outputs that have not been on screen, the #r cell's among them.
        await using BrowserPage scrolled =
            await browser.OpenAsync(saved.ToBarePage(html => !html.Contains("data-disparity-bundle")));
        await scrolled.AssertLightChartsWorkAsync();
    }
}
