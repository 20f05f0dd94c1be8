using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Disparity.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
ResultPage[] pages = [AccuracyPage.Page, RatesPage.Page, SpeedPage.Page];
try
{
    switch (args)
    {
        case [var name, .. var parts] when Array.Find(pages, each => each.Name == name) is { } page:
            page.Measure(parts);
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
            Console.Error.WriteLine("Measures the parts that you name, or all, and rewrites them in docs/results.");
            Array.ForEach(pages, each => Console.Error.WriteLine($"  {each.Name} [{each.PartNames}]"));
            Console.Error.WriteLine("  micro [BenchmarkDotNet options]: prints times and allocations of fits and kernels");
            return 2;
    }
}
catch (InvalidOperationException problem)
{
    Console.Error.WriteLine(problem.Message);
    return 1;
}
