using System.Numerics;

namespace Disparity;

/// <summary>C(δ) = exp(−δ) − 1 + δ, integrated as (exp(1 − f/φ) − e) φ.</summary>
internal sealed class NegativeExponential() : DisparityMeasure("ned")
{
    // From this δ on, A(δ) is 2 to the last digit.
    private const double Saturated = 41;

    public override double C(double delta) => Math.Exp(-delta) - 1 + delta;

    public override double ResidualAdjustment(double delta) => delta > Saturated ? 2 : 2 - (2 + delta) * Math.Exp(-delta);

    internal override double AdjustmentSlope(double delta) => delta > Saturated ? 0 : (1 + delta) * Math.Exp(-delta);

    internal override void Evaluate(
        ReadOnlySpan<double> mass, ReadOnlySpan<double> logModel, Span<double> value, Span<double> slope, Span<double> curvature)
    {
        var f = Lanes.Read(mass);
        var logPhi = Lanes.Read(logModel);
        var values = Lanes.Write(value);
        var slopes = Lanes.Write(slope);
        var curvatures = Lanes.Write(curvature);
        for (var i = 0; i < f.Length; i++)
        {
            var phi = Lanes.Exp(logPhi[i]);

            // The cap keeps products of tiny numbers out of the slow subnormal range; exp(−60) is already nothing.
            var ratio = Vector.MinNative(f[i] / phi, new(60.0));
            var decay = Vector.Exp(-ratio);
            var scaled = phi * Math.E;
            values[i] = scaled * (decay - Vector<double>.One);
            slopes[i] = values[i] + scaled * ratio * decay;
            curvatures[i] = slopes[i] + scaled * ratio * ratio * decay;
        }
    }
}
