using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>On sound data the default gives the answer of maximum likelihood, or says why it does not.</summary>
public class TargetTests
{
    private static readonly FitOptions Plain = new() { Method = Method.MaximumLikelihood };
    private static readonly FitOptions Mean = new() { Target = Target.Mean };
    private static readonly FitOptions Typical = new() { Target = Target.Typical };

    public static TheoryData<string, string> Trials => new()
    {
        { "y ~ treated + size", "family gaussian" },
        { "y ~ treated + size | site", "family gaussian" },
        { "y ~ a + b * treated + c * size", "start a=0,b=0,c=1" },
        { "y ~ treated + size", "scale ~1" },
    };

    [Theory]
    [MemberData(nameof(Trials))]
    public void The_mean_is_least_squares_without_the_faults(string formula, string option)
    {
        var options = With(option);
        var expected = Regression.Fit(Trial(1), formula, options with { Method = Method.MaximumLikelihood, Subset = "row >= 8" });

        var fit = Regression.Fit(Trial(1, faults: 8), formula, options with { Target = Target.Mean });

        WeightedData.AssertNear(expected, fit, 0.1);
        Assert.All(fit.Solution.RowWeights[..8], weight => Assert.Equal(0, weight));
    }

    [Theory]
    [InlineData("y ~ treated + size", "family gaussian", "treated", "add treated:size")]
    [InlineData("y ~ treated + size | site", "family gaussian", "treated", "add treated:size")]
    [InlineData("y ~ a + b * treated + c * size", "start a=0,b=0,c=1", "b", "along size")]
    public void An_effect_that_changes_with_the_spread_is_averaged_and_named(string formula, string option, string term, string remedy)
    {
        var data = Trial(2);
        var plain = Regression.Fit(data, formula, With(option) with { Method = Method.MaximumLikelihood });

        var fit = Regression.Fit(data, formula, With(option));

        WeightedData.AssertNear(plain, fit, 0.1);
        Assert.Contains(remedy, Assert.Single(fit.Warnings, warning => warning.Kind == WarningKind.VaryingEffect).Message);

        // Small units lose, and they are the typical ones once rows are weighted by their precision.
        Assert.InRange(Regression.Fit(data, formula, With(option) with { Target = Target.Typical }).Coefficients[term].Estimate, -5, 1);
    }

    [Fact]
    public void The_remedy_that_is_named_gives_the_weights_back()
    {
        var fit = Regression.Fit(Trial(2), "y ~ treated + size + treated:size");

        Assert.Equal(1, fit.Solution.WeightedShare);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void Gamma_amounts_step_back_too()
    {
        var data = Data(800, 3, (x, treated, rng) => Math.Exp(treated * x) * Gamma.Sample(rng, Math.Exp(3 - 2 * x), Math.Exp(3 - 2 * x)));
        var gamma = new FitOptions { Family = Family.Gamma };

        WeightedData.AssertNear(Fit(data, gamma with { Method = Method.MaximumLikelihood }), Fit(data, gamma), 0.15);
        Assert.InRange(Fit(data, gamma with { Target = Target.Typical }).Coefficients["treated"].Estimate, -1, -0.1);
    }

    [Fact]
    public void The_estimate_moves_smoothly_from_the_weighted_fit_to_the_plain_one()
    {
        RegressionFit[] fits = [.. Enumerable.Range(0, 60).Select(step =>
            Fit(Data(300, 4, (x, treated, rng) => step / 40.0 * treated * x + Math.Exp(x) * rng.NextNormal()), new()))];

        Assert.InRange(fits[0].Solution.WeightedShare.Value, 0.8, 1);
        Assert.Equal(0, fits[^1].Solution.WeightedShare);
        Assert.All(fits.Zip(fits.Skip(1)), pair => WeightedData.AssertNear(pair.First, pair.Second, 0.5));
    }

    [Theory]
    [InlineData("y ~ x + treated")]
    [InlineData("y ~ x + treated | site")]
    public void Skewed_errors_leave_the_predictions_at_the_mean_and_the_slopes_precise(string formula)
    {
        var data = Data(1000, 5, (x, _, rng) => x + Math.Exp(rng.NextNormal()));
        var plain = Regression.Fit(data, formula, Plain);

        var fit = Regression.Fit(data, formula);

        Assert.Equal(data.Values("y").Average(), fit.Predict(data).Values("estimate").Average(), 0.02);
        Assert.InRange(fit.Coefficients["x"].StdError / plain.Coefficients["x"].StdError, 0.2, 0.7);
        Assert.InRange(Regression.Fit(data, formula, Typical).Predict(data).Values("estimate").Average(), 0.8, 1.3);
    }

    [Theory]
    [InlineData("spike", "tied at 40")]
    [InlineData("ceiling", "as at a ceiling")]
    [InlineData("scale", "--family ordinal")]
    [InlineData("rare", "--family binomial")]
    public void Tied_responses_are_no_faults_though_a_code_among_them_is(string kind, string advice)
    {
        var data = Data(400, 6, (x, treated, rng) => kind switch
        {
            "spike" => rng.NextDouble() < 0.35 ? 40 : Math.Round(40 + 8 * x + 9 * rng.NextNormal()),
            "ceiling" => Math.Min(6, 8 * x + 0.3 * rng.NextNormal()),
            "scale" => Math.Clamp(Math.Round(7 + treated + 2.5 * rng.NextNormal()), 1, 7),
            _ => rng.NextDouble() < 0.05 + 0.1 * treated ? 1 : 0,
        });
        data["y"][0] = 999.0;

        foreach (var formula in new[] { "y ~ x + treated", "y ~ x + treated | site" })
        {
            var fit = Regression.Fit(data, formula);
            WeightedData.AssertNear(Regression.Fit(data, formula, Plain with { Subset = "row > 0" }), fit, 1e-3);
            Assert.Contains(advice, Assert.Single(fit.Warnings, warning => warning.Kind == WarningKind.TiedResponses).Message);
        }
    }

    [Fact]
    public void A_bend_at_the_end_is_averaged_and_called_a_bend()
    {
        var data = Data(100, 7, (x, _, rng) => x + 15 * Math.Max(0, x - 0.74) + 0.3 * rng.NextNormal());

        var fit = Regression.Fit(data, "y ~ x");

        WeightedData.AssertNear(Regression.Fit(data, "y ~ x", Plain), fit, 0.2);
        Assert.Contains("ns(x, 3)", Assert.Single(fit.Warnings, warning => warning.Kind == WarningKind.Curvature).Message);
    }

    [Fact]
    public void A_survey_is_judged_against_its_population()
    {
        // High responses were 20 times as likely to be drawn, so they are the bulk of the sample.
        var rng = new Rng(8);
        var rows = Enumerable.Range(0, 4000)
            .Select(_ => rng.NextNormal())
            .Select(x => (X: x, Y: 0.5 * x + rng.NextNormal()))
            .Where(row => row.Y > 1.5 || rng.NextDouble() < 0.05)
            .ToList();
        var data = Table(("x", rows.Select(row => row.X)), ("y", rows.Select(row => row.Y)), ("w", rows.Select(row => row.Y > 1.5 ? 1.0 : 20)));
        var survey = new FitOptions { SamplingWeights = "w" };

        var plain = Regression.Fit(data, "y ~ x", survey with { Method = Method.MaximumLikelihood });

        WeightedData.AssertNear(plain, Regression.Fit(data, "y ~ x", survey), 0.2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    public void Large_clusters_do_not_outvote_small_ones_and_a_faulty_one_is_still_left_out(double shift)
    {
        int[] sites = [.. new[] { 100, 60 }.Concat(Enumerable.Repeat(10, 13)).SelectMany((size, site) => Enumerable.Repeat(site, size))];
        var clustered = new FitOptions { Cluster = ["site"] };
        double risk = 0, ideal = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var rng = new Rng(seed);
            var shared = Enumerable.Range(0, 15).Select(site => (X: rng.NextNormal(), Error: rng.NextNormal() + (site == 14 ? shift : 0))).ToList();
            var data = Table(
                ("site", sites.Select(site => (double)site)),
                ("x", sites.Select(site => shared[site].X)),
                ("y", sites.Select(site => shared[site].Error + 0.4 * rng.NextNormal())));
            risk += Math.Pow(Regression.Fit(data, "y ~ x", clustered).Coefficients["x"].Estimate, 2);
            ideal += Math.Pow(Regression.Fit(data, "y ~ x", Plain with { Subset = $"site < {(shift > 0 ? 14 : 15)}" }).Coefficients["x"].Estimate, 2);
        }

        Assert.InRange(risk / ideal, 0.7, 1.4);
    }

    [Fact]
    public void Gross_faults_do_not_take_the_long_tail_below_them_along()
    {
        var rng = new Rng(3);
        double[] amounts = [.. Enumerable.Range(0, 300).Select(_ => Math.Exp(rng.NextNormal()))];
        var data = Table(("y", amounts.Select((amount, row) => row < 12 ? 1000 * amount : amount)));

        var fit = Regression.Fit(data, "y ~ 1", new FitOptions { Target = Target.Mean });

        Assert.Equal(Enumerable.Range(1, 12), fit.Outliers);
        Assert.Equal(amounts[12..].Average(), fit.Coefficients[0].Estimate, 1e-6);
    }

    [Fact]
    public void The_few_rows_that_differ_in_a_covariate_are_not_suspect_for_that()
    {
        var lost = Enumerable.Range(0, 60).Count(seed =>
        {
            var rng = new Rng(seed);
            double[] days = [.. Enumerable.Range(0, 400).Select(row => row < 10 ? 14 : row < 60 ? 1.0 + row % 4 : 0)];
            var visits = days.Select(each => (double)PoissonDistribution.Draw(each == 14 ? 1 : 0.2 * Math.Exp(0.55 * each), rng));
            var fit = Regression.Fit(Table(("days", days), ("visits", visits)), "visits ~ days", new() { Family = Family.Poisson });
            return fit.Solution.RowWeights![..10].Average() < 0.5;
        });

        Assert.InRange(lost, 0, 1);
    }

    [Theory]
    [InlineData(0.4, false)]
    [InlineData(1.2, true)]
    public void A_mean_that_rests_on_vast_rows_says_so(double index, bool warns)
    {
        // The quantiles of a Pareto distribution, which has no break.
        var data = Table(("y", Enumerable.Range(1, 300).Select(rank => Math.Pow(301.0 / rank, index))));

        var fit = Regression.Fit(data, "y ~ 1", new FitOptions { Target = Target.Mean });

        Assert.Equal(warns, fit.Warnings.Any(warning => warning.Message.StartsWith("The mean rests on rows 1, 2", StringComparison.Ordinal)));
    }

    [Fact]
    public void One_outlier_among_two_dozen_counts_is_not_overdispersion()
    {
        var options = new FitOptions { Family = Family.Binomial, Trials = "total" };

        var fit = Regression.Fit(Disparity.Data.Datasets.Carrots(), "success ~ logdose + block", options);

        Assert.Equal([14], fit.Outliers);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void A_small_balanced_experiment_has_about_the_intervals_of_least_squares()
    {
        double width = 0, plainWidth = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var rng = new Rng(seed);
            var cells = Enumerable.Range(0, 25).ToList();
            var square = Table(
                ("r", cells.Select(cell => (double)(cell / 5))),
                ("c", cells.Select(cell => cell % 5.0)),
                ("t", cells.Select(cell => (cell / 5 + cell) % 5.0)),
                ("y", cells.Select(_ => rng.NextNormal())));
            width += Width(Regression.Fit(square, "y ~ C(t) + C(r) + C(c)"));
            plainWidth += Width(Regression.Fit(square, "y ~ C(t) + C(r) + C(c)", Plain));
        }

        Assert.InRange(width / plainWidth, 0.97, 1.1);

        static double Width(RegressionFit fit) => fit.Coefficients[1].Upper - fit.Coefficients[1].Lower;
    }

    [Theory]
    [InlineData(Target.Auto)]
    [InlineData(Target.Mean)]
    [InlineData(Target.Typical)]
    public void New_rows_are_held_to_the_tails_that_were_found_also_by_a_saved_fit(Target target)
    {
        static DataFrame Skewed(int seed) => Data(4000, seed, (x, _, rng) => 2 * x - Math.Exp(rng.NextNormal()));
        using var file = new MemoryStream();
        Fit(Skewed(9), new() { Target = target }).Save(file);
        file.Position = 0;
        var saved = SavedFit.Load(file);
        var fresh = Skewed(10);

        var predicted = saved.Predict(fresh, IntervalKind.Prediction);

        Assert.Equal(target, saved.Options.Target);
        Assert.InRange(fresh.Values("y").Zip(predicted.Values("lower")).Average(row => row.First < row.Second ? 1 : 0), 0.015, 0.035);
        Assert.InRange(fresh.Values("y").Zip(predicted.Values("upper")).Average(row => row.First > row.Second ? 1 : 0), 0.01, 0.035);
        Assert.InRange(saved.Screen(fresh).Values("outlier").Average(), 0, 0.004);
    }

    [Fact]
    public void A_file_from_before_there_were_targets_is_of_the_typical_row() => Assert.Equal(
        Target.Typical, SavedFit.Load(Path.Combine(AppContext.BaseDirectory, "Files", "Saved", "found-spread.json")).Options.Target);

    [Fact]
    public void The_bootstrap_of_a_small_noisy_group_covers()
    {
        var covered = Enumerable.Range(0, 60).Count(seed =>
        {
            var rng = new Rng(seed);
            double[] noisy = [.. Enumerable.Range(0, 60).Select(row => row < 7 ? 1.0 : 0)];
            var data = Table(("noisy", noisy), ("y", noisy.Select(each => (1 + 3 * each) * rng.NextNormal())));
            var effect = Regression.Fit(data, "y ~ noisy").Bootstrap(60)["noisy"];
            return effect.Lower < 0 && 0 < effect.Upper;
        });

        Assert.InRange(covered, 50, 60);
    }

    [Fact]
    public void A_method_that_has_no_such_choice_refuses_a_target()
    {
        var refusal = Assert.Throws<DisparityException>(() => Fit(Line(30, 1), Typical with { Method = Method.Huber }, "y ~ x"));

        Assert.Contains("no use for target typical", refusal.Message);
        Assert.Equal(Fit(Line(30, 1), Plain, "y ~ x").Estimates(), Fit(Line(30, 1), Mean with { Method = Plain.Method }, "y ~ x").Estimates());
    }

    private static FitOptions With(string option) =>
        OptionCatalog.Fit.Apply(new FitOptions(), name => option.Split(' ') is [var key, var value] && key == name ? value : null);

    private static RegressionFit Fit(DataFrame data, FitOptions options, string formula = "y ~ x + treated") =>
        Regression.Fit(data, formula, options);

    /// <summary>Small units lose by the treatment and large ones gain, by 3 on average. Faults are 1,000 times too large.</summary>
    private static DataFrame Trial(int seed, int faults = 0)
    {
        var data = Data(400, seed, (x, treated, rng) => (55 + 45 * x) * (1 + 0.2 * treated + 0.15 * rng.NextNormal()) - 8 * treated);
        data["size"] = new DoubleDataFrameColumn("size", data.Values("x").Select(x => 55 + 45 * x));
        data["y"] = new DoubleDataFrameColumn("y", data.Values("y").Select((y, row) => row < faults ? 1000 * y : y));
        return data;
    }

    private static DataFrame Data(int rows, int seed, Func<double, double, Rng, double> response)
    {
        var rng = new Rng(seed);
        var x = Uniform(rng, rows);
        return Table(
            ("row", x.Select((_, row) => (double)row)),
            ("site", x.Select((_, row) => row / 2 % 10.0)),
            ("treated", x.Select((_, row) => row % 2.0)),
            ("x", x),
            ("y", x.Select((value, row) => response(value, row % 2, rng))));
    }
}
