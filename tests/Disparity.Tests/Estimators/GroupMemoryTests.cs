using Disparity.Data;

namespace Disparity.Tests;

public class GroupMemoryTests
{
    [Fact]
    public void A_group_s_fit_keeps_nothing_of_the_memory_that_later_groups_use()
    {
        const string Formula = "success ~ logdose";
        var options = new FitOptions { Labels = "logdose", Weights = "total" };
        var carrots = Datasets.Carrots();
        var alone = Regression.Fit(carrots.Head(8), Formula, options).Diagnostics();

        var first = GroupFitting.Fit(carrots, Formula, "block", options, threads: 1, default)[0].Fit.Diagnostics();

        Assert.Equal(alone.TextsIn("label"), first.TextsIn("label"));
        Assert.Equal(alone.NumbersIn("observed", "fitted", "leverage"), first.NumbersIn("observed", "fitted", "leverage"));
    }
}
