using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class MarginalOutlierTests
{
    [Theory]
    [InlineData(10)]
    [InlineData(4)]
    [InlineData(3)]
    public void Far_outliers_leave_the_slope_at_that_of_the_good_rows(int every)
    {
        var data = CleanData.Draw("gaussian", 600, 1);
        var (x, y) = (data.NumbersIn("x"), data.NumbersIn("y"));
        int[] good = [.. Enumerable.Range(0, y.Length).Where(i => i % every > 0)];
        var slope = MathNet.Numerics.Fit.Line(Gather.Rows(x, good), Gather.Rows(y, good)).B;
        data["y"] = Numbers("y", y.Select((value, i) => i % every > 0 ? value : 1000));

        var fit = Regression.Fit(data, "y ~ x", new() { Method = Method.Marginal });

        Assert.Equal(slope, fit.Coefficients["x"].Estimate, 0.05);
        Assert.InRange(fit.Bootstrap(20)["x"].StdError, 0.02, 0.12);
    }
}
