namespace Disparity.Tests;

public class RngTests
{
    // From a separate implementation of SplitMix64 and xoshiro256**. A change here changes every seeded result.
    [Theory]
    [InlineData(1, 0, 0.37699756613273616, 912792, -0.3641982803718122, -1.1326707312450894)]
    [InlineData(1, 1, 0.0009872063556520816, 632394, -1.2231774376742253, 1.0427193855728094)]
    [InlineData(-7, 999999, 0.742689007218584, 745085, 0.04729011023066616, 0.9463350988507596)]
    public void The_streams_never_change(int seed, int stream, double uniform, int whole, double normal, double nextNormal)
    {
        var rng = new Rng(seed, stream);

        Assert.Equal(uniform, rng.NextDouble());
        Assert.Equal(whole, rng.Next(1_000_000));
        Assert.Equal(normal, rng.NextNormal(), 1e-14);
        Assert.Equal(nextNormal, rng.NextNormal(), 1e-14);
    }

    [Fact]
    public void Every_kind_of_draw_follows_the_seed()
    {
        static string Draws(Random random)
        {
            var bytes = new byte[8];
            random.NextBytes(bytes);
            return FormattableString.Invariant(
                $"{Convert.ToHexString(bytes)} {random.NextInt64()} {random.NextSingle()} {random.Next(int.MinValue, int.MaxValue)}");
        }

        Assert.Equal(Draws(new Rng(1, 2)), Draws(new Rng(1, 2)));
        Assert.NotEqual(Draws(new Rng(1, 2)), Draws(new Rng(2, 1)));
    }
}
