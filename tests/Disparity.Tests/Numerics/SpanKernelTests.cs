namespace Disparity.Tests;

/// <summary>The arithmetic on spans against plain loops, at every length around a few vectors.</summary>
public class SpanKernelTests
{
    private delegate void Operation(double[] x, double[] y, double[] result);

    private static IEnumerable<(double[] X, double[] Y)> Pairs => Enumerable.Range(1, 37)
        .Select(length => (Samples.Uniform(new(length), length), Samples.Uniform(new(-length), length)));

    [Fact]
    public void EachValueIsThatOfPlainArithmeticAlsoInPlace()
    {
        (Operation Ours, Func<double, double, double> Plain)[] operations =
        [
            ((x, y, r) => Spans.Add(x, y, r), (a, b) => a + b),
            ((x, _, r) => Spans.Add(x, 3, r), (a, _) => a + 3),
            ((x, y, r) => Spans.Subtract(x, y, r), (a, b) => a - b),
            ((x, _, r) => Spans.Subtract(x, 3, r), (a, _) => a - 3),
            ((x, y, r) => Spans.Multiply(x, y, r), (a, b) => a * b),
            ((x, _, r) => Spans.Multiply(x, 3, r), (a, _) => a * 3),
            ((x, y, r) => Spans.Divide(x, y, r), (a, b) => a / b),
            ((x, _, r) => Spans.Divide(x, 3, r), (a, _) => a / 3),
            ((x, y, r) => Spans.MultiplyAdd(x, 3, y, r), (a, b) => a * 3 + b),
            ((x, y, r) => Spans.MultiplyAdd(x, y, x, r), (a, b) => a * b + a),
            ((_, y, r) => Spans.AddFused(y, 3, r), (a, b) => Math.FusedMultiplyAdd(b, 3, a)),
            ((x, _, r) => Spans.Reciprocal(x, r), (a, _) => 1 / a),
            ((x, _, r) => Spans.Negate(x, r), (a, _) => -a),
            ((x, _, r) => Spans.Clamp(x, -0.5, 0.2, r), (a, _) => Math.Clamp(a, -0.5, 0.2)),
            ((x, _, r) => Spans.Sqrt(x, r), (a, _) => Math.Sqrt(a)),
            ((x, _, r) => Spans.Exp(x, r), (a, _) => Math.Exp(a)),
            ((x, _, r) => Spans.Log(x, r), (a, _) => Math.Log(a)),
            ((x, _, r) => Spans.Ceiling(x, r), (a, _) => Math.Ceiling(a)),
        ];
        Assert.All(operations, operation => Assert.All(Pairs, pair =>
        {
            double[] expected = [.. pair.X.Zip(pair.Y, operation.Plain)];
            operation.Ours(pair.X, pair.Y, pair.X);
            Assert.All(pair.X, (value, i) => Assert.Equal(expected[i], value, 1e-14));
        }));
    }

    [Fact]
    public void TotalsAreThoseOfPlainLoops() => Assert.All(Pairs, pair =>
    {
        var (x, y) = pair;
        Assert.Equal(x.Sum(), Spans.Sum(x), 1e-13);
        Assert.Equal(x.Average(), Spans.Average(x), 1e-13);
        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), Spans.Dot(x, y), 1e-13);
        Assert.Equal(x.Sum(a => a * a), Spans.SumOfSquares(x), 1e-13);
        Assert.Equal(x.Sum(Math.Abs), Spans.SumOfMagnitudes(x), 1e-13);
        Assert.Equal(Math.Sqrt(x.Zip(y, (a, b) => (a - b) * (a - b)).Sum()), Spans.Distance(x, y), 1e-13);
        Assert.Equal((x.Min(), x.Max()), Spans.Range(x));
        Assert.Equal(x.Max(Math.Abs), Spans.LargestSize(x));
        Assert.Equal(x.Count(a => a < 0.3), Spans.CountBelow(x, 0.3));
        Assert.True(Spans.AreFinite(x));
    });

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void AValueThatIsNotFiniteShowsWhereverItStands(double odd) => Assert.All(Enumerable.Range(0, 19), place =>
    {
        var values = Samples.Uniform(new(1), 19);
        values[place] = odd;
        Assert.False(Spans.AreFinite(values));
        Assert.Equal(odd, Spans.Max(values));
        Assert.Equal(odd, Spans.LargestSize(values));
    });

    [Fact]
    public void SpansOfUnequalLengthAreRefused()
    {
        double[] longer = new double[9], shorter = new double[8];
        Assert.Throws<ArgumentOutOfRangeException>(() => Spans.Dot(longer, shorter));
        Assert.Throws<ArgumentOutOfRangeException>(() => Spans.Add(longer, shorter, longer));
        Assert.Throws<ArgumentOutOfRangeException>(() => Spans.Exp(longer, shorter));
        Assert.Throws<ArgumentOutOfRangeException>(() => Spans.MultiplyAdd(longer, 2, shorter, longer));
    }

    [Fact]
    public void LongZerosHoldNothingOfEarlierArrays()
    {
        const int Length = 600_000;
        Assert.Equal(7.0 * Length, LongArrays.Filled(Length, 7).Sum());
        GC.Collect();
        Assert.Equal(Length, LongArrays.Zeros(Length).Count(value => value == 0));
    }

    [Fact]
    public void ASearchFindsTheLastValueAtMostItsLimit() => Assert.All(Pairs, pair =>
    {
        double[] rising = [.. pair.X.Order()];
        Assert.All(pair.Y.Concat(rising), limit =>
            Assert.Equal(Math.Max(0, rising.Count(value => value <= limit) - 1), Selection.LastAtMost(rising, limit)));
    });

    [Fact]
    public void SortingAndHashingGiveTheSameGroups() => Assert.All(Pairs, pair =>
    {
        var values = Array.ConvertAll(pair.X, value => Math.Round(5 * value));
        Assert.Equal(Grouping.Of(values).Codes, Grouping.OfMostlyDistinct(values).Codes);
        Assert.Equal(values.Select(value => value + 0.0).Distinct().Count(), Grouping.Of(values).Count);
    });

    [Fact]
    public void TheInlineLogarithmIsTheFrameworksToRounding()
    {
        var near = Samples.Uniform(new(1), 3000);
        double[] edges = [0, -1, 1, 1e-310, double.PositiveInfinity, double.NaN, Math.Sqrt(0.5), Math.Sqrt(2)];
        var values = near.SelectMany(x => (double[])[1 + x, 1 + 1e-9 * x, Math.Exp(700 * x)]).Concat(edges);
        Assert.All(values, x =>
        {
            var tolerance = double.IsFinite(Math.Log(x)) ? 7e-16 * Math.Abs(Math.Log(x)) : 0;
            Assert.Equal(Math.Log(x), Lanes.Log(new(x))[0], tolerance);
        });
    }

    [Fact]
    public void ATableOfACubicIsExact()
    {
        static double Cubic(double x) => x * x * x - 2 * x * x + 5;
        var table = new TabledFunction(Cubic, 0.7);
        Assert.All(Samples.Uniform(new(1), 50), x => Assert.Equal(Cubic(9 * x), table.At(9 * x), 1e-10));
    }
}
