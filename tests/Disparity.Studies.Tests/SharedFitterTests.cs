namespace Disparity.Studies.Tests;

public class SharedFitterTests
{
    [Theory]
    [InlineData(BandwidthRule.Likelihood)]
    [InlineData(BandwidthRule.CrossValidation)]
    [InlineData(BandwidthRule.Robust)]
    public void Sharing_work_changes_no_estimate(BandwidthRule rule)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var data = Data(seed, outliers: seed);
            var fitter = new SharedFitter(data, PaperDesign.Formula, default);
            foreach (var method in PaperMethods.Linear.Concat(PaperMethods.WithDraws))
            {
                var options = OptionRules.ForMethod(method.Options with { BandwidthRule = rule }, method.Options.Method.Value);

                Assert.Equal(Estimates(Regression.Fit(data, PaperDesign.Formula, options)), Estimates(fitter.Fit(options)));
            }
        }
    }

    [Theory]
    [InlineData(BandwidthRule.Likelihood)]
    [InlineData(BandwidthRule.Robust)]
    public void Kernel_estimates_from_one_pilot_are_those_of_whole_fits(BandwidthRule rule)
    {
        var data = Data(seed: 5, outliers: 10);
        var fitter = new SharedFitter(data, PaperDesign.Formula, default);
        foreach (var method in PaperMethods.Kernel)
        {
            var options = method.Options with { BandwidthRule = rule };

            Assert.Equal(Estimates(Regression.Fit(data, PaperDesign.Formula, options)), fitter.KernelEstimates(options));
        }
    }

    [Fact]
    public void Models_that_differ_are_not_shared()
    {
        var fitter = new SharedFitter(Data(1, outliers: 0), PaperDesign.Formula, default);
        var plain = PaperMethods.Likelihood.Options;

        Assert.Single(fitter.Fit(plain).LogScale);
        Assert.Equal(2, fitter.Fit(plain with { Scale = "~ x1" }).LogScale.Count);
    }

    [Fact]
    public void Bandwidths_carry_over_from_the_clean_data_and_the_marginal_method_gets_the_uncentered_one()
    {
        var (clean, spoiled) = (Data(1, outliers: 0), Data(1, outliers: 5));
        var uncentered = new FitOptions { Method = Method.Uncentered, BandwidthRule = BandwidthRule.Likelihood };
        var expected = Regression.Density(clean, PaperDesign.Formula, uncentered).ResponseBandwidth;
        var fitter = new SharedFitter(clean, PaperDesign.Formula, default);
        fitter.Fit(uncentered);

        Assert.Equal(expected, Regression.Fit(spoiled, PaperDesign.Formula, fitter.WithBandwidths(uncentered)).Density.ResponseBandwidth);
        Assert.Equal(expected, fitter.WithBandwidths(uncentered with { Method = Method.Marginal }).ResponseBandwidth);
        Assert.NotEqual(expected, Regression.Fit(spoiled, PaperDesign.Formula, uncentered).Density.ResponseBandwidth);
    }

    private static Microsoft.Data.Analysis.DataFrame Data(int seed, int outliers)
    {
        var rng = new Rng(seed);
        return new PaperDesign(rng, 31).Linear(PaperDesign.NormalErrors(rng, 31).Select((error, row) => row < outliers ? 10 : error));
    }

    private static double[] Estimates(RegressionFit fit) =>
        [.. fit.Coefficients.Concat(fit.LogScale).Select(coefficient => coefficient.Estimate)];
}
