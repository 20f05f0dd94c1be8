using Microsoft.Data.Analysis;

namespace Disparity.Tests.Awkward;

public class AwkwardResponseTests
{
    private const string Unbounded = "gaussian gamma poisson negative-binomial multivariate-normal joint";

    public static TheoryData<string> Of(string families, string exceptMethods) => Trial.Of(families, exceptMethods);

    [Theory, MemberData(nameof(Of), "gaussian", "ml")]
    public void An_exact_line_with_an_outlier_is_found_or_explained(string model)
    {
        var trial = new Trial(model);
        trial.Y = [.. trial.X.Select((x, i) => i == 5 ? 40 : 3 + (2 * x))];
        trial.AssertSays("exact");
        if (trial.Options.Method == Method.Weighted)
        {
            Trial.AssertClose([3, 2], trial.Fit().Coefficients.Select(c => c.Estimate), 1e-9);
        }
    }

    [Theory, MemberData(nameof(Of), "gaussian gamma multivariate-normal joint", "")]
    public void An_exact_fit_is_named(string model)
    {
        var trial = new Trial(model);
        trial.Y = [.. trial.X.Select(x => trial.Options.Family == Family.Gamma ? Math.Exp(x) : 3 + (2 * x))];
        trial.AssertSays("exact");
    }

    [Theory, MemberData(nameof(Of), "", "")]
    public void A_constant_response_is_named(string model)
    {
        var trial = new Trial(model);
        Array.Fill(trial.Y, 1);
        trial.AssertSays("constant|exact|same|every|only");
    }

    [Theory, MemberData(nameof(Of), "gaussian gamma multivariate-normal joint", "ml")]
    public void A_majority_of_tied_responses_is_named(string model)
    {
        var trial = new Trial(model);
        trial.Y = [.. trial.Y.Select((y, i) => i % 10 < 7 ? 1 : y)];
        trial.AssertSays("tied|ties|same value");
    }

    [Theory, MemberData(nameof(Of), "gaussian gamma multivariate-normal joint", "")]
    public void Rounding_does_not_collapse_the_scale(string model)
    {
        var trial = new Trial(model, 150);
        var clean = trial.Fit();
        trial.X = [.. trial.X.Select(x => Math.Round(4 * x) / 4)];
        trial.Y = [.. trial.Y.Select(y => Math.Ceiling(2 * y) / 2)];
        var fit = trial.Fit();
        Trial.AssertClose(Trial.Estimates(clean), Trial.Estimates(fit), 0.25);

        // Kernel methods smooth over the steps, which widens their scale, by half for the uncentered one.
        Assert.All(clean.LogScale.Zip(fit.LogScale), pair => Assert.InRange(pair.Second.Estimate - pair.First.Estimate, -0.4, 0.5));
    }

    [Theory, MemberData(nameof(Of), "gaussian gamma multivariate-normal joint", "")]
    public void Units_and_offsets_of_the_response_carry_over(string model)
    {
        var clean = Trial.Estimates(new Trial(model).Fit());
        foreach (var (unit, offset) in new[] { (1e-12, 0.0), (1e12, 0), (1.0, 1e9), (1e-100, 0), (1e100, 0) })
        {
            var trial = new Trial(model);
            var (isGamma, isJoint) = (trial.Options.Family == Family.Gamma, trial.Options.Family == Family.Joint);
            trial.Y = [.. trial.Y.Select(y => (y * unit) + (isGamma ? 0 : offset))];
            trial.Y2 = isJoint ? trial.Y2 : [.. trial.Y2.Select(y => y * unit)];
            Trial.AssertClose(
                clean, Trial.Estimates(trial.Fit()).Select((slope, k) => isGamma || (isJoint && k == 0) ? slope : slope / unit), 2e-3);
        }
    }

    [Theory, MemberData(nameof(Of), Unbounded, "ml")]
    public void A_gross_outlier_moves_nothing_and_takes_no_extra_memory(string model)
    {
        var trial = new Trial(model);
        var (clean, usual) = Measure(trial);
        foreach (var outlier in new[] { 1e9, 1e15 })
        {
            trial.Y[3] = outlier;
            var (fit, bytes) = Measure(trial);
            Trial.AssertClose(Trial.Estimates(clean), Trial.Estimates(fit), 0.15);
            Assert.Contains(4, fit.Outliers);
            Assert.InRange(bytes, 0, (5 * usual) + 5_000_000);
        }
    }

    [Theory, MemberData(nameof(Of), Unbounded, "weighted centered uncentered homoscedastic marginal huber gervini-yohai")]
    public void Maximum_likelihood_survives_a_gross_outlier(string model)
    {
        var trial = new Trial(model);
        trial.Y[3] = 1e9;
        Assert.All(trial.Fit().Coefficients, c => Assert.True(double.IsFinite(c.Estimate)));
    }

    [Theory, MemberData(nameof(Of), "", "ml centered uncentered homoscedastic marginal huber gervini-yohai")]
    public void The_default_ignores_a_gross_covariate(string model)
    {
        var trial = new Trial(model);
        var clean = Trial.Estimates(trial.Fit());
        (trial.X[3], trial.Y[3]) = (1e9, trial.Options.Family == Family.Gamma ? 1 : 0);
        Trial.AssertClose(clean, Trial.Estimates(trial.Fit()), 0.2);
    }

    [Theory, MemberData(nameof(Of), "binomial multinomial", "")]
    public void Complete_separation_is_named(string model)
    {
        var trial = new Trial(model);
        trial.Y = [.. trial.X.Select(x => x > 0 ? 1.0 : 0)];
        trial.AssertSays("separat");
    }

    [Theory, MemberData(nameof(Of), "binomial multinomial poisson negative-binomial", "")]
    public void A_level_with_only_zeros_is_named_as_separation(string model)
    {
        var trial = new Trial(model);
        trial.Extra.Add(new StringDataFrameColumn("g", trial.X.Select((_, i) => i % 4 == 0 ? "b" : "a")));
        trial.Y = [.. trial.Y.Select((y, i) => i % 4 == 0 ? 0 : y)];
        trial.AssertSays("separat", "x + g");
    }

    [Theory, MemberData(nameof(Of), "binomial poisson negative-binomial gamma", "")]
    public void A_response_outside_the_range_is_refused_with_its_row(string model) =>
        Assert.All(model.StartsWith('g') ? [-1, 0] : model.StartsWith('p') ? [-1] : new[] { -1, 0.5 }, value =>
    {
        var trial = new Trial(model);
        trial.Y[41] = value;
        Assert.Contains("42", Assert.Throws<DisparityException>(() => trial.Fit()).Message);
    });

    [Theory, MemberData(nameof(Of), "binomial", "")]
    public void A_two_level_text_response_counts_its_second_level(string model)
    {
        var trial = new Trial(model);
        trial.Extra.Add(new StringDataFrameColumn("state", trial.Y.Select(y => y == 1 ? "sick" : "healthy")));
        Trial.AssertClose(Trial.Estimates(trial.Fit()), Trial.Estimates(Regression.Fit(trial.Data(), "state ~ x", trial.Options)), 1e-9);
        Assert.Contains("binomial", Assert.Throws<DisparityException>(() => Regression.Fit(trial.Data(), "state ~ x")).Message);
    }

    private static (RegressionFit Fit, long Bytes) Measure(Trial trial)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        return (trial.Fit(), GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
