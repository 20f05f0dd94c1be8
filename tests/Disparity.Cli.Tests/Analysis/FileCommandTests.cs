using System.Diagnostics;

namespace Disparity.Cli.Tests.Analysis;

public sealed class FileCommandTests : IDisposable
{
    private const string Line = "x,y\n1,2.1\n2,3.9\n3,6.2\n4,7.8\n5,10.1\n6,12.2\n";

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void The_extension_of_the_output_chooses_its_format()
    {
        var (data, output) = (Write(Line), Path.Combine(folder, "fit.JSON"));
        Assert.Equal("", Shell.Run("fit", data, "y ~ x", "--output", output).Output);
        Assert.Equal(Shell.Run("fit", data, "y ~ x", "--format", "json").Output, File.ReadAllText(output));
    }

    [Fact]
    public void No_input_is_ever_overwritten()
    {
        var (data, other) = (Write(Line), Write(Line, "new.csv"));
        Assert.Contains("input", Shell.Run("fit", data, "y ~ x", "--output", Path.Combine(folder, ".", "data.csv")).Error);
        Assert.Contains("input", Shell.Run("predict", data, "y ~ x", other, "--output", other).Error);
        Assert.Contains("input", Shell.Run("predict", data, "y ~ x", other, "--output", data).Error);
        Assert.All([data, other], path => Assert.Equal(Line, File.ReadAllText(path)));
    }

    [Fact]
    public void A_refusal_leaves_the_earlier_output_and_no_draft()
    {
        var output = Write("earlier", "fit.txt");
        Assert.Equal(ExitCode.Refused, Shell.Run("fit", Write(Line), "y ~ z", "--output", output).Code);
        Assert.Equal("earlier", File.ReadAllText(output));
        Assert.Equal(2, Directory.GetFiles(folder).Length);
    }

    [Fact]
    public void Groups_come_in_order_of_appearance_and_a_bad_one_stops_nothing()
    {
        var data = Write("x,y,g\n1,1,z\n2,2.5,z\n1,5,lone\n3,2.9,z\n4,4.2,z\n1,3,a\n2,2.2,a\n3,0.9,a\n4,0.1,a\n");
        var run = Shell.Run("fit", data, "y ~ x", "--by", "g", "--method", "ml", "--bootstrap", "20", "--format", "json");
        Assert.Equal(["z", "lone", "a"], run.Json.EnumerateArray().Select(group => group.GetProperty("group").GetString()));
        Assert.Equal([false, true, false], run.Json.EnumerateArray().Select(group => group.TryGetProperty("error", out _)));
        Assert.Equal(-1, Shell.Numbers(run.Json[2].GetProperty("coefficients"), "estimate")[1]!.Value, 1e-9);
        Assert.Contains("Group lone", run.Error);
    }

    [Theory]
    [InlineData("fit", "text")]
    [InlineData("fit", "json")]
    [InlineData("fit", "csv")]
    [InlineData("fit", "html")]
    [InlineData("diagnose", "text")]
    [InlineData("diagnose", "json")]
    public void The_reader_s_doubts_reach_the_result(string command, string format)
    {
        var run = Shell.Run(command, Write(Line + "Total,42.3\n"), "y ~ x", "--format", format);
        Assert.All([run.Output, run.Error], text => Assert.Contains("totals", text));
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("diagnose")]
    [InlineData("compare")]
    [InlineData("test")]
    [InlineData("density")]
    [InlineData("plot")]
    [InlineData("data")]
    public void Markup_and_spreadsheet_formulas_stay_text(string command)
    {
        const string Markup = "</script><img src=x>";
        var rows = Enumerable.Range(0, 30).Select(i => $"{i},{(i == 7 ? 500 : i + (i * 7 % 5))},{(i % 2 == 0 ? "=1+1" : Markup)},=A{i}{Markup}");
        var data = Write($"x{Markup},y,=g,id\n" + string.Join('\n', rows));
        string[] line = command == "data" ? [command, data] : [command, data, $"y ~ `x{Markup}` + `=g`", "--labels", "id"];

        var page = Shell.Run([.. line, "--format", "html"]);
        Assert.True(page.Code == 0, page.Error);
        Assert.Contains("img src", page.Output);
        Assert.DoesNotContain("<img src=x", page.Output);
        Assert.DoesNotMatch("(?m)(^|,)\"?=", Shell.Run([.. line, "--format", "csv"]).Output);
    }

    [Fact]
    public void A_plot_prints_each_warning_once()
    {
        var page = Shell.Run(["plot", "chick-weight", "weight ~ Time", "residuals", "--format", "html"]);
        Assert.Single(page.Output.Split("Warning:</strong> The residuals run in sequence").Skip(1));
    }

    /// <summary>The one test in a process of its own: a copy of the program without the compiler's files, fed by a pipe.</summary>
    [Fact]
    public async Task A_fit_reads_standard_input_and_needs_no_compiler()
    {
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory).Select(Path.GetFileName))
        {
            if (file!.Split('.') is not (["Microsoft", "CodeAnalysis" or "DotNet", ..] or ["FSharp", "Compiler", ..] or [.., "deps", "json"]))
            {
                File.Copy(Path.Combine(AppContext.BaseDirectory, file), Path.Combine(folder, file));
            }
        }

        string[] args = [Path.Combine(folder, "Disparity.Cli.dll"), "fit", "-", "y ~ x"];
        using var process = Process.Start(new ProcessStartInfo("dotnet", args) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        await process.StandardInput.WriteAsync(Line);
        process.StandardInput.Close();
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.Equal(Shell.Run("fit", Write(Line), "y ~ x").Output, output);
    }

    private string Write(string text, string name = "data.csv")
    {
        File.WriteAllText(Path.Combine(folder, name), text);
        return Path.Combine(folder, name);
    }
}
