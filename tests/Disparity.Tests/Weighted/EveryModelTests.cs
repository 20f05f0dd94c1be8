using Microsoft.Data.Analysis;
using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

/// <summary>The default beyond generalized linear models, and what programs written for the kernel default still get.</summary>
public class EveryModelTests
{
    private static readonly Family Logistic = Family.FromLogDensity(
        (y, x, b) => MathNet.Numerics.Distributions.Logistic.PDFLn(b[0] + b[1] * x[0], Math.Exp(b[2]), y),
        [("a", 0), ("b", 0), ("s", 0)]);

    private static readonly Family Decay = Family.Nonlinear((x, b) => b[0] * Math.Exp(b[1] * x[0]), [("a", 1), ("b", 0.1)]);

    public static TheoryData<string> Models => ["gaussian scale", "gamma scale", "counts scale", "vector", "joint", "curve", "own"];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_sixth_of_outliers_changes_next_to_nothing_and_every_verb_works(string model)
    {
        var (data, formula, options) = Draw(model, outliers: 40);
        var clean = Regression.Fit(data.Tail(200), formula, options with { Method = Method.MaximumLikelihood });
        var fit = Regression.Fit(data, formula, options);

        Assert.Equal(Method.Weighted, fit.Method);
        AssertNear(clean, fit, 0.8);
        Assert.All(clean.LogScale.Zip(fit.LogScale), pair => Assert.Equal(pair.First.Estimate, pair.Second.Estimate, pair.First.StdError));
        Assert.Equal(Enumerable.Range(1, 40), fit.Outliers.Take(40));
        Assert.Equal(1, fit.Coefficients[1].StdError / clean.Coefficients[1].StdError, 0.25);
        Assert.Equal(1, fit.Bootstrap(60, 1).Coefficients[1].StdError / fit.Coefficients[1].StdError, 0.35);
        var column = fit.Predict(data.Head(3)).Columns[0].Name;
        AssertClose(clean.Predict(data.Head(3)).Values(column), fit.Predict(data.Head(3)).Values(column), 0.05);
    }

    [Fact]
    public void Ten_responses_are_fitted()
    {
        var rng = new Rng(2);
        var x = Uniform(rng, 200);
        var responses = Enumerable.Range(0, 10)
            .Select(k => ($"y{k}", x.Select((value, row) => value + rng.NextNormal() + (row < 20 ? 8 * (k % 2) : 0))));
        var formula = $"cbind({string.Join(", ", Enumerable.Range(0, 10).Select(k => $"y{k}"))}) ~ x";
        var fit = Regression.Fit(Table([("x", x), .. responses]), formula, new() { Family = Family.MultivariateNormal });

        Assert.Equal(Enumerable.Range(0, 20), Enumerable.Range(0, 200).Where(row => fit.Solution.RowWeights[row] < 0.5));
    }

    [Fact]
    public void A_density_of_ones_own_has_the_normal_scores_of_its_distribution_function()
    {
        var (data, formula, options) = Draw("own", outliers: 0);
        var distribution = Regression.Fit(data, formula, options with { Method = Method.MaximumLikelihood }).Model.Distribution;
        foreach (var y in new[] { -25, -6, -2, 0.3, 3, 12 })
        {
            var expected = Special.NormalQuantile(LinkFunction.Logit.Inverse(y));
            Assert.Equal(expected, distribution.NormalScore(new([0, 0, 0], 1, [0]), [y]), 0.06);
        }
    }

    [Fact]
    public void A_kernel_option_alone_still_selects_the_papers_method_and_the_default_still_has_a_density()
    {
        var (data, formula, options) = Draw("gaussian scale", outliers: 0);
        var kernel = Regression.Fit(data, formula, options with { Method = Method.Centered });

        Assert.Equal(Method.Centered, Regression.Fit(data, formula, options with { ConditioningBandwidth = 0.5 }).Method);
        Assert.Equal(kernel.Density.ResponseBandwidths, Regression.Fit(data, formula, options).Density.ResponseBandwidths);
        Assert.Null(Regression.Fit(data, formula).Density);
        Assert.Throws<DisparityException>(() => Regression.Fit(data, formula, new() { ConditioningBandwidth = 0.5 }));
    }

    private static (DataFrame Data, string Formula, FitOptions Options) Draw(string model, int outliers)
    {
        var rng = new Rng(1);
        var x = Uniform(rng, 200 + outliers);
        var d = Array.ConvertAll(x, value => rng.NextDouble() < 0.5 + value / 4 ? 1.0 : 0);
        var other = Array.ConvertAll(x, value => value + rng.NextNormal());
        var y = x.Select((value, row) => row < outliers ? 200 + 10 * rng.NextNormal() : model switch
        {
            "gaussian scale" => 1 + value + Math.Exp(value) * rng.NextNormal(),
            "gamma scale" => GammaDistribution.Instance.Sample(new([1 + value, value / 2 - 1]), rng),
            "counts scale" => NegativeBinomialDistribution.Instance.Sample(new([2 + value / 2, value / 2 - 1]), rng),
            "curve" => 5 * Math.Exp(-value) + rng.NextNormal(),
            "own" => 1 + value + LinkFunction.Logit.Forward(rng.NextDouble()),
            _ => 1 + value + d[row] + other[row] / 2 + rng.NextNormal(),
        });
        var data = Table(("x", x), ("d", d), ("other", other), ("y", model == "counts scale" ? y.Select(value => Math.Round(value)) : y));
        return model switch
        {
            "gaussian scale" => (data, "y ~ x", new() { Scale = "~ x" }),
            "gamma scale" => (data, "y ~ x", new() { Scale = "~ x", Family = Family.Gamma }),
            "counts scale" => (data, "y ~ x", new() { Scale = "~ x", Family = Family.NegativeBinomial }),
            "vector" => (data, "cbind(other, y) ~ x", new() { Family = Family.MultivariateNormal }),
            "joint" => (data, "cbind(d, y) ~ x", new() { Family = Family.Joint }),
            _ => (data, "y ~ x", new() { Family = model == "own" ? Logistic : Decay }),
        };
    }
}
