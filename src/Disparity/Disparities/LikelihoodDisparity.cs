namespace Disparity;

/// <summary>The Kullback–Leibler divergence, integrated as f log(f/φ).</summary>
internal sealed class LikelihoodDisparity() : DisparityMeasure("kullback-leibler")
{
    internal override bool IgnoresFarOutliers => false;

    public override double C(double delta) => delta == -1 ? 1 : (1 + delta) * Math.Log(1 + delta) - delta;

    public override double ResidualAdjustment(double delta) => delta;

    internal override void Evaluate(
        ReadOnlySpan<double> mass, ReadOnlySpan<double> logModel, Span<double> value, Span<double> slope, Span<double> curvature)
    {
        for (var i = 0; i < mass.Length; i++)
        {
            value[i] = mass[i] > 0 ? mass[i] * (Math.Log(mass[i]) - logModel[i]) : 0;
            slope[i] = -mass[i];
            curvature[i] = 0;
        }
    }
}
