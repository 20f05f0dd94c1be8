using BenchmarkDotNet.Attributes;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>The default fit, and its stages and kernels on their own.</summary>
[MemoryDiagnoser]
public class FitBenchmarks
{
    private DataFrame data;
    private Model model;
    private PearsonWeights pearson;
    private double[] theta, residuals, weights, gram, moments;

    [Params(31, 1000, 100_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        data = (Rows == 31 ? Workloads.Small : Workloads.Linear(Rows, Rows == 1000 ? 5 : 10)).Draw(new Rng(1)).ToDataFrame();
        var fit = Regression.Fit(data, Sample.Formula);
        (model, theta, weights, pearson) = (fit.Model, fit.Solution.Theta, fit.Solution.RowWeights, new(DisparityMeasure.Ned, null));
        (residuals, gram, moments) = (new double[Rows], new double[model.Mean.Count * model.Mean.Count], new double[model.Mean.Count]);
        Residuals();
    }

    [Benchmark(Baseline = true)]
    public object DefaultFit() => Regression.Fit(data, Sample.Formula);

    [Benchmark]
    public object Frame() => ModelFrame.Build(data, Sample.Formula, new());

    [Benchmark]
    public object Basis() => new Basis(model.Mean.Design.Matrix, true);

    [Benchmark]
    public object Search() => SEstimator.Search(model.Mean.Z, model.Response.Column(0), 1e-14, default);

    [Benchmark]
    public void Residuals() => RowKernels.Residuals(model.Mean.Z, model.Response.Column(0), theta, residuals);

    [Benchmark]
    public void Weights() => pearson.Compute(residuals, 1, weights);

    [Benchmark]
    public void CrossProducts() => RowKernels.CrossProducts(model.Mean.Z, weights, residuals, gram, moments);
}
