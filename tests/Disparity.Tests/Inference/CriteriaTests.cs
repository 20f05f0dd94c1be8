using Microsoft.Data.Analysis;
using static Disparity.Tests.Answers;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class CriteriaTests
{
    [Theory]
    [InlineData("linear", "y ~ g * x + g * h", "")]
    [InlineData("weighted", "y ~ g + x", "weights w")]
    [InlineData("logistic", "yes ~ g + h + x", "family binomial")]
    [InlineData("poisson", "count ~ g + x + offset(log(w))", "family poisson")]
    [InlineData("negative-binomial", "count ~ g + x + offset(log(w))", "family negative-binomial")]
    [InlineData("gamma", "amount ~ g + x", "family gamma")]
    [InlineData("multinomial", "grade ~ g + x", "family multinomial")]
    [InlineData("ordinal", "grade ~ g + x", "family ordinal")]
    [InlineData("zeros", "visits ~ g + h + x", "family poisson;zeros ~ x")]
    [InlineData("curve", "amount ~ a * exp(b * x)", "start a=1,b=0.2")]
    public void The_classical_criteria_are_those_of_R(string name, string formula, string flags)
    {
        var given = flags.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(flag => flag.Split(' ', 2));
        var fit = Ml(formula, OptionCatalog.Fit.Apply(new(), option => given.FirstOrDefault(flag => flag[0] == option)?[1]));

        AssertAsInR(name + ".criteria", [fit.LogLikelihood, fit.Aic, fit.Bic], 1e-8);
    }

    [Fact]
    public void The_criteria_belong_to_the_model_whatever_method_fitted_it()
    {
        var huber = Regression.Fit(Answers.Data, "y ~ g * x + g * h", new() { Method = Method.Huber });

        AssertClose([Linear.Aic, Linear.RobustBic], [huber.Aic, huber.RobustBic]);
    }

    [Fact]
    public void A_spread_that_the_fit_found_is_no_part_of_the_criteria()
    {
        var rng = new Rng(1);
        var x = Samples.Uniform(rng, 400);
        var data = Samples.Table(("x", x), ("y", x.Select(value => 3 * value + Math.Exp(1.5 * value) * rng.NextNormal())));
        var found = Regression.Fit(data, "y ~ x");
        var plain = Regression.Fit(data, "y ~ x", new() { Method = Method.MaximumLikelihood });
        var written = Regression.Fit(data, "y ~ x", new() { Scale = "~ x" });

        AssertClose([plain.Aic, plain.RobustBic], [found.Aic, found.RobustBic]);
        AssertClose([found.Coefficients["x"].StdError], found.Effects("x").Estimates.NumbersIn("stdError"), 1e-6);
        Assert.Contains(found.Criteria.Warnings, warning => warning.Message.Contains("take it as constant"));
        Assert.Same(written, Regression.Rank([found, written]).Fits[0]);
    }

    [Fact]
    public void The_robust_criterion_is_the_maximum_of_the_mixture()
    {
        var data = Samples.Line(40, seed: 3, outliers: 5, at: 12);
        var y = data.Values("y");
        var center = MathNet.Numerics.Statistics.Statistics.Median(y);
        var spread = MathNet.Numerics.Statistics.Statistics.Median(y.Select(v => Math.Abs(v - center))) / 0.67448975;
        double Loss(MathNet.Numerics.LinearAlgebra.Vector<double> p) => -data.Values("x").Zip(y).Sum(row => Math.Log(
            MathNet.Numerics.Distributions.Normal.PDF(p[0] + p[1] * row.First, Math.Exp(p[2]), row.Second) / (1 + Math.Exp(p[3]))
            + MathNet.Numerics.Distributions.Cauchy.PDF(center, spread, row.Second) / (1 + Math.Exp(-p[3]))));
        var start = MathNet.Numerics.LinearAlgebra.CreateVector.Dense([1.0, 2, 0.1, -2]);

        var least = Loss(MathNet.Numerics.FindMinimum.OfFunction(Loss, start, 1e-10, 5000));

        Assert.Equal(2 * least + 2 * 3, Regression.Fit(data, "y ~ x").RobustAic, 0.02);
    }

    [Fact]
    public void On_clean_data_the_robust_criterion_is_near_the_classical()
    {
        var fit = Regression.Fit(Samples.Line(500, seed: 1), "y ~ x");

        Assert.InRange(fit.Bic - fit.RobustBic, -0.01, 3);
    }

    [Fact]
    public void The_mixture_is_never_less_likely_than_the_model_alone()
    {
        var fit = Regression.Fit(Disparity.Data.Datasets.StackLoss(), "stack.loss ~ Air.Flow + Water.Temp");

        Assert.True(fit.RobustBic <= fit.Bic + 1e-6);
    }

    [Fact]
    public void How_far_the_outliers_lie_does_not_matter()
    {
        static double Gain(double at)
        {
            var data = Samples.Line(60, seed: 2, outliers: 6, at);
            return Regression.Fit(data, "y ~ 1").RobustBic - Regression.Fit(data, "y ~ x").RobustBic;
        }

        Assert.Equal(Gain(30), Gain(1e12), 0.05);
        Assert.True(Gain(30) > 10);
    }

    [Fact]
    public void Outliers_that_make_a_covariate_look_useful_fool_only_the_classical_criteria()
    {
        var data = Samples.Line(100, seed: 4, outliers: 10, at: 15);
        data.Columns.Add(Numbers("z", Samples.Uniform(new(5), 100).Select((u, row) => row < 10 ? 1 + u / 10 : u)));
        string[] formulas = ["y ~ 1", "y ~ z", "y ~ x", "y ~ x + z"];

        var ranking = Regression.Rank(formulas.Select(formula => Regression.Fit(data, formula)));

        Assert.Equal("y ~ x", ranking.Fits[0].Formula);
        Assert.Contains("z", ranking.Fits.MinBy(fit => fit.Aic).Formula);
        Assert.Equal(ranking.Fits.Select(fit => fit.RobustBic).Order(), ranking.ToDataFrame().NumbersIn("robustBic"));
    }

    [Fact]
    public void An_exact_fit_has_no_criteria_and_comes_last()
    {
        double[] x = [1, 2, 3, 4, 5, 6, 7, 8];
        var data = Samples.Table(("x", x), ("y", x.Select(value => 2 * value)));

        var ranking = Regression.Rank([Regression.Fit(data, "y ~ x"), Regression.Fit(data, "y ~ 1")]);

        Assert.Equal([false, true], ranking.Fits.Select(fit => double.IsNaN(fit.RobustBic) && double.IsNaN(fit.Aic)));
        Assert.Contains(ranking.Fits[1].Criteria.Warnings, warning => warning.Message.Contains("no robust criterion"));
    }

    [Fact]
    public void A_quasi_likelihood_has_no_criteria()
    {
        var fit = Ml("amount ~ x", new() { Family = Family.Poisson });

        Assert.Equal([double.NaN, double.NaN], [fit.Aic, fit.RobustBic]);
    }

    [Fact]
    public void A_two_part_model_is_its_two_parts_and_is_ranked_only_with_its_kind()
    {
        const string Spent = "I(amount * yes) ~ x";
        var twoPart = Ml(Spent, new() { Zeros = "~ x" });
        var gamma = Ml(Spent, new() { Family = Family.Gamma, Zeros = "~ x" });
        var parts = Ml("yes ~ x", new() { Family = Family.Binomial }).Aic + Ml("amount ~ x", new() { Subset = "yes == 1" }).Aic;

        Assert.Equal(parts, twoPart.Aic, 1e-5);
        Assert.Same(Family.Gamma, Regression.Rank([twoPart, gamma]).Fits[0].Family);
        AssertRefused(() => Regression.Rank([twoPart, Ml(Spent)]), "chance of zero");
    }

    [Fact]
    public void Likelihoods_of_different_things_are_not_compared()
    {
        DataFrame gaps = Answers.Data.Clone();
        gaps["x"][3] = null;
        var poisson = new FitOptions { Family = Family.Poisson };
        var weighted = Ml("count ~ x", poisson with { Weights = "w" });

        AssertRefused(() => Regression.Rank([Regression.Fit(gaps, "y ~ x"), Regression.Fit(gaps, "y ~ g")]), "149 and 150");
        AssertRefused(() => Regression.Rank([Ml("amount ~ x"), Ml("log(amount) ~ x")]), "different responses");
        AssertRefused(() => Regression.Rank([Ml("count ~ x"), Ml("count ~ x", poisson)]), "a count and a measurement");
        AssertRefused(() => Regression.Rank([Ml("count ~ x", poisson), weighted]), "weights");
        AssertRefused(() => Regression.Rank([]), "no fits");
    }
}
