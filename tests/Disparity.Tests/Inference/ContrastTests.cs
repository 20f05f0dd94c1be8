using CsCheck;
using static Disparity.Tests.Answers;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class ContrastTests
{
    [Theory]
    [InlineData("(Intercept) + 2 * x + 2 * gc:x - 0.5 * gb")]
    [InlineData("-gb/2 + (x + `gc:x`)*2 = -(Intercept)")]
    public void A_combination_agrees_with_the_covariance_in_R(string text) =>
        AssertAsInR("linear.contrast", Linear.Contrasts(text).ToDataFrame().NumbersIn("estimate", "stdError", "lower", "upper"));

    [Fact]
    public void Names_may_hold_signs_and_spaces()
    {
        var fit = Ml("y ~ poly(x, 2) + I(w - 1)");
        var contrasts = fit.Contrasts("poly(x,2)2 - I(w - 1); I(w-1) = 1", "log scale:(Intercept)");
        var (square, line) = (fit.Coefficients[2].Estimate, fit.Coefficients[3].Estimate);

        AssertClose([square - line, line - 1, fit.LogScale[0].Estimate], contrasts.Select(row => row.Estimate));
        Assert.Equal("I(w-1) = 1", contrasts[1].Term);
    }

    [Theory]
    [InlineData("gb - gd", "no coefficient 'gd'")]
    [InlineData("g", "no coefficient 'g'")]
    [InlineData("gb * x", "must be linear")]
    [InlineData("x / 0", "must be linear")]
    [InlineData("2 x", "sign is missing")]
    [InlineData("x -", "is missing")]
    [InlineData("(x + gb", "closing parenthesis")]
    [InlineData("x - x", "does not depend")]
    [InlineData("I(2 * x)", "aliased")]
    [InlineData(" ", "no combination")]
    public void Misuse_is_refused(string text, string remedy) =>
        AssertRefused(() => Ml("y ~ g + x + I(2 * x)").Contrasts(text), remedy);

    [Fact]
    public void Any_text_is_estimated_or_refused()
    {
        var fit = Linear;
        string[] pieces = ["x", "gb", "gb:x", "(Intercept)", "(", ")", "+", "-", "*", "/", "=", ";", "`", " ", "2", "1e999", "."];
        var estimated = 0;
        Gen.Int[0, pieces.Length - 1].Select(i => pieces[i]).Array[1, 6].Sample(
            (string[] parts) =>
            {
                var failure = Record.Exception(() => fit.Contrasts(string.Concat(parts)));
                estimated += failure is null ? 1 : 0;
                Assert.True(failure is null or DisparityException, failure?.ToString());
            },
            seed: "0000000000aa",
            iter: 2000,
            threads: 1);
        Assert.True(estimated > 50);
    }

    [Fact]
    public void Ratios_are_the_exponentials_in_R()
    {
        AssertAsInR("logistic.ratios", Logistic.Ratios().NumbersIn("estimate", "lower", "upper"));
        AssertAsInR("poisson.ratios", Poisson.Ratios().NumbersIn("estimate", "lower", "upper"));
        Assert.Equal(["odds ratio"], Logistic.Ratios().TextsIn("kind").Distinct());
        Assert.Equal(["rate ratio"], Poisson.Ratios().TextsIn("kind").Distinct());
    }

    [Fact]
    public void Each_part_of_a_model_has_its_own_kind_of_ratio()
    {
        var inflated = Ml("visits ~ g + h + x", new() { Family = Family.Poisson, Zeros = "~ x" }).Ratios();
        var ordered = Ml("grade ~ g + x", new() { Family = Family.Ordinal }).Ratios();
        var hazards = Ml("yes ~ x", new() { Family = Family.Binomial, Link = Link.Cloglog }).Ratios();

        AssertAsInR("ordinal.ratios", ordered.NumbersIn("estimate"), 1e-5);
        AssertAsInR("zeros.ratios", inflated.NumbersIn("estimate"), 1e-5);
        Assert.Equal(["rate ratio", "odds ratio"], inflated.TextsIn("kind").Distinct());
        Assert.Equal(["hazard ratio"], hazards.TextsIn("kind"));
    }

    [Fact]
    public void Other_links_have_no_ratios()
    {
        AssertRefused(() => Linear.Ratios(), "logit or log link");
        AssertRefused(() => Ml("yes ~ x", new() { Family = Family.Binomial, Link = Link.Probit }).Ratios(), "logit or log link");
        AssertRefused(() => Ml("yes ~ 1", new() { Family = Family.Binomial }).Ratios(), "Add a covariate");
    }
}
