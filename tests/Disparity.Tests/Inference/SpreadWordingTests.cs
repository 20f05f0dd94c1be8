namespace Disparity.Tests;

public class SpreadWordingTests
{
    [Theory]
    [InlineData(1.0025, "by less than 1%")]
    [InlineData(1.04, "by about 4%")]
    [InlineData(1.33, "by about 30%")]
    [InlineData(3.9, "about fourfold")]
    [InlineData(25, "about 25-fold")]
    public void A_change_of_spread_is_told_at_its_own_size(double ratio, string words) =>
        Assert.Equal(words, SpreadPattern.Size(ratio));
}
