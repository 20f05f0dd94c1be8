using Disparity.Data;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class LeverageTests
{
    [Fact]
    public void The_four_planted_rows_of_the_wood_data_are_the_farthest()
    {
        var wood = Datasets.Wood();
        var leverage = new RobustLeverage([.. Enumerable.Range(1, 5).Select(j => wood.NumbersIn($"x{j}"))], 20);

        Assert.Equal([4, 6, 8, 19], Enumerable.Range(1, 20).OrderByDescending(row => leverage.Distances[row - 1]).Take(4).Order());
        Assert.Superset(new HashSet<int> { 3, 5, 7, 18 }, Far(leverage).ToHashSet());
    }

    [Fact]
    public void On_many_normal_rows_it_is_the_Mahalanobis_distance()
    {
        const int Rows = 50_000;
        var rng = new Rng(1);
        var (a, b) = (CleanData.Normals(Rows, rng), CleanData.Normals(Rows, rng));
        var leverage = new RobustLeverage([[.. a.Select(value => 1e9 + value)], [.. a.Zip(b, (u, v) => 1e-9 * (3 * u + v))]], Rows);

        Assert.InRange(Enumerable.Range(0, Rows).Max(i => Math.Abs(leverage.Distances[i] - double.Hypot(a[i], b[i]))), 0, 0.35);
        Assert.InRange(Far(leverage).Count / (double)Rows, 0.018, 0.034);
    }

    [Fact]
    public void A_cluster_that_only_breaks_the_correlation_is_found()
    {
        var rng = new Rng(2);
        var (a, noise) = (CleanData.Normals(200, rng), CleanData.Normals(200, rng));
        double[] first = [.. a.Select((value, i) => i < 50 ? 1 + value / 10 : value)];
        double[] second = [.. a.Select((value, i) => (i < 50 ? -1 : value) + noise[i] / 10)];
        var far = Far(new([first, second], 200));

        Assert.Equal(Enumerable.Range(0, 50), far[..50]);
        Assert.InRange(far.Count, 50, 60);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.45)]
    [InlineData(0.8)]
    public void A_covariate_that_is_often_zero_does_not_make_all_its_other_rows_far(double zeros)
    {
        var rng = new Rng(3);
        double[] spiked = [1e300, .. Enumerable.Range(1, 299).Select(_ => rng.NextDouble() < zeros ? 0 : 5 + 10 * rng.NextDouble())];
        var leverage = new RobustLeverage([spiked, CleanData.Normals(300, rng)], 300);

        Assert.Equal(0, Far(leverage)[0]);
        Assert.InRange(Far(leverage).Count, 1, 15);
        Assert.All(leverage.Distances, distance => Assert.True(double.IsFinite(distance)));
    }

    [Fact]
    public void Dummies_powers_and_aliased_columns_add_no_leverage()
    {
        var data = CleanData.Draw("gaussian", 120, 4);
        var plain = Regression.Fit(data, "y ~ x + z").Leverage;

        Assert.Equal(plain.Distances, Regression.Fit(data, "y ~ x * g + I(x^2) + poly(z, 3) + as.numeric(z > 1)").Leverage.Distances);
        Assert.Subset(Far(plain).ToHashSet(), Far(Regression.Fit(data, "y ~ x + z + I(x + z)").Leverage).ToHashSet());
        Assert.All(Regression.Fit(data, "y ~ g").Diagnostics().NumbersIn("leverage"), distance => Assert.Equal(0, distance));
    }

    [Fact]
    public void The_order_of_the_rows_does_not_matter()
    {
        var rng = new Rng(5);
        double[][] columns = [CleanData.Normals(80, rng), [.. CleanData.Normals(80, rng).Select(Math.Exp)], CleanData.Normals(80, rng)];
        var reversed = new RobustLeverage([.. columns.Select(column => column.Reverse().ToArray())], 80);

        AssertClose(new RobustLeverage(columns, 80).Distances, reversed.Distances.Reverse());
    }

    private static List<int> Far(RobustLeverage leverage)
    {
        var cutoff = leverage.Cutoff;
        return [.. Enumerable.Range(0, leverage.Distances.Length).Where(row => leverage.Distances[row] > cutoff)];
    }
}
