using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class DisparityMeasureTests
{
    private static readonly Dictionary<string, DisparityMeasure> Measures = new[]
    {
        DisparityMeasure.Ned,
        DisparityMeasure.Hellinger,
        DisparityMeasure.KullbackLeibler,
        DisparityMeasure.PowerDivergence(-0.2),
        DisparityMeasure.PowerDivergence(1),
        DisparityMeasure.FromFunction("symmetric chi-squared", delta => 5 * delta * delta / (delta + 2) + delta),
    }.ToDictionary(measure => measure.Name);

    public static TheoryData<string> Names => [.. Measures.Keys];

    [Theory]
    [InlineData("ned", 1, 0.8963616764856729)]
    [InlineData("hellinger", 3, 2)]
    [InlineData("kullback-leibler", 7, 7)]
    [InlineData("power:1", 2, 4)]
    public void The_residual_adjustment_has_its_closed_form(string name, double delta, double expected) =>
        Assert.Equal(expected, Measures[name].ResidualAdjustment(delta), 1e-12);

    [Theory]
    [MemberData(nameof(Names))]
    public void C_is_standardized_and_gives_the_residual_adjustment(string name)
    {
        var measure = Measures[name];
        AssertClose([0, 1], [measure.C(0), (measure.C(1e-3) + measure.C(-1e-3)) / 1e-6], 1e-5);
        foreach (var delta in new[] { -0.9, -0.3, 0.5, 4, 50 })
        {
            AssertClose(
                [(1 + delta) * (measure.C(delta + 1e-5) - measure.C(delta - 1e-5)) / 2e-5 - measure.C(delta)],
                [measure.ResidualAdjustment(delta)],
                1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_integrands_derivatives_follow_from_the_residual_adjustment(string name)
    {
        var measure = Measures[name];
        double[] mass = [0, 0.001, 0.05, 0.1, 0.2, 0.3, 0.6, 0.9];
        (double[] Value, double[] Slope, double[] Curvature) At(double phi)
        {
            double[] value = new double[8], slope = new double[8], curvature = new double[8];
            measure.Evaluate(mass, [.. mass.Select(_ => Math.Log(phi))], value, slope, curvature);
            return (value, slope, curvature);
        }

        var (below, at, above) = (At(0.1 * Math.Exp(-1e-3)), At(0.1), At(0.1 * Math.Exp(1e-3)));
        AssertClose(mass.Select(f => -0.1 * (measure.ResidualAdjustment(f / 0.1 - 1) - measure.ResidualAdjustment(-1))), at.Slope, 1e-6);
        AssertClose(above.Value.Zip(below.Value, (a, b) => (a - b) / 2e-3), at.Slope, 1e-5);
        AssertClose(above.Slope.Zip(below.Slope, (a, b) => (a - b) / 2e-3), at.Curvature, 1e-5);
        Assert.Equal(0, at.Value[0]);
    }

    [Fact]
    public void Functions_that_are_no_disparity_are_refused()
    {
        Assert.Throws<DisparityException>(() => DisparityMeasure.PowerDivergence(-1));
        Assert.Throws<DisparityException>(() => DisparityMeasure.FromFunction("kink", Math.Abs));
        Assert.Throws<DisparityException>(() => DisparityMeasure.FromFunction("not convex", delta => 1 - Math.Exp(-delta * delta)));
        Assert.Throws<DisparityException>(() => DisparityMeasure.FromFunction("infinite", delta => delta - Math.Log(1 + delta)));
    }
}
