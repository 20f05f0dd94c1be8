using BenchmarkDotNet.Attributes;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>The paper's centered NED fit at the paper's size.</summary>
[MemoryDiagnoser]
public class KernelMethodBenchmarks
{
    private const int Replicates = 100;

    private readonly DataFrame data = Workloads.Small.Draw(new Rng(1)).ToDataFrame();
    private readonly RegressionFit fit;

    public KernelMethodBenchmarks() => fit = Fit();

    [Benchmark]
    public RegressionFit Fit() => Regression.Fit(data, Sample.Formula, Workloads.Centered);

    [Benchmark(OperationsPerInvoke = Replicates)]
    public BootstrapResult BootstrapRefit() => fit.Bootstrap(Replicates, 1, new() { Threads = 1 });
}
