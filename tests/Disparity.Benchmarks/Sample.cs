using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>One simulated data set.</summary>
internal sealed record Sample(double[,] X, double[] Y)
{
    public const string Formula = "y ~ .";

    public DataFrame ToDataFrame() => new(Enumerable.Range(0, X.GetLength(1))
        .Select(j => new DoubleDataFrameColumn($"x{j + 1}", Y.Select((_, i) => X[i, j]).ToArray()))
        .Append(new DoubleDataFrameColumn("y", Y)));
}
