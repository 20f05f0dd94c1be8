using System.Numerics;

namespace Disparity;

/// <summary>The power divergence with λ ≠ 0, integrated as f^(1+λ) φ^(−λ) / (λ (1 + λ)).</summary>
internal sealed class CressieRead(string name, double lambda) : DisparityMeasure(name)
{
    internal override bool IgnoresFarOutliers => lambda < 0;

    internal override double TailPower => Math.Min(1, 1 + lambda);

    public override double C(double delta) => ((Math.Pow(1 + delta, 1 + lambda) - 1 - delta) / lambda - delta) / (1 + lambda);

    public override double ResidualAdjustment(double delta) => (Math.Pow(1 + delta, 1 + lambda) - 1) / (1 + lambda);

    internal override void Evaluate(
        ReadOnlySpan<double> mass, ReadOnlySpan<double> logModel, Span<double> value, Span<double> slope, Span<double> curvature)
    {
        var f = Lanes.Read(mass);
        var logPhi = Lanes.Read(logModel);
        var values = Lanes.Write(value);
        var slopes = Lanes.Write(slope);
        var curvatures = Lanes.Write(curvature);
        var factor = 1 / (lambda * (1 + lambda));
        for (var i = 0; i < f.Length; i++)
        {
            var power = lambda == -0.5 ? Vector.SquareRoot(f[i]) : Power(f[i]);
            values[i] = power * Lanes.Exp(logPhi[i] * -lambda) * factor;
            slopes[i] = values[i] * -lambda;
            curvatures[i] = slopes[i] * -lambda;
        }
    }

    private Vector<double> Power(Vector<double> f) =>
        Vector.ConditionalSelect(Vector.GreaterThan(f, Vector<double>.Zero), Lanes.Exp(Vector.Log(f) * (1 + lambda)), Vector<double>.Zero);
}
