namespace Disparity.Tests;

public class StatisticsTests
{
    [Fact]
    public void The_median_is_that_of_the_sorted_values_whatever_their_ties()
    {
        var rng = new Rng(1);
        foreach (var count in Enumerable.Range(1, 60).Append(1024).Append(1025))
        {
            foreach (var distinct in new[] { 1, 3, 1000 })
            {
                double[] values = [.. Enumerable.Range(0, count).Select(_ => (double)rng.Next(distinct))], sorted = [.. values.Order()];
                Assert.Equal((sorted[(count - 1) / 2] + sorted[count / 2]) / 2, Statistics.Median(values));
            }
        }
    }

    [Fact]
    public void The_spread_leaves_out_the_values_at_the_center()
    {
        double[] values = [5, 5, 5, 5, 4, 8, 7];
        Assert.Equal(
            [0, 2 / Statistics.NormalQuartile, 0], [Statistics.Mad(values, 5), Statistics.Spread(values, 5), Statistics.Spread([5, 5], 5)]);
    }
}
