namespace Disparity.Tests;

public class CountSummaryTests
{
    [Fact]
    public void A_kernel_fit_to_counts_tells_its_outliers_from_the_rows_it_discounts()
    {
        var data = CleanData.Draw("negative-binomial", 100, 1);
        data["y"][6] = 500.0;
        string Summary(Method method) => Regression.Fit(data, "y ~ x", CleanData.Options("negative-binomial", method)).Summary;

        Assert.Contains("row 7 is far enough out to be an outlier.\nKernel methods", Summary(Method.Uncentered), StringComparison.Ordinal);
        Assert.DoesNotContain("Kernel methods", Summary(Method.Weighted), StringComparison.Ordinal);
    }
}
