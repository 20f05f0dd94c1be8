using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class RareOutcomeTests
{
    [Fact]
    public void A_saturated_table_with_a_rare_level_gives_the_observed_log_odds()
    {
        var table = new DataFrame(
            Texts("g", "u", "u", "u", "v", "v", "v"), Texts("k", "a", "b", "c", "a", "b", "c"), Numbers("n", 500, 300, 4, 200, 600, 3));

        var fit = Regression.Fit(table, "k ~ g", new() { Family = Family.Multinomial, Weights = "n" });

        Assert.Equal(Math.Log(4 / 500.0), fit.Coefficients["c:(Intercept)"].Estimate, 1e-4);
        Assert.Equal(Math.Log(3 / 200.0) - Math.Log(4 / 500.0), fit.Coefficients["c:gv"].Estimate, 1e-4);
        Assert.Empty(fit.Warnings);
        Assert.Empty(fit.Outliers);
    }

    [Fact]
    public void A_joint_model_keeps_a_rare_event()
    {
        var events = Enumerable.Range(0, 1000).Select(i => i < 4 ? 1.0 : 0).ToArray();
        var data = new DataFrame(Numbers("d", events), Numbers("y", CleanData.Normals(1000, new Rng(1)).Zip(events, (e, d) => e + 3 * d)));

        var fit = Regression.Fit(data, "cbind(d, y) ~ 1", new() { Family = Family.Joint });

        Assert.Equal(Math.Log(4 / 996.0), fit.Coefficients["d:(Intercept)"].Estimate, 0.3);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Kind == WarningKind.Separation);
    }
}
