using System.Text.Json;
using Disparity.Studies;

namespace Disparity.Cli.Tests;

public sealed class ReproduceTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void One_run_writes_each_format_with_the_librarys_numbers()
    {
        var (code, output, _) = Reproduce(
            "--replicates", "4", "--bootstrap", "3", "--seed", "7", "--output", In("a.html"), "--output", In("a.md"), "--output", In("a.json"));
        var expected = new Reproduction { Parts = [PaperPart.Logistic], Bootstrap = 3 }.Run(4, new() { Seed = 7 }).Numbers();
        using var json = JsonDocument.Parse(File.ReadAllText(In("a.json")));

        Assert.Equal((0, ""), (code, output));
        Assert.Equal(expected["ours"].Cast<double>(), json.RootElement.GetProperty("numbers").EnumerateArray()
            .Select(row => row.GetProperty("ours").GetDouble()));
        Assert.Contains("## Table 4", File.ReadAllText(In("a.md")));
        Assert.Contains("disparity-chart", File.ReadAllText(In("a.html")));

        string version = json.RootElement.GetProperty("version").GetString();
        Assert.Equal(typeof(Program).Assembly.GetName().Version.ToString(3), version);
        Assert.Contains($"- Version of Disparity: {version}\n", File.ReadAllText(In("a.md")));
    }

    [Fact]
    public void A_time_limit_reports_what_was_finished()
    {
        var (code, output, error) = Reproduce("--time-limit", "0.001s", "--bootstrap", "0");

        Assert.Equal(0, code);
        Assert.Contains("Table 3", output);
        Assert.Contains("of the 5,000 data sets", error);
    }

    [Theory]
    [InlineData("report.pdf", ".html")]
    [InlineData("missing/report.html", "folder does not exist")]
    public void A_bad_output_is_refused_before_the_work(string name, string remedy)
    {
        var (code, _, error) = Reproduce("--output", In(name));

        Assert.Equal(ExitCode.Refused, code);
        Assert.Contains(remedy, error);
    }

    [Fact]
    public void The_parts_have_the_names_of_the_library() =>
        Assert.Equal(Enum.GetValues<PaperPart>().Select(OptionRules.Name), ReproduceCommand.Parts);

    private static (int Code, string Output, string Error) Reproduce(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return (Program.Run(["reproduce", "--parts", "logistic", .. arguments], output, error, default), output.ToString(), error.ToString());
    }

    private string In(string name) => Path.Combine(folder.FullName, name);
}
