using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Disparity.Testing;

namespace Disparity.Benchmarks;

/// <summary>A temporary folder, and the programs that are run on the files in it.</summary>
internal sealed class Scratch : IDisposable
{
    private static readonly Dictionary<string, string> OneCore = new()
    {
        ["OPENBLAS_NUM_THREADS"] = "1",
        ["OMP_NUM_THREADS"] = "1",
        ["DOTNET_PROCESSOR_COUNT"] = "1",
    };

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("disparity-benchmarks");

    /// <summary>The versions of R and robustbase, as "R 4.2.2 and robustbase 0.95.0".</summary>
    public string VersionsOfR() => Run("Rscript", [Beside("R", "versions.R")], []);

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>Whether any result so far came from R, now or from its cache.</summary>
    public bool HasUsedR { get; set; }

    /// <summary>Writes data sets as raw doubles, row by row, with the response after the covariates.</summary>
    public string Write(IEnumerable<Sample> samples)
    {
        using var writer = new BinaryWriter(File.Create(PathOf("samples.bin")));
        foreach (var (x, y) in samples)
        {
            for (var i = 0; i < y.Length; i++)
            {
                for (var j = 0; j < x.GetLength(1); j++)
                {
                    writer.Write(x[i, j]);
                }

                writer.Write(y[i]);
            }
        }

        return PathOf("samples.bin");
    }

    /// <summary>Runs one of our R scripts, and returns the numbers on each line that it starts with "result".</summary>
    public double[][] R(string script, params object[] arguments)
    {
        HasUsedR = true;
        return
        [
            .. Run("Rscript", [Beside("R", script), .. arguments], OneCore).Split('\n')
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
                .Where(words => words is ["result", ..])
                .Select(words => Array.ConvertAll(words[1..], word => double.Parse(word, CultureInfo.InvariantCulture))),
        ];
    }

    /// <summary>The processor seconds of the tool on one core, from start to exit. R can time a child that has ended.</summary>
    public double Command(params string[] arguments) =>
        R("speed.R", ["command", "dotnet", Checkout.Tool, .. arguments])[0][0];

    /// <summary>Runs the tool in a fresh process.</summary>
    public void Tool(params object[] arguments) => Run("dotnet", [Checkout.Tool, .. arguments], []);

    /// <summary>Runs one of the assemblies beside this one in a fresh process, and returns its output.</summary>
    public string Dotnet(string assembly, params object[] arguments) => Dotnet([], assembly, arguments);

    /// <summary>The same, with some environment variables.</summary>
    public string Dotnet(Dictionary<string, string> variables, string assembly, params object[] arguments) =>
        Run("dotnet", [Beside(assembly + ".dll"), .. arguments], variables);

    public void Dispose() => folder.Delete(true);

    private static string Beside(params string[] parts) => Path.Combine([AppContext.BaseDirectory, .. parts]);

    private string Run(string program, object[] arguments, Dictionary<string, string> variables)
    {
        var start = new ProcessStartInfo(program, arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture)))
        {
            RedirectStandardOutput = true,
            WorkingDirectory = folder.FullName,
        };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        try
        {
            using var process = Process.Start(start);
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new InvalidOperationException($"{program} {arguments[0]} failed with code {process.ExitCode}.");
        }
        catch (Win32Exception)
        {
            throw new InvalidOperationException(
                $"{program} was not found. The comparisons need R with robustbase and MASS (on Debian, r-cran-robustbase).");
        }
    }
}
