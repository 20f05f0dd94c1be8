using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class NewtonTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_quadratic_takes_one_step()
    {
        var bowl = new Function(1, t => [3 * (t[0] - 5) * (t[0] - 5) + 2, 6 * (t[0] - 5), 6]);

        var minimum = Newton.Minimize(bowl, [-1000], null, Token);

        Assert.True(minimum.Converged);
        AssertClose([5, 2], [minimum.Theta[0], minimum.Value], 1e-12);
        Assert.Equal(2, bowl.Visited.Count);
    }

    [Theory]
    [InlineData(-1.2, 1)]
    [InlineData(0, 3)]
    public void It_follows_Rosenbrocks_valley_also_from_where_the_Hessian_is_indefinite(double x, double y)
    {
        var valley = new Function(2, t =>
        {
            var gap = t[1] - t[0] * t[0];
            return
            [
                100 * gap * gap + (1 - t[0]) * (1 - t[0]),
                -400 * t[0] * gap - 2 * (1 - t[0]), 200 * gap,
                800 * t[0] * t[0] - 400 * gap + 2, -400 * t[0], -400 * t[0], 200,
            ];
        });

        var minimum = Newton.Minimize(valley, [x, y], null, Token);

        Assert.True(minimum.Converged);
        AssertClose([1, 1], minimum.Theta, 1e-6);
    }

    [Fact]
    public void A_step_out_of_the_domain_is_shortened()
    {
        var function = new Function(1, t => [t[0] - Math.Log(t[0]), 1 - 1 / t[0], 1 / (t[0] * t[0])]);

        var minimum = Newton.Minimize(function, [10], null, Token);

        Assert.Contains(function.Visited, point => point < 0);
        AssertClose([1, 1], [minimum.Theta[0], minimum.Value], 1e-7);
    }

    [Fact]
    public void A_metric_keeps_it_in_the_basin_of_its_start()
    {
        var waves = new Function(1, t => [-Math.Cos(t[0]), Math.Sin(t[0]), Math.Cos(t[0])]);

        var bounded = Newton.Minimize(waves, [1.5], [4], Token);

        Assert.All(waves.Visited.Zip(waves.Visited.Skip(1)), step =>
            Assert.InRange(Math.Abs(step.Second - step.First), 0, 0.5 + 1e-12));
        Assert.Equal(0, bounded.Theta[0], 1e-6);
        Assert.True(Math.Abs(Newton.Minimize(waves, [1.5], null, Token).Theta[0]) > 6);
    }

    [Fact]
    public void It_does_not_claim_a_minimum_where_there_is_none()
    {
        Assert.False(Newton.Minimize(new Function(1, t => [t[0], 1, 0]), [0], null, Token).Converged);
        Assert.False(Newton.Minimize(new Function(1, _ => [double.NaN, 0, 1]), [0], null, Token).Converged);
        Assert.False(Newton.Minimize(new Function(1, t => [t[0] * t[0], -2 * t[0], 2]), [3], null, Token).Converged);
    }

    [Fact]
    public void It_can_be_canceled() => Assert.Throws<OperationCanceledException>(
        () => Newton.Minimize(new Function(1, t => [t[0], 1, 0]), [0], null, new(canceled: true)));

    /// <summary>
    /// An objective whose value, gradient and Hessian come in one array. It notes each point's first coordinate.
    /// </summary>
    private sealed class Function(int size, Func<double[], double[]> evaluate) : IObjective
    {
        public List<double> Visited { get; } = [];

        public int Dimension => size;

        public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> hessian)
        {
            Visited.Add(theta[0]);
            var all = evaluate(theta.ToArray());
            all.AsSpan(1, size).CopyTo(gradient);
            all.AsSpan(1 + size).CopyTo(hessian);
            return all[0];
        }
    }
}
