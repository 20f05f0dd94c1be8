using System.Text.Json.Nodes;

namespace Disparity.Hosts.Tests;

/// <summary><c>disparity run</c>, as a process, since it changes the current folder and the console.</summary>
public sealed class RunTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_failing_cell_is_named_and_the_output_so_far_is_kept()
    {
        _scratch.Write("a.dib", """
            #!markdown
            # A <b>title</b> & more
            #!csharp
            Console.WriteLine("<early>".ToUpper());
            #!csharp
            Console.Write("just before".ToUpper());
            Regression.Fit(Datasets.Stars(), "log.light ~ nothing");
            #!csharp
            Console.WriteLine("late".ToUpper());
            """);

        var outcome = await _scratch.DisparityAsync("run", "a.dib", "--output", "a.html");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("Cell 3 failed (Console.Write(", outcome.Error);
        Assert.Contains("nothing", outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
        string page = _scratch.Read("a.html");
        Assert.All(["<title>A title &amp; more</title>", "&lt;EARLY&gt;", "JUST BEFORE", "#cell-3"], text => Assert.Contains(text, page));
        Assert.DoesNotContain("LATE", page);
    }

    [Fact]
    public async Task A_notebook_runs_in_its_folder_and_keeps_all_but_its_old_outputs()
    {
        _scratch.Write("work/setup.dib", "#r \"nuget: Disparity.Interactive, 9.9.9\"\nvar imported = System.IO.File.ReadAllText(\"beside.txt\");");
        _scratch.Write("work/beside.txt", "found");
        _scratch.Write("work/a.ipynb", """
            { "nbformat": 4, "nbformat_minor": 4, "metadata": { "own": 1 }, "cells": [
              { "cell_type": "raw", "metadata": {}, "source": "not code" },
              { "cell_type": "code", "metadata": { "tags": ["kept"] }, "source": ["#!import setup.dib\n", "using Microsoft.DotNet.Interactive;\n",
                  "var shown = KernelInvocationContext.Current.Display(\"first\");"],
                "execution_count": 9, "outputs": [{ "output_type": "stream", "name": "stdout", "text": "stale" }] },
              { "cell_type": "code", "metadata": {}, "source": "shown.Update(\"second\");\nimported", "outputs": [] } ] }
            """);

        (await _scratch.DisparityAsync("run", "work/a.ipynb", "--output", "b.ipynb")).AssertSuccess();

        JsonNode[] cells = new SavedNotebook(_scratch.Read("b.ipynb")).Cells;
        Assert.Null(cells[0]["outputs"]);
        Assert.Equal("kept", (string)cells[1]["metadata"]["tags"][0]);
        Assert.Equal(1, (int)cells[1]["execution_count"]);
        Assert.EndsWith("second", SavedNotebook.Shown(cells[1], "text/plain"));
        Assert.Equal("found", SavedNotebook.Shown(cells[2], "text/plain"));
        Assert.DoesNotContain("\"stale\"", _scratch.Read("b.ipynb"));
    }

    [Fact]
    public async Task What_is_written_is_valid_by_Jupyters_own_validator()
    {
        _scratch.Write("a.ipynb", """
            { "metadata": { "kernelspec": { "language": "C#" } }, "cells": [
              { "cell_type": "markdown", "id": "cell-2", "source": "text", "outputs": [] },
              { "cell_type": "code", "id": "cell-2", "source": ["using Microsoft.DotNet.Interactive;\n",
                  "\"[1]\".DisplayAs(\"text/json\");\n", "\"[2]\".DisplayAs(\"application/json\");\n", "Console.Write(3);\n", "4"] },
              { "cell_type": "code", "id": "not an id", "source": "#!data stars" },
              { "cell_type": "code", "source": "undefined" },
              { "cell_type": "code" } ] }
            """);

        await _scratch.DisparityAsync("run", "a.ipynb", "--output", "b.ipynb");

        JsonNode[] cells = new SavedNotebook(_scratch.Read("b.ipynb")).Cells;
        Assert.Equal("[1]", (string)SavedNotebook.Outputs(cells[1])[0]["data"]["text/json"]);
        Assert.Equal(2, (int)SavedNotebook.Outputs(cells[1])[1]["data"]["application/json"][0]);
        Assert.Equal(5, cells.Select(cell => (string)cell["id"]).Distinct().Count());

        // nbconvert's first line names the Python that has nbformat. Its validate() would mend missing ids, and so hide them.
        Assert.SkipWhen(OperatingSystem.IsWindows(), "There nbconvert is not a script.");
        string[] python = File.ReadLines(Installed.Find("jupyter-nbconvert")).First()[2..].Trim().Split(' ');
        const string Validate =
            "import json, nbformat.validator as v; print([e.message for e in v.iter_validate(json.load(open('b.ipynb')))])";
        Assert.Equal("[]", (await _scratch.RunAsync(python[0], [.. python[1..], "-c", Validate])).AssertSuccess().Output.Trim());
    }

    [Fact]
    public async Task A_code_cell_can_hold_Markdown_and_time_itself()
    {
        _scratch.Write("a.ipynb", """
            { "cells": [
              { "cell_type": "code", "source": "#!markdown\n**bold** $a$" },
              { "cell_type": "code", "source": "#!time\nConsole.Write(6 * 7 + \"!\");" },
              { "cell_type": "code", "source": "#!time\n#!data stars" } ] }
            """);

        (await _scratch.DisparityAsync("run", "a.ipynb", "--output", "a.html")).AssertSuccess();

        string page = _scratch.Read("a.html");
        Assert.Contains("<strong>bold</strong> <math", page);
        Assert.Matches("(?s)42!.*Wall time: [0-9.]+ms.*log.Te.*Wall time: ", page);
    }

    [Fact]
    public async Task An_interrupted_run_keeps_the_output_so_far()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The notebook signals its own process with kill.");
        _scratch.Write("a.dib", """
            "early".ToUpper()
            #!csharp
            System.Diagnostics.Process.Start("sh", $"-c \"kill {Environment.ProcessId}\"");
            System.Threading.Thread.Sleep(System.Threading.Timeout.Infinite);
            """);

        var outcome = await _scratch.DisparityAsync("run", "a.dib", "--output", "a.html");

        Assert.Equal(130, outcome.ExitCode);
        Assert.Contains("Cell 2", outcome.Error);
        Assert.Contains("EARLY", _scratch.Read("a.html"));
    }

    [Fact]
    public async Task Other_packages_are_restored()
    {
        _scratch.Write("a.dib", "#r \"nuget: Disparity.Interactive\"\n#r \"nuget: CsCheck, 5.0.1\"\n#!csharp\ntypeof(CsCheck.Gen).FullName");
        (await _scratch.DisparityAsync("run", "a.dib", "--output", "a.ipynb")).AssertSuccess();
        Assert.Equal("CsCheck.Gen", SavedNotebook.Shown(new SavedNotebook(_scratch.Read("a.ipynb")).Cells[1], "text/plain"));
    }

    [Theory]
    [InlineData("#!import broken.dib", "CS0103")]
    [InlineData("#!fsharp\n1 + 1", "only C#, HTML and Markdown")]
    public async Task Code_that_did_not_run_is_a_failure(string code, string reason)
    {
        _scratch.Write("broken.dib", "undefined");
        _scratch.Write("a.dib", code);
        var outcome = await _scratch.DisparityAsync("run", "a.dib", "--output", "a.html");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(reason, outcome.Error);
    }

    [Theory]
    [InlineData("a.ipynb", "./a.ipynb", "it is the input file")]
    [InlineData("a.ipynb", "a.pdf", ".html or .ipynb")]
    [InlineData("a.ipynb", "nowhere/a.html", "folder does not exist")]
    [InlineData("missing.ipynb", "a.html", "no notebook at")]
    [InlineData("a.csv", "a.html", "not a notebook")]
    [InlineData("broken.ipynb", "a.html", "not a valid notebook")]
    public async Task Unusable_files_are_refused_before_any_cell_runs(string notebook, string output, string reason)
    {
        const string Notebook = """{ "cells": [{ "cell_type": "code", "source": "System.IO.File.Create(\"ran\");" }] }""";
        _scratch.Write("a.ipynb", Notebook);
        _scratch.Write("broken.ipynb", """{ "cells": [3] }""");

        var outcome = await _scratch.DisparityAsync("run", notebook, "--output", output);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(reason, outcome.Error);
        Assert.Equal(2, Directory.GetFileSystemEntries(_scratch.Folder).Length);
        Assert.Equal(Notebook, _scratch.Read("a.ipynb"));
    }

    [Fact]
    public async Task Fitting_needs_neither_the_compiler_nor_the_kernel()
    {
        string[] removed = ["Microsoft.CodeAnalysis", "Microsoft.DotNet.Interactive", "FSharp.Compiler", "Disparity.Interactive"];
        foreach (var file in new DirectoryInfo(AppContext.BaseDirectory).GetFiles().Where(file => !removed.Any(file.Name.Contains)))
        {
            _scratch.Copy(file.FullName, file.Name);
        }

        _scratch.Write("a.dib", "1");

        (await _scratch.RunAsync("dotnet", "Disparity.Cli.dll", "fit", "phosphorus", "plant ~ inorg", "--format", "html")).AssertSuccess();
        var run = await _scratch.RunAsync("dotnet", "Disparity.Cli.dll", "run", "a.dib", "-o", "a.html");
        Assert.Contains("Microsoft.DotNet.Interactive", run.Error);
    }
}
