using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Disparity.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
try
{
    switch (args)
    {
        case ["speed", .. var parts]:
            RunParts(SpeedReport.Parts, parts);
            return 0;
        case ["accuracy", .. var parts]:
            RunParts(AccuracyReport.Parts, parts);
            return 0;
        case ["selection"]:
            SelectionReport.Run();
            return 0;
        case ["coverage"]:
            CoverageReport.Run();
            return 0;
        case ["levels"]:
            LevelReport.Run();
            return 0;
        case ["looking"]:
            LookingSpeed.Run();
            return 0;
        case ["warnings"]:
            WarningReport.Run();
            return 0;
        case ["explain"]:
            CauseReport.Run();
            return 0;
        case ["explain", "time"]:
            CauseReport.Time();
            return 0;
        case ["micro", .. var options]:
            var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
            BenchmarkSwitcher.FromAssembly(typeof(FitBenchmarks).Assembly).Run(options.Length > 0 ? options : ["--filter", "*"], config);
            return 0;
        case [LargeFile.ChildCommand, var path]:
            LargeFile.ReportPeak(path);
            return 0;
        case [LargeGroups.ChildCommand]:
            LargeGroups.PrintTimes();
            return 0;
        default:
            Console.Error.WriteLine($"""
                speed [{string.Join('|', SpeedReport.Parts.Keys)}]   the tables of docs/performance.md (needs R with robustbase)
                accuracy [{string.Join('|', AccuracyReport.Parts.Keys)}]   the tables of docs/accuracy.md (needs R with robustbase)
                selection   the table of docs/model-choice.md
                coverage | warnings   the tables of docs/standard-errors.md and docs/checks.md
                explain [time]   the tables of docs/explaining.md
                levels   the table of docs/many-levels.md
                looking   the times of docs/looking.md
                micro [BenchmarkDotNet options]   times and allocations of fits and kernels
                """);
            return 2;
    }
}
catch (InvalidOperationException problem)
{
    Console.Error.WriteLine(problem.Message);
    return 1;
}

static void RunParts(OrderedDictionary<string, Action<Scratch>> parts, string[] names)
{
    if (names.Except(parts.Keys).FirstOrDefault() is { } unknown)
    {
        throw new InvalidOperationException($"There is no part '{unknown}'. Choose from {string.Join(", ", parts.Keys)}.");
    }

    using var scratch = new Scratch();
    foreach (var part in parts.Where(part => names.Length == 0 || names.Contains(part.Key)))
    {
        part.Value(scratch);
    }
}
