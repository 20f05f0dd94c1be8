using Disparity.Data;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class ComparisonTests
{
    [Fact]
    public void Each_column_is_the_fit_that_the_method_gives_alone()
    {
        const string Formula = "plant ~ inorg + organic";
        var comparison = Regression.Compare(Datasets.Phosphorus(), Formula, options: new() { ResponseBandwidth = 8 });
        var alone = Regression.Fit(Datasets.Phosphorus(), Formula, new() { Method = Method.Centered, ResponseBandwidth = 8 });

        Assert.Equal(
            [Method.MaximumLikelihood, Method.Weighted, Method.Centered, Method.Huber, Method.GerviniYohai],
            comparison.Fits.Select(fit => fit.Method));
        Assert.Equal(["(Intercept)", "inorg", "organic", "log scale:(Intercept)"], comparison.ToDataFrame().TextsIn("term"));
        Assert.Equal(alone.Coefficients.Concat(alone.LogScale).Select(row => row.Estimate), comparison.ToDataFrame().NumbersIn("centered"));
    }

    [Fact]
    public void A_method_that_refuses_does_not_stop_the_others()
    {
        var (data, options) = (CleanData.Draw("poisson", 40, 1), new FitOptions { Family = Family.Poisson });
        var comparison = Regression.Compare(data, "y ~ x", [Method.Huber, Method.Weighted], options);

        Assert.Same(Assert.Single(comparison.Fits), comparison[Method.Weighted]);
        AssertRefused(() => comparison[Method.Huber], comparison.Failures[Method.Huber]);
        AssertRefused(() => Regression.Compare(data, "y ~ x", [Method.Huber], options), "Gaussian");
        AssertRefused(() => Regression.Compare(data, "y ~ x", []), "no methods");
    }

    [Fact]
    public void The_summary_says_which_conclusions_maximum_likelihood_gets_wrong()
    {
        var summary = Regression.Fit(Datasets.Stars(), "log.light ~ log.Te").Summary;

        Assert.Contains("rows where log.Te is at most", summary, StringComparison.Ordinal);
        Assert.Contains("log.Te would change sign (-0.4133 instead of ", summary, StringComparison.Ordinal);
    }

    [Fact]
    public void On_clean_data_the_summary_has_nothing_to_report() => Assert.Equal(
        "None of the 100 rows was discounted.\nMaximum likelihood leads to the same conclusions.",
        Regression.Fit(CleanData.Draw("gaussian", 100, 1), "y ~ x").Summary);

    [Theory]
    [InlineData("gaussian")]
    [InlineData("poisson")]
    [InlineData("gamma")]
    public void The_robust_R_squared_is_that_of_the_rows_without_the_outlier(string family)
    {
        var data = CleanData.Draw(family, 100, 2);
        var clean = Regression.Fit(data.Tail(99), "y ~ x", CleanData.Options(family, Method.MaximumLikelihood)).RSquared;
        data["y"][0] = 1e9;

        Assert.Equal(clean, Regression.Fit(data, "y ~ x", CleanData.Options(family, Method.Weighted)).RSquared, 0.03);
    }

    [Fact]
    public void A_result_is_an_ordinary_table_whose_changes_do_not_reach_the_fit()
    {
        var fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg + organic");
        var table = fit.Diagnostics();
        table["pValue"][0] = null;
        table["fitted"][0] = -1.0;
        table.Append(table.Rows[1], inPlace: true);

        Assert.Equal([17], table.Filter(table["weight"].ElementwiseLessThan(0.5)).NumbersIn("row"));
        Assert.Equal(17, table.OrderByDescending("residual")["row"][0]);
        Assert.Equal((19, 1, -1.0), (table.Rows.Count, table["pValue"].NullCount, table["fitted"].Min()));
        Assert.All(fit.Diagnostics().NumbersIn("pValue", "fitted"), value => Assert.True(value >= 0));
    }

    [Fact]
    public void Terms_are_found_without_spaces_and_backticks_and_may_be_named_like_a_column_of_the_table()
    {
        var data = Mixed();
        data.Columns.Add(Numbers("term", data.NumbersIn("z")));
        var fit = Regression.Fit(data, "y ~ `dose (mg)` + log(x+1) + term");

        Assert.Equal([fit.Coefficients[1], fit.Coefficients[2]], [fit.Coefficients["dose (mg)"], fit.Coefficients["log(x+1)"]]);
        Assert.Equal(["term_", "log scale:(Intercept)"], fit.Covariance(includeScale: true).Columns.Skip(4).Select(column => column.Name));
    }
}
