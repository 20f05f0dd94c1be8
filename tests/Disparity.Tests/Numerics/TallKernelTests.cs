namespace Disparity.Tests;

/// <summary>The vector kernels against plain sums, at sizes on both sides of their tiles and blocks.</summary>
public class TallKernelTests
{
    public static TheoryData<int, int, int> Shapes => new() { { 3, 1, 2 }, { 131, 5, 1 }, { 517, 7, 9 }, { 1100, 13, 4 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void ProductsAreThoseOfPlainSums(int rows, int leftColumns, int rightColumns)
    {
        var left = Random(rows, leftColumns, 1);
        var right = Random(rows, rightColumns, 2);
        var weights = Random(rows - 1, 1, 3).Column(0);
        var products = new double[leftColumns * 20];
        RowKernels.AddProducts(left, right, 1, weights, products, 20, isLower: false);

        for (var i = 0; i < products.Length; i++)
        {
            var (j, k) = Math.DivRem(i, 20);
            var sum = k < rightColumns
                ? weights.Select((weight, row) => weight * left[row + 1, j] * right[row + 1, k]).Sum()
                : 0;
            Assert.Equal(sum, products[i], 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void FormsAreThoseOfPlainSums(int rows, int leftColumns, int rightColumns)
    {
        var left = Random(rows, leftColumns, 1);
        var right = Random(rows, rightColumns, 2);
        var size = leftColumns + rightColumns;
        var half = Random(size, size, 3);
        var matrix = Matrix.FromRows(
            [.. Enumerable.Range(0, size * size).Select(i => half[i / size, i % size] + half[i % size, i / size])], size);

        foreach (var (other, first) in new[] { (left, 0), (right, leftColumns) })
        {
            var values = new RowForm(left, other, matrix, 0, first).AtAllRows();
            Assert.All(values, (value, row) => Assert.Equal(
                Enumerable.Range(0, leftColumns).Sum(j => Enumerable.Range(0, other.Columns)
                    .Sum(k => left[row, j] * matrix[j, first + k] * other[row, k])),
                value,
                1e-10));
        }
    }

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(9, 1e6)]
    [InlineData(500, 0.7)]
    [InlineData(500, 0.0)]
    [InlineData(3001, 1e6)]
    public void SelectionAgreesWithSorting(int count, double fineness)
    {
        var values = Array.ConvertAll(Random(count, 1, count).Column(0), value => Math.Round(value * fineness));
        double[] sorted = [.. values.Order()];
        int[] ranks = [0, count / 7, count / 2, count / 2, count - 1];
        Selection.Place(values, ranks);

        Assert.Equal(Gather.Rows(sorted, ranks), Gather.Rows(values, ranks));
        Assert.Equal(sorted, values.Order());
    }

    [Fact]
    public void AnEvenSampleIsThatOfAFullSort()
    {
        var order = new RowOrder(Random(5000, 3, 1), Random(5000, 1, 2).Column(0));
        var all = order.Sort([.. Enumerable.Range(0, 5000)]);

        Assert.Equal(all, order.Evenly(6000));
        Assert.Equal(Enumerable.Range(0, 100).Select(k => all[50 * k + 25]), order.Evenly(100));
    }

    [Fact]
    public void CrossProductsOfFewColumnsAreThoseOfPlainSums()
    {
        int[] lengths = [2, 4, 7, 31, 515];
        foreach (var (rows, size) in lengths.SelectMany(_ => Enumerable.Range(1, 6), (rows, size) => (rows, size)))
        {
            var z = Random(rows, size, 1);
            var y = Random(rows, 1, 2).Column(0);
            var weights = Random(rows, 1, 3).Column(0);
            double[] gram = new double[size * size], moments = new double[size];
            RowKernels.CrossProducts(z, weights, y, gram, moments);

            double Plain(int j, double[] other) => weights.Select((weight, row) => weight * z[row, j] * other[row]).Sum();
            Assert.All(moments, (moment, j) => Assert.Equal(Plain(j, y), moment, 1e-10));
            Assert.All(gram, (sum, i) =>
                Assert.Equal(i % size > i / size ? 0 : Plain(i / size, z.Column(i % size)), sum, 1e-10));
        }
    }

    [Fact]
    public void StepsFromAKeptFactorReachTheSameFit()
    {
        var z = Random(1500, 100, 1);
        var y = Random(1500, 1, 2).Column(0);
        var weights = Array.ConvertAll(y, value => Math.Sin(100 * value) > 0.8 ? 0.0 : 1);
        var step = new ReweightedStep(z) { MayApproximate = true };
        var coefficients = new double[z.Columns];
        var residuals = new double[y.Length];
        step.Take(Array.ConvertAll(y, _ => 0.75), y, coefficients);
        Assert.NotNull(step.LastDesign());
        for (var steps = 0; steps < 12; steps++)
        {
            RowKernels.Residuals(z, y, coefficients, residuals);
            step.Take(weights, residuals, coefficients);
            Assert.Null(step.LastDesign());
        }

        Samples.AssertClose(LeastSquares.Solve(z, y, weights)!.Coefficients, coefficients, 1e-9);
    }

    [Fact]
    public void AWideExactFitIsStillExact()
    {
        var z = Random(900, 70, 1);
        double[] y = [.. Enumerable.Range(0, z.Rows).Select(row => z.AllColumns.Sum(column => column[row]) + (row % 10 == 0 ? 20 : 0))];

        Assert.Equal(0, SEstimator.Search(z, y, Rounding.Of(y).ExactScale, default)[0].Scale);
    }

    private static Matrix Random(int rows, int columns, int seed)
    {
        var rng = new Rng(seed);
        return new(rows, [.. Enumerable.Range(0, columns).Select(_ => Enumerable.Range(0, rows).Select(_ => rng.NextNormal()).ToArray())]);
    }
}
