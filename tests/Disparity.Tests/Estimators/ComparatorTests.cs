using Disparity.Data;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>Expected values are from R 4.2.2: lm, glm, nls, MASS and nnet.</summary>
public class ComparatorTests
{
    private static readonly FitOptions Ml = new() { Method = Method.MaximumLikelihood };

    [Fact]
    public void Gaussian_agrees_with_lm() => AssertFit(
        Datasets.Phosphorus(),
        "plant ~ inorg + organic",
        Ml,
        [56.2510241, 1.78977412, 0.08664925, Math.Log(20.67839868)],
        [16.31074, 0.5567434, 0.414943]);

    [Fact]
    public void Precision_weights_agree_with_lm() => AssertFit(
        Datasets.Phosphorus(),
        "plant ~ inorg",
        Ml with { Weights = "organic" },
        [59.0969119, 1.87677309, Math.Log(147.0384395)],
        [8.807627, 0.5235747]);

    [Fact]
    public void Logit_agrees_with_glm() => AssertFit(
        Simulated(), "hit ~ x1 + x2 + g", Ml with { Family = Family.Binomial },
        [-0.0922781054, 1.97486552, 0.928321875, 1.38494789], [0.4634227, 0.705394, 0.7136232, 0.6776822]);

    [Theory]
    [InlineData("cbind(success, total - success) ~ logdose + block", null)]
    [InlineData("success ~ logdose + block", "total")]
    public void Probit_agrees_with_glm(string formula, string? trials) => AssertFit(
        Datasets.Carrots(),
        formula,
        Ml with { Family = Family.Binomial, Link = Link.Probit, Trials = trials is null ? default(Trials?) : trials },
        [1.09248943, -1.02780142, 0.17945824, -0.306684436], [0.3681662, 0.1919021, 0.1149247, 0.1277331]);

    [Fact]
    public void Poisson_with_an_offset_agrees_with_glm() => AssertFit(
        Datasets.Epilepsy(), "Ysum ~ Age10 + Trt + offset(log(Base))", Ml with { Family = Family.Poisson },
        [-0.243850527, 0.120758603, -0.0625431942], [0.1131185, 0.03666261, 0.04694648]);

    [Fact]
    public void Frequency_weights_agree_with_glm() => AssertFit(
        Datasets.Epilepsy(),
        "Ysum ~ Base4",
        Ml with { Family = Family.Poisson, Weights = "Age" },
        [2.59774378, 0.0857897037],
        [0.006817145, 0.0003658616]);

    [Fact]
    public void Negative_binomial_agrees_with_glm_nb() => AssertFit(
        Datasets.Epilepsy(), "Ysum ~ Age10 + Base4 + Trt", Ml with { Family = Family.NegativeBinomial },
        [1.93183151, 0.168150832, 0.110944368, -0.193517758, -0.6061944414], [0.4083725, 0.1253544, 0.01126833, 0.1542711]);

    [Fact]
    public void Gamma_agrees_with_glm_and_gamma_shape() => AssertFit(
        Datasets.StackLoss(), "stack.loss ~ Air.Flow + Water.Temp", Ml with { Family = Family.Gamma },
        [-0.74166578033, 0.03580280097, 0.06243240055, -1.828395709], [0.2826012832, 0.0069678409, 0.0202112160]);

    [Fact]
    public void Multinomial_agrees_with_multinom() => AssertFit(
        Datasets.Carrots(), "block ~ success", Ml with { Family = Family.Multinomial },
        [-0.684662677, 0.08076457348, 1.242488435, -0.21076337288], [1.0595330481, 0.1102026344, 0.9816845381, 0.1457797386]);

    [Fact]
    public void Multivariate_normal_agrees_with_lm_and_the_residual_covariance() => AssertFit(
        Datasets.StackLoss(), "cbind(stack.loss, Acid.Conc.) ~ Air.Flow", Ml with { Family = Family.MultivariateNormal },
        [-44.1320247, 1.020309313, 68.6213460231, 0.2923181509, -0.2054174147, 1.3605162835, 1.4944817316]);

    [Fact]
    public void Joint_agrees_with_glm_and_lm() => AssertFit(
        Simulated(), "cbind(hit, spread) ~ x1", Ml with { Family = Family.Joint },
        [0.4724175617, 2.4366142099, 0.8474348020, 0.6327753396, 0.3128234023, 0.01988039392]);

    [Fact]
    public void Nonlinear_agrees_with_nls()
    {
        var family = Family.Nonlinear((x, b) => b[0] * Math.Pow(x[0], b[1]), [("a", 50), ("b", 0.1)]);
        var fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg", Ml with { Family = family });
        AssertClose([59.4386925287, 0.1582175631], [fit.Coefficients["a"].Estimate, fit.Coefficients["b"].Estimate], 1e-6);
    }

    [Fact]
    public void A_log_probability_of_ones_own_agrees_with_glm()
    {
        var family = Family.FromLogDensity(
            (y, x, b) => MathNet.Numerics.Distributions.Poisson.PMFLn(Math.Exp(b[0] + b[1] * x[0]), (int)y),
            [("a", 2), ("b", 0.1)],
            discrete: true);
        AssertFit(
            Datasets.Epilepsy(),
            "Ysum ~ Base4",
            Ml with { Family = family, Weights = "Age" },
            [2.59774378, 0.0857897037],
            [0.006817145, 0.0003658616],
            1e-3);
    }

    [Fact]
    public void A_saturated_scale_formula_gives_each_groups_standard_deviation()
    {
        var data = Table(("g", [0, 0, 0, 0, 1, 1, 1, 1]), ("y", [1, 3, 1, 3, 2, 8, 2, 8]));
        AssertFit(data, "y ~ g", Ml with { Scale = "~ g" }, [2, 3, 0, Math.Log(3)], [0.5, Math.Sqrt(2.5)]);
    }

    [Fact]
    public void Huber_agrees_with_rlm() => AssertFit(
        Datasets.Phosphorus(), "plant ~ inorg + organic", new() { Method = Method.Huber },
        [59.0794388, 1.36211684, 0.091109844, Math.Log(8.465712577)], [10.99606, 0.3753345, 0.2797382], 2e-5);

    [Fact]
    public void Gervini_yohai_agrees_with_the_papers_table_5()
    {
        var fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg + organic", new() { Method = Method.GerviniYohai });
        AssertClose([66.47, 1.29, -0.11, 2.51], fit.Estimates(), 5e-3);
    }

    private static void AssertFit(
        DataFrame data, string formula, FitOptions options, double[] estimates, double[]? errors = null, double tolerance = 2e-6)
    {
        var fit = Regression.Fit(data, formula, options);
        Assert.True(fit.Converged);
        AssertClose(estimates, fit.Estimates(), tolerance);
        if (errors is not null)
        {
            AssertClose(
                errors.Select(_ => 1.0),
                fit.Coefficients.Zip(errors, (coefficient, error) => coefficient.StdError / error),
                10 * tolerance);
        }
    }
}
