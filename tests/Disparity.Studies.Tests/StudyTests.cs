using Microsoft.Data.Analysis;

namespace Disparity.Studies.Tests;

public class StudyTests
{
    private const string Intercept = "(Intercept)";

    [Fact]
    public void A_sample_mean_has_its_known_spread_coverage_and_Monte_Carlo_errors()
    {
        const int Count = 4000;
        var estimate = Designs.SampleMean.Run(Count)["ml", Intercept];

        Assert.Equal(3, estimate.Mean, 4 * estimate.MeanError);
        Assert.Equal(0.5, estimate.StdDev, 4 * estimate.StdDevError);
        Assert.Equal(0.5, estimate.Rmse, 4 * estimate.RmseError);
        Assert.Equal(0.95, estimate.Coverage, 4 * estimate.CoverageError);
        Assert.Equal(1, estimate.MeanError / (0.5 / Math.Sqrt(Count)), 0.1);
        Assert.Equal(1, estimate.StdDevError / (0.5 / Math.Sqrt(2 * Count)), 0.1);
        Assert.Equal(1, estimate.RmseError / (0.5 / Math.Sqrt(2 * Count)), 0.1);
        Assert.Equal(1, estimate.CoverageError / Math.Sqrt(0.95 * 0.05 / Count), 0.15);
    }

    [Fact]
    public void The_bootstrap_has_the_coverage_that_theory_gives_it()
    {
        // Resampling residuals divides by n and uses the normal quantile: P(|t15| < 1.96 √(15/16)) = 0.923.
        var corrected = (Designs.SampleMean with { Bootstrap = 200 }).Run(1500)["ml", Intercept].Corrected;

        Assert.Equal(0.923, corrected.Coverage, 3 * corrected.CoverageError);
    }

    [Fact]
    public void Results_depend_on_the_seed_but_not_on_threads_length_or_other_methods()
    {
        var study = Designs.SampleMean with { Bootstrap = 10 };
        var crowded = study with { Methods = [new("default", new()), Designs.LeastSquares] };
        var expected = Corrected(study.Run(20, new() { Threads = 1 }));

        Assert.Equal(expected, Corrected(crowded.Run(30, new() { Threads = 4 })).Take(20));
        Assert.Empty(expected.Intersect(Corrected(study.Run(20, new() { Seed = 2 }))));

        static IReadOnlyList<double> Corrected(StudyResult result) => result["ml", Intercept].Corrected.Values;
    }

    [Fact]
    public void A_canceled_run_equals_a_shorter_one_and_says_so()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new Designs.Listener(done => (done == 7 ? cancellation : null)?.Cancel());
        var result = Designs.SampleMean.Run(1000, new() { Threads = 1, Progress = progress }, cancellation.Token);

        Assert.Equal((1000, 7), (result.Requested, result.Completed));
        Assert.Equal(Designs.SampleMean.Run(7)["ml", Intercept].Values, result["ml", Intercept].Values);
        Assert.Contains("7 of the 1,000", result.ToString());
        Assert.Throws<OperationCanceledException>(() => Designs.SampleMean.Run(10, null, cancellation.Token));
    }

    [Fact]
    public void A_time_limit_keeps_what_is_finished()
    {
        var result = Designs.SampleMean.Run(1000, new() { TimeLimit = TimeSpan.FromTicks(1) });

        Assert.Equal(2, result.Completed);
        Assert.Contains("ended early", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Failed_fits_are_counted_and_left_out()
    {
        var empty = 0;
        var result = (Designs.SampleMean with { Generate = SometimesEmpty }).Run(60);
        var estimate = result["ml", Intercept];

        Assert.InRange(empty, 1, 59);
        Assert.Equal((empty, empty, empty), (result.Failures["ml"], estimate.Failed, estimate.Values.Count(double.IsNaN)));
        Assert.Equal(estimate.Values.Where(double.IsFinite).Average(), estimate.Mean, 1e-12);
        Assert.Contains($"{empty} of 60 by 'ml'", Assert.Single(result.Warnings));

        DataFrame SometimesEmpty(Random random) =>
            Designs.Sample(random, random.Next(3) == 0 && Interlocked.Increment(ref empty) > 0 ? 0 : 5);
    }

    [Fact]
    public void Mistakes_in_the_design_are_named()
    {
        var study = Designs.SampleMean;

        Assert.Contains("'z'", Refusal(study with { Formula = "z ~ 1" }));
        Assert.Contains("no methods", Refusal(study with { Methods = [] }));
        Assert.Contains("named 'ml'", Refusal(study with { Methods = [Designs.LeastSquares, Designs.LeastSquares] }));
        Assert.Contains("bootstrap", Refusal(study with { Bootstrap = 1 }));
        Assert.Contains("StudyOptions", Refusal(study with { BootstrapOptions = new() { Threads = 2 } }));
        Assert.Contains("replicates", Refusal(study, replicates: 1));
        Assert.Contains("'slope'", (study with { Truth = new Dictionary<string, double> { ["slope"] = 1 } }).Run(3).Warnings.Single());
        Assert.Contains(Intercept, Assert.Throws<DisparityException>(() => study.Run(3)["ml", "x"]).Message);

        static string Refusal(Study study, int replicates = 3) => Assert.Throws<DisparityException>(() => study.Run(replicates)).Message;
    }

    [Fact]
    public void An_exception_of_the_generator_reaches_the_caller() =>
        Assert.Throws<FormatException>(() => (Designs.SampleMean with { Generate = _ => throw new FormatException() }).Run(5));

    [Fact]
    public void Names_stay_text_and_the_table_has_the_corrected_rows()
    {
        var result = (Designs.SampleMean with { Methods = [Designs.LeastSquares with { Name = "<b>|" }], Bootstrap = 5 }).Run(5);

        Assert.DoesNotContain("<b>", result.ToReport().ToHtml());
        Assert.Contains(@"| \<b>\| |", MarkdownFormat.Render(result.ToReport()));
        Assert.Equal([false, false, true, true], result.ToDataFrame()["corrected"].Cast<bool>());
    }
}
