namespace Disparity.Tests;

public class RngTests
{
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
