namespace Disparity;

/// <summary>A user's C, differentiated numerically in log(f/φ), where one step size suits residuals of any size.</summary>
internal sealed class CustomDisparity : DisparityMeasure
{
    private const double Step = 1e-4;
    private const double MaxLogRatio = 300;

    private readonly Func<double, double> c;
    private readonly double atZero, slopeAtZero, curvatureAtZero, atMinusOne;

    public CustomDisparity(string name, Func<double, double> c)
        : base(name)
    {
        (this.c, atZero) = (c, c(0));
        slopeAtZero = (c(Step) - c(-Step)) / (2 * Step);
        curvatureAtZero = (c(Step) - 2 * atZero + c(-Step)) / (Step * Step);
        if (!(curvatureAtZero > 1e-5 && Math.Abs((c(10 * Step) - 2 * atZero + c(-10 * Step)) / (100 * Step * Step) / curvatureAtZero - 1) < 0.1))
        {
            throw Refusal.Of(
                $"The disparity '{name}' is not smooth and curved upward at 0. Give a convex function such as d => d * d / (d + 2).");
        }

        atMinusOne = C(-1);
        if (!double.IsFinite(atMinusOne))
        {
            throw Refusal.Of(
                $"The disparity '{name}' is not finite at -1, where the data have a gap. "
                + $"Return its limit there, or choose a function that has one.");
        }

        for (var ratio = 0.01; ratio < 1e4; ratio *= 1.5)
        {
            if (!(C(ratio * 0.8 - 1) + C(ratio * 1.2 - 1) >= 2 * C(ratio - 1) - 1e-9 * (1 + ratio)))
            {
                throw Refusal.Of(
                    $"The disparity '{name}' is not convex near {ratio - 1:G3}, so the model need not be its minimum. "
                    + $"Give a convex function.");
            }
        }

        IgnoresFarOutliers = Weight(1e12) < 0.01;
    }

    internal override bool IgnoresFarOutliers { get; }

    internal override double TailPower => 0.5;

    public override double C(double delta) => (c(delta) - atZero - slopeAtZero * delta) / curvatureAtZero;

    public override double ResidualAdjustment(double delta)
    {
        var ratio = 1 + delta;
        return (C(ratio * (1 + Step) - 1) - C(ratio * (1 - Step) - 1)) / (2 * Step) - C(delta);
    }

    internal override void Evaluate(
        ReadOnlySpan<double> mass, ReadOnlySpan<double> logModel, Span<double> value, Span<double> slope, Span<double> curvature)
    {
        for (var i = 0; i < mass.Length; i++)
        {
            var logRatio = Math.Clamp(Math.Log(mass[i]) - logModel[i], -MaxLogRatio, MaxLogRatio);
            var (below, at, above) = mass[i] > 0 ? (PerMass(logRatio - Step), PerMass(logRatio), PerMass(logRatio + Step)) : (0, 0, 0);
            value[i] = mass[i] * at;
            slope[i] = mass[i] * (below - above) / (2 * Step);
            curvature[i] = mass[i] * (below - 2 * at + above) / (Step * Step);
        }
    }

    private double PerMass(double logRatio) => (C(Math.Exp(logRatio) - 1) - atMinusOne) * Math.Exp(-logRatio);
}
