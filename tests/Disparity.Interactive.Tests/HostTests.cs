using Disparity.Data;
using Disparity.Reporting;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive.Tests;

[Collection(Session.Collection)]
public sealed class HostTests(Session session) : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName.Replace('\\', '/');

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task Cells_submitted_while_the_package_loads_run_once_it_has()
    {
        var csharp = new CSharpKernel();
        csharp.AddAssemblyReferences(new[] { typeof(Regression), typeof(DataFile), typeof(Report), typeof(DataFrame), typeof(Studies.Study) }
            .Select(type => type.Assembly.Location));
        using var root = new CompositeKernel { csharp };
        root.DefaultKernelName = csharp.Name;
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var restored = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        csharp.AddMiddleware(async (command, context, next) =>
        {
            if (command is SubmitCode { Code: "// load" })
            {
                started.SetResult();
                await restored.Task;
                DisparityExtension.Load(root);
            }

            await next(command, context);
        });

        Task loading = Task.Run(() => root.SendAsync(new SubmitCode("// load")));
        await started.Task;
        var good = root.SendAsync(new SubmitCode("#!data stars --name early\nvar rows = early.Rows.Count + Datasets.Stars().Rows.Count;"));
        var bad = root.SendAsync(new SubmitCode("#!fit early \"log.light ~ nothing\"\nrows = 0;"));
        restored.SetResult();
        await loading;

        Assert.Empty((await good).Events.OfType<CommandFailed>().Select(failure => failure.Message));
        Assert.Contains((await good).Events.OfType<DisplayEvent>(), shown => Session.As(shown, "text/plain").Contains("47 rows"));
        Assert.Contains("no column 'nothing'", Assert.Single((await bad).Events.OfType<CommandFailed>()).Message);
        Assert.Empty((await bad).Events.OfType<ErrorProduced>());
        Assert.True(csharp.TryGetValue("rows", out long rows));
        Assert.Equal(94, rows);
    }

    [Fact]
    public async Task An_unknown_command_is_still_refused() =>
        Assert.Contains("#!nonsense", await session.FailAsync("#!describe soil\n#!nonsense"));

    [Fact]
    public async Task A_refusal_from_code_is_its_message_alone_but_only_in_a_cell()
    {
        var outside = Assert.Throws<DisparityException>(() => Regression.Fit(Datasets.Phosphorus(), "plant ~ inrg"));
        Assert.Equal(outside.Message, await session.FailAsync("Regression.Fit(soil, \"plant ~ inrg\")"));
        Assert.Contains(" at ", await session.FailAsync("int.Parse(\"x\")"));
        Assert.Contains(nameof(Regression.Fit), Assert.Throws<DisparityException>(() => Regression.Fit(Datasets.Stars(), "")).StackTrace);
    }

    [Theory]
    [InlineData("#!data \"{0}/s", "{0}/sales 2024.csv", "{0}/sub/")]
    [InlineData("#!load \"{0}/sub/", "{0}/sub/a.json")]
    [InlineData("#!plot ols --output \"{0}/SA", "{0}/sales 2024.csv")]
    [InlineData("#!data \"{0}/absent/")]
    [InlineData("#!plot soil \"plant ~ or", "organic")]
    public async Task File_names_and_the_formula_of_a_plot_complete(string line, params string[] offered)
    {
        Directory.CreateDirectory(_folder + "/sub");
        Array.ForEach(["/sales 2024.csv", "/other.csv", "/sub/a.json", "/sub/.hidden"], name => File.WriteAllText(_folder + name, ""));
        line = line.Replace("{0}", _folder);
        var result = await session.Root.SendAsync(new RequestCompletions(line, new(0, line.Length), "csharp"));
        Assert.Equal(
            offered.Select(name => name.Replace("{0}", _folder)),
            result.Events.OfType<CompletionsProduced>().Single().Completions.Select(item => item.DisplayText));
    }

    [Fact]
    public async Task Any_result_is_written_as_the_name_of_its_file_asks()
    {
        await session.RunAsync($"""
            #!diagnose ols --name written --output "{_folder}/rows.csv"
            #!fit soil "{Session.Formula}" --name writtenFit --output "{_folder}/fit.json"
            #!plot soil "plant ~ inorg" --subset "inorg > 1" --output "{_folder}/data.svg"
            """);
        Assert.Equal(session.Get<DataFrame>("written").ToCsv(), File.ReadAllText(_folder + "/rows.csv"));
        Assert.Equal(session.Get<RegressionFit>("writtenFit").ToJson().TrimEnd(), File.ReadAllText(_folder + "/fit.json").TrimEnd());
        Assert.Contains("where inorg &gt; 1", File.ReadAllText(_folder + "/data.svg"));
        Assert.Contains(".csv, .json", await session.FailAsync($"#!describe soil --output \"{_folder}/a.xlsx\""));
        Assert.Contains("chart.svg", await session.FailAsync($"#!plot ols --output \"{_folder}/a.csv\""));
    }

    [Fact]
    public async Task A_file_that_the_notebook_read_is_not_written_over_unless_it_made_it()
    {
        File.WriteAllText(_folder + "/own.csv", "y\n1\n");
        await session.RunAsync($"#!data \"{_folder}/own.csv\" --name own");
        Assert.Contains("input file", await session.FailAsync($"#!describe own --output \"{_folder}/own.csv\""));
        Assert.Contains("input file", await session.FailAsync($"#!data \"{_folder}/own.csv\" --output \"{_folder}/own.csv\""));
        Assert.Equal("y\n1\n", File.ReadAllText(_folder + "/own.csv"));

        string cell = $"#!describe own --output \"{_folder}/made.csv\"\n#!data \"{_folder}/made.csv\" --name made\n";
        await session.RunAsync(cell + cell);
    }
}
