namespace Disparity;

/// <summary>
/// A function to minimize, on the scale of a negative log-likelihood: twice a difference is a chi-squared statistic.
/// It owns scratch space, so each thread needs its own.
/// </summary>
internal interface IObjective
{
    int Dimension { get; }

    /// <summary>Returns the value, and overwrites the gradient and the Hessian (row by row, both triangles).</summary>
    double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> hessian);
}
