namespace Disparity;

/// <summary>The parabola 1 − u²/5, normalized.</summary>
internal sealed class EpanechnikovKernel : KernelShape
{
    private static readonly double HalfWidth = Math.Sqrt(5);

    public override double Peak => 0.75 / HalfWidth;

    // Its corners cost the trapezoid rule the geometric convergence that it has for smooth kernels.
    public override double NodesPerBandwidth => 12;

    public override double Reach(double power) => HalfWidth;

    public override void AddLog(ReadOnlySpan<double> values, double center, double bandwidth, Span<double> sums)
    {
        for (var i = 0; i < sums.Length; i++)
        {
            var u = (values[i] - center) / (bandwidth * HalfWidth);
            sums[i] += Math.Abs(u) < 1 ? Math.Log(1 - u * u) : double.NegativeInfinity;
        }
    }

    public override double Cdf(double u)
    {
        var t = Math.Clamp(u / HalfWidth, -1, 1);
        return 0.5 + t * (3 - t * t) / 4;
    }

    // The cubic distribution function inverts through the triple-angle formula.
    public override double Sample(Rng rng) => HalfWidth * 2 * Math.Sin(Math.Asin(2 * rng.NextDouble() - 1) / 3);
}
