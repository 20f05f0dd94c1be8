namespace Disparity.Tests;

/// <summary>The warnings that name a column: that of a discounted group, and that of a sequence.</summary>
public class GroupWarningTests
{
    private readonly Rng rng = new(1);

    [Fact]
    public void A_minority_of_one_arm_is_named_with_the_ordinary_estimate()
    {
        var y = Each(200, row => rng.NextNormal() + (row % 14 == 1 ? 15 : 0));
        var fit = Regression.Fit(Samples.Table(("treated", Each(200, row => row % 2)), ("y", y)), "y ~ treated");
        var difference = y.Where((_, row) => row % 2 == 1).Average() - y.Where((_, row) => row % 2 == 0).Average();

        var warning = Message(fit, WarningKind.DiscountedGroup);

        Assert.StartsWith("15 of the 100 rows where treated is 1 were discounted", warning);
        Assert.Contains($"puts treated at {Phrases.Number(difference, 4)} instead of", warning);
        Assert.Contains("Maximum likelihood would conclude otherwise", fit.Disagreement);
    }

    [Fact]
    public void A_minority_that_moves_no_estimate_draws_none()
    {
        var y = Each(200, row => rng.NextNormal() + (row % 28 == 1 ? 15 : 0) - (row % 28 == 15 ? 15 : 0) + (row == 3 ? -15 : 0));
        var data = Samples.Table(("treated", Each(200, row => row % 2)), ("y", y));

        Assert.Null(Message(Regression.Fit(data, "y ~ treated", new() { Scale = "~ 1" }), WarningKind.DiscountedGroup));
    }

    [Theory]
    [InlineData("y ~ C(machine) + C(worker)")]
    [InlineData("y ~ C(machine)")]
    public void One_cell_of_a_listed_experiment_is_named(string formula)
    {
        var data = Samples.Table(
            ("machine", Each(54, row => row / 18)),
            ("worker", Each(54, row => row / 3 % 6)),
            ("y", Each(54, row => rng.NextNormal() - (row is >= 33 and < 36 ? 20 : 0))));

        var warning = Message(Regression.Fit(data, formula), WarningKind.DiscountedGroup);

        Assert.StartsWith("All 3 rows where machine is 1 and worker is 5 were discounted", warning);
    }

    [Fact]
    public void A_stratum_is_told_by_its_share_of_the_weight()
    {
        var x = Each(300, _ => rng.NextNormal());
        var data = Samples.Table(
            ("x", x),
            ("w", Each(300, row => row % 30 == 0 ? 7.25 : 1)),
            ("y", Each(300, row => x[row] + rng.NextNormal() + (row % 30 == 0 ? 40 : 0))));

        var fit = Regression.Fit(data, "y ~ x", new() { SamplingWeights = "w" });

        Assert.Contains("where w is 7.25 were discounted", Message(fit, WarningKind.DiscountedGroup));
        Assert.Contains("20% of the sampling weight", Message(fit, WarningKind.DiscountedGroup));
    }

    [Fact]
    public void Two_faulty_clusters_in_one_arm_are_not_the_arm()
    {
        var marks = Each(600, row => row / 20 is 0 or 2 ? 1 : 0).Select(mark => mark == 1).ToArray();
        var arm = new Clue(new("arm", Each(600, row => row / 20 % 2), null, IsDiscrete: true));
        Gathering Search(Grouping clusters) => new GatheringSearch(new(marks, 1000), [arm], clusters, 0.02).Run(default);

        Assert.NotNull(Search(null));
        Assert.Null(Search(Grouping.Of(Each(600, row => row / 20))));
    }

    [Theory]
    [InlineData("lab")]
    [InlineData("lab:night")]
    public void A_cluster_that_is_discounted_is_named(string cluster)
    {
        var people = new People(400);
        people.Raise(row => people.Lab[row] == "C" && people.Night[row]);

        Assert.Equal(["lab", "night"], people.Fit(new() { Cluster = [cluster] }).Explain().Findings[0].Columns);
    }

    [Fact]
    public void A_sequence_names_the_column_to_cluster_on()
    {
        var fit = Regression.Fit(Samplings.Clustered(30, 8, 1), "y ~ x + z");

        Assert.Contains("use --cluster firm", Message(fit, WarningKind.Sequence));
    }

    [Theory]
    [InlineData("positive")]
    [InlineData("z")]
    [InlineData("half")]
    public void A_file_that_is_merely_sorted_is_no_sequence(string key)
    {
        var x = Each(400, _ => rng.NextNormal());
        var z = Each(400, _ => rng.NextNormal());
        var half = Each(400, row => row % 2);
        var y = Each(400, row => x[row] + z[row] + 2 * half[row] + rng.NextNormal());
        y = key == "positive" ? Array.ConvertAll(y, value => Math.Max(0, value)) : y;
        var data = Samples.Table(("x", x), ("z", z), ("half", half), ("y", y));
        var keys = key == "positive" ? Array.ConvertAll(y, value => (double)Math.Sign(value)) : data.NumbersIn(key);

        var sorted = data[Enumerable.Range(0, 400).OrderBy(row => keys[row])];

        Assert.Null(Message(Regression.Fit(sorted, "y ~ x"), WarningKind.Sequence));
    }

    [Fact]
    public void Nor_is_one_that_lists_its_zeros_first() => Assert.Null(
        Message(Regression.Fit(Data.Datasets.Affairs(), "affairs ~ age + rating", new() { Family = Family.Poisson }), WarningKind.Sequence));

    private static double[] Each(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private static string? Message(RegressionFit fit, WarningKind kind) =>
        fit.Warnings.SingleOrDefault(warning => warning.Kind == kind)?.Message;
}
