using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class GroupFitTests
{
    private static readonly FitOptions Ml = new() { Method = Method.MaximumLikelihood };

    [Fact]
    public void Groups_come_in_order_of_appearance_and_one_failure_stops_no_other()
    {
        var data = Table(("g", [9, 2, 9, 2, 5, 9, 2]), ("x", [0, 0, 1, 1, 0, 2, 2]), ("y", [0, 5, 2, 4, 1, 1, 0]));
        var groups = Regression.FitBy(data, "y ~ .", "g", Ml);
        Assert.Equal(["9", "2", "5"], groups.Select(group => group.Group));
        AssertClose([0.5, 0.5], groups[0].Fit.Estimates()[..2], 1e-12);
        AssertClose([5.5, -2.5], groups[1].Fit.Estimates()[..2], 1e-12);
        Assert.Contains("too few rows", groups[2].Error, StringComparison.Ordinal);
        Assert.Equal("4", groups[1].Fit.Model.Frame.RowLabel(1));
    }

    [Fact]
    public void Missing_keys_are_one_group_and_a_name_inside_another_is_no_mention()
    {
        var data = Table(("g", [1, double.NaN, 1, double.NaN, 1, double.NaN]), ("x", [0, 0, 1, 1, 2, 2]), ("height", [0, 5, 2, 4, 1, 0]));
        var groups = Regression.FitBy(data, "height ~ .", "g", Ml);
        Assert.Equal(["1", "NA"], groups.Select(group => group.Group));
        Assert.Equal(["(Intercept)", "x"], groups[0].Fit.Coefficients.Select(coefficient => coefficient.Term));
    }

    [Fact]
    public void A_mistake_in_the_formula_is_one_refusal() =>
        Assert.Contains(
            "x1", Assert.Throws<DisparityException>(() => Regression.FitBy(Simulated(), "y ~ x11", "g")).Message, StringComparison.Ordinal);

    [Fact]
    public void Threads_do_not_change_the_result()
    {
        double[] Fit(int threads) =>
            [.. GroupFitting.Fit(Simulated(), "y ~ x1", "g", new(), threads, default).SelectMany(group => group.Fit.Estimates())];
        Assert.Equal(Fit(1), Fit(3));
    }
}
