using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>The toolkit on maximum-likelihood fits, against lm, glm and multinom. See Files/Formulas/generate.R.</summary>
public class AgreementWithRTests
{
    private static readonly DataFrame Data = Mixed();
    private static readonly DataFrame New = Data[new[] { 1, 6, 29 }];
    private static readonly FitOptions Ml = new() { Method = Method.MaximumLikelihood };

    private static RegressionFit Linear => Regression.Fit(Data, "y ~ poly(x, 2) + a + offset(z)", Ml with { Weights = "w" });

    private static RegressionFit Counts => Regression.Fit(Data, "count ~ x + a + offset(log(w))", Ml with { Family = Family.Poisson });

    [Fact]
    public void Coefficients_intervals_and_covariance()
    {
        var covariance = Linear.Covariance();

        AssertClose(FromR("linear.table"), Linear.Coefficients.ToDataFrame().NumbersIn("estimate", "stdError", "statistic", "pValue"));
        AssertClose(FromR("linear.confint99"), Linear.Coefficients.AtLevel(0.99).ToDataFrame().NumbersIn("lower", "upper"));
        AssertClose(FromR("linear.vcov"), covariance.NumbersIn(covariance.TextsIn("term")));
    }

    [Fact]
    public void Linear_predictions_with_weights_and_an_offset()
    {
        AssertClose(FromR("linear.confidence"), Linear.Predict(New, level: 0.9).NumbersIn("estimate", "lower", "upper"));
        AssertClose(FromR("linear.prediction"), Linear.Predict(New, IntervalKind.Prediction).NumbersIn("estimate", "lower", "upper"));
    }

    [Fact]
    public void Standardized_residuals_are_the_externally_studentized_ones()
    {
        AssertClose(FromR("linear.rstudent"), Linear.Diagnostics().NumbersIn("standardized"));
        AssertClose(FromR("linear.fitted"), Linear.Diagnostics().NumbersIn("fitted"));
    }

    [Theory]
    [InlineData(TestKind.Wald)]
    [InlineData(TestKind.DisparityDifference)]
    public void Both_tests_are_the_F_test_of_a_linear_model(TestKind kind)
    {
        var crossed = Regression.Fit(Data, "y ~ a * x + b", Ml);

        AssertClose(FromR("linear.drop1"), Linear.TestTerms(kind).NumbersIn("statistic", "pValue"), 1e-6);
        AssertClose(FromR("crossed.type2"), crossed.TestTerms(kind).NumbersIn("statistic"), 1e-6);
        AssertClose(
            FromR("crossed.anova"),
            crossed.TestAgainst(Regression.Fit(Data, "y ~ b + offset(x)", Ml), kind).NumbersIn("df", "statistic", "pValue"),
            1e-6);
        AssertClose(
            FromR("equal.anova"),
            Regression.Fit(Data, "y ~ x + z", Ml).TestFormula("y ~ I(x - z)", kind).NumbersIn("df", "statistic", "pValue"),
            1e-6);
    }

    [Fact]
    public void R_squared_with_and_without_an_intercept()
    {
        AssertClose(FromR("linear.r2"), [Linear.RSquared]);
        AssertClose(FromR("origin.r2"), [Regression.Fit(Data, "y ~ 0 + x", Ml).RSquared]);
    }

    [Fact]
    public void A_Poisson_model_with_an_offset()
    {
        AssertClose(FromR("counts.link"), Counts.Predict(New, scale: PredictionScale.Link).NumbersIn("estimate", "stdError"), 1e-6);
        AssertClose(FromR("counts.response"), Counts.Predict(New).NumbersIn("estimate", "stdError"), 1e-6);
        AssertClose(FromR("counts.drop1"), Counts.TestTerms(TestKind.DisparityDifference).NumbersIn("statistic", "pValue"), 1e-6);
        AssertClose(FromR("counts.r2"), [Counts.RSquared], 1e-6);
        AssertClose(FromR("counts.profile"), Counts.Profile("x", 0.3, 0.5, 2).NumbersIn("statistic")[..1], 1e-6);
    }

    [Fact]
    public void A_probit_model_with_frequencies()
    {
        var fit = Regression.Fit(Data, "cbind(s, m - s) ~ x + z", Ml with { Family = Family.Binomial, Link = Link.Probit, Weights = "w" });

        AssertClose(FromR("shares.response"), fit.Predict(New).NumbersIn("estimate", "stdError"), 1e-6);
        AssertClose(FromR("shares.drop1"), fit.TestTerms(TestKind.DisparityDifference).NumbersIn("statistic"), 1e-6);
        AssertClose(FromR("shares.r2"), [fit.RSquared], 1e-6);
    }

    [Fact]
    public void A_multinomial_model()
    {
        var fit = Regression.Fit(Data, "a ~ x", Ml with { Family = Family.Multinomial });

        AssertClose(FromR("levels.probabilities"), fit.Predict(New).NumbersIn("high:estimate", "low:estimate", "mid:estimate"), 1e-5);
        AssertClose([2, .. FromR("levels.lrt")], fit.TestTerms(TestKind.DisparityDifference).NumbersIn("df", "statistic"), 1e-5);
    }
}
