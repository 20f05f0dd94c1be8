namespace Disparity;

/// <summary>A smooth function of θ at the estimate, with its gradient, from which the delta method gives its error.</summary>
/// <param name="Value">The estimate; NaN if the data do not determine it.</param>
/// <param name="Gradient">Its derivatives in θ.</param>
internal sealed record Estimand(double Value, double[] Gradient)
{
    /// <summary>Its derivatives in independent standard errors that θ does not hold: those of absorbed effects.</summary>
    public double[] Loadings { get; init; } = [];

    public bool IsConstant => !Gradient.AsSpan().ContainsAnyExcept(0);

    public static Estimand Constant(double value, int dimension) => new(value, new double[dimension]);

    public static Estimand Of(CoefficientMap coefficient, double[] theta)
    {
        var gradient = new double[theta.Length];
        coefficient.Weights?.CopyTo(gradient, coefficient.Predictor.First);
        return new(coefficient.Estimate(theta), gradient);
    }

    /// <summary>This plus a multiple of another.</summary>
    public Estimand Plus(Estimand other, double factor)
    {
        var gradient = new double[Gradient.Length];
        Spans.MultiplyAdd(other.Gradient, factor, Gradient, gradient);
        var loadings = new double[Math.Max(Loadings.Length, other.Loadings.Length)];
        Loadings.CopyTo(loadings, 0);
        var shared = loadings.AsSpan(0, other.Loadings.Length);
        Spans.MultiplyAdd(other.Loadings, factor, shared, shared);
        return new(Value + factor * other.Value, gradient) { Loadings = loadings };
    }

    public Estimand Times(double factor) => Constant(0, Gradient.Length).Plus(this, factor);

    /// <summary>The estimand whose value is given, by a function with this slope.</summary>
    public Estimand Through(double value, double slope) => Times(slope) with { Value = value };

    /// <summary>The standard error, also in units so extreme that the variance is not a double.</summary>
    public double StdError(Matrix covariance)
    {
        var error = ErrorFromTheta(covariance);
        return Loadings.Length == 0 || double.IsNaN(error) ? error : double.Hypot(error, Statistics.Norm(Loadings));
    }

    private double ErrorFromTheta(Matrix covariance)
    {
        var unit = Spans.LargestSize(Gradient);
        if (double.IsNaN(Value) || unit == 0)
        {
            return double.IsNaN(Value) ? double.NaN : 0;
        }

        // Skipping zeros keeps a contrast of two levels quick, and an undefined variance of a scale out of it.
        int[] used = [.. Enumerable.Range(0, Gradient.Length).Where(j => Gradient[j] != 0)];
        var variance = 0.0;
        foreach (var j in used)
        {
            var column = covariance.Column(j);
            var sum = 0.0;
            foreach (var k in used)
            {
                sum += column[k] * Gradient[k];
            }

            variance += sum / unit * (Gradient[j] / unit);
        }

        return unit * Math.Sqrt(Math.Max(0, variance));
    }
}
