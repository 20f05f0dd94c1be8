using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace Disparity.Studies.Tests;

public class ReproductionTests
{
    private static readonly Reproduction Quick = new() { Bootstrap = 5 };
    private static readonly Lazy<ReproductionResult> Whole = new(() => Quick.Run(3, new() { Threads = 3 }));

    [Fact]
    public void The_covariates_have_the_variance_and_correlation_of_the_papers_recipe()
    {
        // Each is √8/3 (u + v/4 + w/4) with uniform u, v, w of variance 1/3.
        var table = new PaperDesign(new Rng(1), 50_000).Covariates();
        double[][] x = [.. table.Columns.Select(column => column.Cast<double>().ToArray())];

        Assert.Equal(1.0 / 3, x[0].Variance(), 0.01);
        Assert.Equal(0.5, Correlation.Pearson(x[0], x[1]), 0.02);
        Assert.Equal(0.5, x[2].Mean(), 0.01);
    }

    [Fact]
    public void Every_published_number_gets_a_verdict_and_the_default_gets_a_row()
    {
        var exhibits = Whole.Value.Exhibits;
        var judged = exhibits.Take(5).Select(table => table.Numbers.Count(number => !number.IsVariant && number.Verdict is not null));

        Assert.Equal([10 * 10, 11 * 12, 3 * 8, 3 * 12, 11 * 12], judged);
        Assert.All(exhibits.Take(5), table => Assert.Contains(table.Numbers, number => number is { Method: "weighted", Verdict: null }));
        Assert.Equal(["Figure 1", "Figure 2", "Figure 3"], Whole.Value.Claims()["figure"].Cast<string>().Distinct());
    }

    [Theory]
    [InlineData("Table 1", "NED.c", "log σ", "sd", 0.23)]
    [InlineData("Table 1", "HD.h", "β3", "sd", 0.75)]
    [InlineData("Table 1", "NED, 101 draws", "β1", "mean", 0.87)]
    [InlineData("Table 2", "HD.h", "β2", "coverage", 0.84)]
    [InlineData("Table 3", "HD", "β3", "mean", 0.58)]
    [InlineData("Table 4", "LR", "β1", "sd", 0.40)]
    [InlineData("Table 5", "LR", "β0", "corrected", 35.98)]
    public void Each_number_stands_beside_the_right_published_one(
        string table, string method, string parameter, string statistic, double paper) =>
        Assert.Equal(paper, Row(Whole.Value, table, method, parameter, statistic)["paper"]);

    [Theory]
    [InlineData("LR", "σ", 20.678)]
    [InlineData("Hub", "β0", 59.080)]
    [InlineData("G–Y", "β0", 66.465)]
    public void The_phosphorus_comparators_are_those_of_R(string method, string parameter, double expected) =>
        Assert.Equal(expected, (double)Row(Whole.Value, "Table 5", method, parameter, "estimate")["ours"], 0.002);

    [Fact]
    public void The_inferred_bandwidths_bring_the_24_kernel_estimates_near_and_are_not_counted()
    {
        var inferred = Whole.Value.Exhibits[4].Numbers
            .Where(number => number.Method.EndsWith("inferred bandwidths", StringComparison.Ordinal)).ToList();
        var searched = inferred.FindAll(number => number.Statistic == "estimate" && !number.Method.Contains(".m"));

        Assert.All(inferred, number => Assert.True(number.IsVariant));
        Assert.Equal(24, searched.Count);
        Assert.All(searched, number =>
            Assert.Equal(number.Paper, number.Ours, 0.6 * number.Margin / ComparedNumber.CloseShare));
    }

    [Fact]
    public void The_two_divisors_give_the_known_means_of_log_sigma()
    {
        var result = new Reproduction { Parts = [PaperPart.Linear], Bootstrap = 0 }.Run(150);
        var logChiSquared = SpecialFunctions.DiGamma(27 / 2.0) + Math.Log(2);
        var (ours, paper) = (Row(result, "Table 1", "Lik", "log σ", "mean"), Row(result, "Table 1", "Lik, divisor n", "log σ", "mean"));

        Assert.Equal((logChiSquared - Math.Log(27)) / 2, (double)ours["ours"], 3 * (double)ours["error"]);
        Assert.Equal((logChiSquared - Math.Log(31)) / 2, (double)paper["ours"], 3 * (double)paper["error"]);
        Assert.Equal("differs", ours["verdict"]);
    }

    [Fact]
    public void Outliers_move_least_squares_by_their_mean_and_leave_the_default_alone()
    {
        var experiment = new ContaminationExperiment();
        var cells = new SimulatedCells([.. Enumerable.Range(0, 6)
            .Select(i => (double[])experiment.Replicate(ContaminationExperiment.MostForOtherSources, new Rng(1, i), default))]);
        double Mean(string method, Outliers outliers, int parameter) =>
            cells[ContaminationGrid.Cell(BandwidthSource.Clean, outliers, method, parameter)].Mean;
        double Shift(string method, bool isLocal, int parameter) =>
            Mean(method, new(isLocal, 5, 15), parameter) - Mean(method, new(isLocal, 5, 10), parameter);

        // Least squares is linear in the responses, so from 10 to 15 it moves 2.5 times as far as from 3 to 5.
        Assert.Equal(2.5 * (Mean("Lik", new(false, 5, 5), 0) - Mean("Lik", new(false, 5, 3), 0)), Shift("Lik", false, 0), 1e-9);
        Assert.True(Shift("Lik", false, 0) > 0);
        Assert.True(Shift("Lik", true, 1) < -0.5);
        Assert.Equal(0, Shift("weighted", true, 1), 0.05);
    }

    [Fact]
    public void A_part_gives_the_same_numbers_alone_on_one_thread_and_in_another_culture()
    {
        var alone = Quick with { Parts = [PaperPart.Binomial, PaperPart.Logistic] };
        var expected = MarkdownFormat.Render(alone.Run(3).ToReport());
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new("de-DE");
            var result = alone.Run(3, new() { Threads = 1 });

            Assert.Equal(expected, MarkdownFormat.Render(result.ToReport()));
            Assert.Equal(Whole.Value.Exhibits[3].Numbers, result.Exhibits[1].Numbers);
            Assert.Equal(Whole.Value.Exhibits[^1].Claims, result.Exhibits[^1].Claims);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_run_interrupted_after_one_data_set_still_reports_every_part()
    {
        using var cancellation = new CancellationTokenSource();
        var result = Quick.Run(5000, new() { Threads = 1, Progress = new Designs.Listener(_ => cancellation.Cancel()) }, cancellation.Token);
        var page = result.ToReport().ToHtml();

        Assert.Contains("1 of the 5,000", page);
        Assert.All(Whole.Value.Exhibits, exhibit => Assert.Contains(exhibit.Name + ":", page));
    }

    private static DataFrameRow Row(ReproductionResult result, params string[] key) =>
        result.Numbers().Rows.Single(row => row.Take(4).SequenceEqual(key));
}
