using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Studies.Tests;

/// <summary>Small studies whose answers are known.</summary>
internal static class Designs
{
    public const int Rows = 16;

    public static StudyMethod LeastSquares { get; } = new("ml", new() { Method = Method.MaximumLikelihood });

    /// <summary>The mean of 16 normal values with mean 3 and sd 2.</summary>
    public static Study SampleMean { get; } = new()
    {
        Generate = random => Sample(random),
        Formula = "y ~ 1",
        Methods = [LeastSquares],
        Truth = new Dictionary<string, double> { ["(Intercept)"] = 3 },
    };

    public static DataFrame Sample(Random random, int rows = Rows) =>
        new(new DoubleDataFrameColumn("y", Enumerable.Range(0, rows).Select(_ => Normal.Sample(random, 3, 2)).ToArray()));

    /// <summary>Reports on the thread that finished the work, unlike <see cref="Progress{T}"/>.</summary>
    public sealed class Listener(Action<int> listen) : IProgress<int>
    {
        public void Report(int value) => listen(value);
    }
}
