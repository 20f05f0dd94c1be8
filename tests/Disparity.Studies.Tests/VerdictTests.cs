namespace Disparity.Studies.Tests;

public class VerdictTests
{
    // The errors 0.003 and 0.004 combine to 0.005, so the tolerance is 0.005 + 0.015.
    [Theory]
    [InlineData(1.019, "agrees")]
    [InlineData(0.981, "agrees")]
    [InlineData(1.021, "close")]
    [InlineData(0.961, "close")]
    [InlineData(1.041, "differs")]
    [InlineData(double.NaN, null)]
    public void A_number_is_judged_by_the_stated_rule(double ours, string? verdict) =>
        Assert.Equal(verdict, new ComparedNumber("NED", "β1", "mean", ours, 0.003) { Paper = 1, PaperError = 0.004, Margin = 0.04 }.Verdict);

    [Theory]
    [InlineData(1.31, "holds", "fails")]
    [InlineData(1.29, "undecided", "undecided")]
    [InlineData(0.69, "fails", "holds")]
    [InlineData(double.NaN, "undecided", "undecided")]
    public void A_claim_is_decided_only_beyond_three_errors(double value, string above, string below)
    {
        Assert.Equal(above, new Claim("", "", Bound.Above(1), value, 0.1).Verdict);
        Assert.Equal(below, new Claim("", "", Bound.Below(1), value, 0.1).Verdict);
    }

    [Fact]
    public void The_jackknife_error_of_a_mean_is_its_standard_error()
    {
        var cells = new SimulatedCells([[1], [2], [4], [9]]);
        var claim = Claim.Check("", "", Bound.Above(0), cells, c => c[0].Mean);

        Assert.Equal(4, claim.Value, 1e-12);
        Assert.Equal(Math.Sqrt(38.0 / 3 / 4), claim.Error, 1e-12);
    }

    [Fact]
    public void The_error_of_an_sd_allows_for_heavy_tails()
    {
        // The exponential distribution has sd 1, skewness 2 and kurtosis 9, so the error is √(2/n), twice a normal sample's.
        const int Count = 400_000;
        var rng = new Rng(1);
        var moments = Moments.Of([.. Enumerable.Range(0, Count).Select(_ => -Math.Log(rng.NextDouble()))]);

        Assert.Equal(1, moments.StdDevError / Math.Sqrt(2.0 / Count), 0.05);
        Assert.Equal(2, moments.Skewness, 0.1);
    }

    [Fact]
    public void Cells_that_failed_are_counted_and_those_not_run_are_not()
    {
        var cells = new SimulatedCells([[1, 5], [double.NaN, 7], [3]]);

        Assert.Equal((2, 6), (cells[0].Mean, cells[1].Mean));
        Assert.StartsWith("1 of 5 fits", Assert.Single(cells.Warnings(cellsPerFit: 1)));
    }
}
