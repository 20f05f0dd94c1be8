using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary><c>a:b</c> stands for a column that was pasted together by hand.</summary>
public class CombinationTests
{
    private static readonly DataFrame Table = WithPastedColumn();

    [Theory]
    [InlineData("y ~ x | b:k", null, "y ~ x | both", null)]
    [InlineData("y ~ x | k:b + flag", null, "y ~ x | both + flag", null)]
    [InlineData("y ~ x + C(b:k)", null, "y ~ x + both", null)]
    [InlineData("y ~ x", "b:k", "y ~ x", "both")]
    [InlineData("y ~ x + k", "`k`:`b`", "y ~ x + k", "both")]
    public void It_gives_the_fit_of_the_pasted_column(string formula, string? cluster, string pasted, string? pastedCluster)
    {
        var expected = Fit(pasted, pastedCluster);

        var actual = SavedCases.Load(SavedCases.Json(Fit(formula, cluster)));

        AssertClose([expected.Coefficients["x"].Upper], [actual.Coefficients["x"].Upper], 1e-6);
        AssertClose(expected.Predict(Table).NumbersIn("estimate"), actual.Predict(Table).NumbersIn("estimate"), 1e-6);
    }

    [Fact]
    public void Levels_that_hold_a_colon_stay_apart() => Assert.Equal(
        2, Build("y ~ 1 | a:b", Texts("a", "9:00", "9"), Texts("b", "x", "00:x"), Numbers("y", 1, 2))
            .Absorbed!.Codings[0].Categories!.Count);

    [Fact]
    public void A_column_whose_name_has_a_colon_comes_first()
    {
        var data = new DataFrame(Numbers("a:b", 1, 1, 2, 2), Numbers("y", 1, 2, 3, 4));

        Assert.Equal(2, ModelFrame.Build(data, "y ~ 1", new() { Cluster = ["a:b"] }).Sampling.Clusters[0].Count);
    }

    [Fact]
    public void A_missing_part_drops_its_row()
    {
        var data = new DataFrame(Numbers("a", 1, 1, 2, 2), Texts("b", "p", null, "p", "q"), Numbers("y", 1, 2, 3, 4));

        var frame = ModelFrame.Build(data, "y ~ 1", new() { Cluster = ["a:b"] });

        Assert.Equal((3, 3), (frame.Count, frame.Sampling.Clusters[0].Count));
    }

    private static RegressionFit Fit(string formula, string? cluster) =>
        Regression.Fit(Table, formula, new() { Method = Method.MaximumLikelihood, Cluster = cluster is null ? null : [cluster] });

    private static DataFrame WithPastedColumn()
    {
        var table = Mixed();
        table.Columns.Add(Texts("both", table.TextsIn("b").Zip(table.NumbersIn("k"), (b, k) => $"{b} {k:00}")));
        return table;
    }
}
