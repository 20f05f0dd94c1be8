using System.Numerics;

namespace Disparity;

/// <summary>The standard normal density.</summary>
internal sealed class GaussianKernel : KernelShape
{
    public override double Peak => Math.Exp(-Special.LogSqrtTwoPi);

    public override double NodesPerBandwidth => 3;

    public override double Reach(double power) => 4.5 / Math.Sqrt(Math.Max(power, 0.1));

    public override void AddLog(ReadOnlySpan<double> values, double center, double bandwidth, Span<double> sums)
    {
        var x = Lanes.Read(values);
        var total = Lanes.Write(sums);
        var (middle, factor) = (new Vector<double>(center), Math.Sqrt(0.5) / bandwidth);
        for (var i = 0; i < total.Length; i++)
        {
            var u = (x[i] - middle) * factor;
            total[i] -= u * u;
        }
    }

    public override double Cdf(double u) => Special.NormalCdf(u);

    public override double Sample(Rng rng) => rng.NextNormal();
}
