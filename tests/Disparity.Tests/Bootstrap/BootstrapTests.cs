using Disparity.Data;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class BootstrapTests
{
    private static readonly FitOptions Ml = new() { Method = Method.MaximumLikelihood };

    [Theory]
    [InlineData(Method.Weighted)]
    [InlineData(Method.Centered)]
    [InlineData(Method.Uncentered)]
    [InlineData(Method.Homoscedastic)]
    [InlineData(Method.Marginal)]
    [InlineData(Method.MaximumLikelihood)]
    [InlineData(Method.Huber)]
    [InlineData(Method.GerviniYohai)]
    public void A_seed_gives_the_same_result_on_any_number_of_threads(Method method)
    {
        var fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg + organic", new() { Method = method });
        IReadOnlyList<double> Replicates(int seed, int threads) => fit.Bootstrap(40, seed, new() { Threads = threads })["inorg"].Replicates;
        Assert.Equal(Replicates(1, 1), Replicates(1, 4));
        Assert.NotEqual(Replicates(1, 1), Replicates(2, 1));
        Assert.InRange(Replicates(1, 1).Count, 38, 40);
    }

    [Fact]
    public void The_residual_bootstrap_of_least_squares_has_its_closed_form()
    {
        var fit = Regression.Fit(Line(20, 1), "y ~ x", Ml);
        var slope = fit.Bootstrap(10_000)["x"];
        var expected = fit.Coefficients["x"].StdError * Math.Sqrt(18.0 / 20);
        AssertClose([1, 0], [slope.StdError / expected, slope.Bias / expected], 0.03);
    }

    [Fact]
    public void The_parametric_bootstrap_of_counts_matches_the_information()
    {
        var fit = Regression.Fit(Datasets.Epilepsy(), "Ysum ~ Base4", Ml with { Family = Family.Poisson });
        Assert.Equal(1, fit.Bootstrap(1000)["Base4"].StdError / fit.Coefficients["Base4"].StdError, 0.08);
    }

    [Fact]
    public void Resampled_responses_follow_the_density_estimate()
    {
        var data = Line(25, 2);
        var (density, rng) = (Regression.Density(data, "y ~ x"), new Rng(1));
        var draws = Enumerable.Range(0, 10_000).Select(_ => density.Estimate.Resample(rng)[3, 0]).ToArray();
        double[] probabilities = [0.1, 0.5, 0.9];
        var quantiles = Array.ConvertAll(probabilities, probability => density.At(data, 3).Quantile(probability));
        AssertClose(probabilities, quantiles.Select(quantile => draws.Count(y => y <= quantile) / 10_000.0), 0.015);
    }

    [Fact]
    public void Corrections_and_intervals_follow_section_6_3()
    {
        var fit = Regression.Fit(Line(30, 3), "y ~ x", new() { Method = Method.Uncentered });
        var linear = fit.Bootstrap(199)["x"];
        var (estimate, mean, sorted) = (linear.Estimate, linear.Replicates.Average(), linear.Replicates.Order().ToArray());
        var error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(sorted);
        AssertClose([2 * estimate - mean, 2 * estimate - mean - 1.959964 * error], [linear.Corrected, linear.Lower], 1e-6);
        Assert.Equal(
            (4 * estimate - mean) / 3, fit.Bootstrap(199, options: new() { Correction = BiasCorrection.FourThirds })["x"].Corrected, 1e-12);

        var percentile = fit.Bootstrap(199, options: new() { Interval = BootstrapInterval.Percentile, Level = 0.9 })["x"];
        AssertClose([sorted[9] - 2 * linear.Bias, sorted[189] - 2 * linear.Bias], [percentile.Lower, percentile.Upper], 1e-12);
    }

    [Fact]
    public void The_table_lists_the_scale_last()
    {
        var result = Regression.Fit(Line(20, 1), "y ~ x", Ml).Bootstrap(30);
        var table = result.ToDataFrame();
        Assert.Equal(["(Intercept)", "x", "log scale:(Intercept)"], table["term"].Cast<string>());
        Assert.Equal([result["(Intercept)"].Corrected, result["x"].Corrected, result.LogScale[0].Corrected], table.Values("corrected"));
    }

    [Fact]
    public void The_correction_removes_most_of_the_smoothing_bias()
    {
        var slopes = Enumerable.Range(0, 40).Select(seed => Line(60, seed)).Select(data => (
            Plain: MathNet.Numerics.Fit.Line(data.Values("x"), data.Values("y")).B,
            Smoothed: Regression.Fit(data, "y ~ x", new() { Method = Method.Uncentered, ConditioningBandwidth = 0.4 })
                .Bootstrap(40)["x"])).ToArray();
        var before = slopes.Average(slope => slope.Smoothed.Estimate - slope.Plain);
        Assert.InRange(before, -0.4, -0.15);
        Assert.InRange(slopes.Average(slope => slope.Smoothed.Corrected - slope.Plain) / before, -0.25, 0.25);
    }

    [Fact]
    public void Separated_samples_are_counted_as_failures()
    {
        var data = Table(("x", [1, 2, 3, 4, 5, 6, 7, 8]), ("y", [0, 0, 0, 1, 0, 1, 1, 1]));
        var result = Regression.Fit(data, "y ~ x", Ml with { Family = Family.Binomial }).Bootstrap(100);
        Assert.InRange(result.Failed, 30, 90);
        Assert.Equal(100, result.Completed + result.Failed);
        Assert.Contains(result.Warnings, warning => warning.Message.Contains("could not be fitted", StringComparison.Ordinal));
    }

    [Fact]
    public void A_time_limit_keeps_the_first_replicates()
    {
        var fit = Regression.Fit(Line(20, 1), "y ~ x", Ml);
        var stopped = fit.Bootstrap(1_000_000, options: new() { TimeLimit = TimeSpan.FromTicks(1) });
        Assert.Equal(fit.Bootstrap(stopped.Completed)["x"].Replicates, stopped["x"].Replicates);
        Assert.Contains(stopped.Warnings, warning => warning.Message.Contains("time limit", StringComparison.Ordinal));
    }

    [Fact]
    public void Progress_counts_up_and_cancellation_stops_the_work()
    {
        using var source = new CancellationTokenSource();
        var progress = new CancelAtTen(source);
        var fit = Regression.Fit(Line(20, 1), "y ~ x", Ml);
        Assert.ThrowsAny<OperationCanceledException>(
            () => fit.Bootstrap(1000, options: new() { Progress = progress, Threads = 1 }, cancellationToken: source.Token));
        Assert.Equal(Enumerable.Range(1, 10), progress.Seen);
    }

    private sealed class CancelAtTen(CancellationTokenSource source) : IProgress<int>
    {
        public List<int> Seen { get; } = [];

        public void Report(int value)
        {
            Seen.Add(value);
            if (value == 10)
            {
                source.Cancel();
            }
        }
    }
}
