using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class RemedyTests
{
    [Fact]
    public void Weights_beside_a_scale_formula_are_refused_with_advice_that_works()
    {
        var data = CleanData.Draw("gaussian", 40, 1);
        data.Columns.Add(Numbers("w", data.NumbersIn("z").Select(Math.Exp)));
        var options = new FitOptions { Scale = "~ x", Weights = "w" };

        AssertRefused(() => Regression.Fit(data, "y ~ x", options with { Method = Method.Centered }), "ml method");
        Assert.True(Regression.Fit(data, "y ~ x", options).Converged);
        Assert.True(Regression.Fit(data, "y ~ x", options with { Method = Method.MaximumLikelihood }).Converged);
    }

    [Fact]
    public void A_coefficient_without_a_standard_error_has_no_profile()
    {
        var fit = Regression.Fit(CleanData.Draw("gaussian", 40, 1), "y ~ x", new() { Method = Method.MaximumLikelihood });
        fit.Solution.Covariance![1, 1] = double.NaN;

        AssertRefused(() => new RegressionFit(fit.Model, fit.Options, fit.Solution, []).Profile("x"), "no standard error");
    }
}
