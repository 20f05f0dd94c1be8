namespace Disparity;

/// <summary>
/// Damped Newton descent to the nearest minimum. Math.NET's minimizers stop on absolute tolerances and may leap
/// to another basin, where a disparity's minimum swallows the outliers.
/// </summary>
internal static class Newton
{
    private const int MaxIterations = 200;
    private const int MaxHalvings = 40;

    // The Newton decrement is a squared distance in standard errors, and the step after this one squares it again.
    private const double Tolerance = 1e-8;

    // A step that is also short in the metric cannot be on a path to infinity, so it may end the descent sooner.
    private const double ShortStepTolerance = 1e-4, ShortStep = 2e-3;

    /// <summary>Minimizes from a start. A start where the objective is not finite is returned as not converged.</summary>
    /// <param name="objective">The function.</param>
    /// <param name="start">The first point.</param>
    /// <param name="metric">If given, a positive definite matrix in whose norm no step is longer than 1.</param>
    /// <param name="cancellationToken">Checked at every step.</param>
    public static Minimum Minimize(
        IObjective objective, ReadOnlySpan<double> start, double[]? metric = null, CancellationToken cancellationToken = default)
    {
        var size = objective.Dimension;
        double[] theta = start.ToArray(), trial = new double[size], step = new double[size], gradient = new double[size];
        double[] hessian = new double[size * size], factor = new double[size * size];
        var value = objective.Evaluate(theta, gradient, hessian);
        for (var iteration = 0; iteration < MaxIterations && double.IsFinite(value); iteration++)
        {
            cancellationToken.ThrowIfStopped();
            if (!TryFactorDamped(hessian, metric, size, factor))
            {
                break;
            }

            Spans.Negate(gradient, step);
            Cholesky.Solve(factor, step);
            var decrement = -Spans.Dot(gradient, step);
            var length = metric is null ? double.NaN : Math.Sqrt(QuadraticForm(metric, step));
            var fraction = length > 1 ? 1 / length : 1;
            if (decrement < Tolerance || (decrement < ShortStepTolerance && length < ShortStep))
            {
                Spans.MultiplyAdd(step, fraction, theta, theta);
                return new(theta, value - decrement / 2, true);
            }

            var next = double.NaN;
            for (var halvings = 0; ; halvings++, fraction /= 2)
            {
                if (halvings == MaxHalvings)
                {
                    // Rounding hides any further gain, which is fine if little was promised.
                    return new(theta, value, decrement < 1e-3);
                }

                Spans.MultiplyAdd(step, fraction, theta, trial);
                next = objective.Evaluate(trial, gradient, hessian);
                if (double.IsFinite(next) && next <= value - 1e-4 * fraction * decrement)
                {
                    break;
                }
            }

            if (next == value)
            {
                return new(trial, value, decrement < 1e-3 + 1e-12 * Math.Abs(value));
            }

            (theta, trial, value) = (trial, theta, next);
        }

        return new(theta, value, false);
    }

    /// <summary>Factors the Hessian, with as little added to it as makes it positive definite.</summary>
    public static bool TryFactorDamped(double[] hessian, double[]? metric, int size, double[] factor)
    {
        for (var damping = 0.0; damping < 1e15; damping = Math.Max(1e-4, damping * 4))
        {
            hessian.CopyTo(factor, 0);
            if (damping > 0 && metric is not null)
            {
                Spans.MultiplyAdd(metric, damping, factor, factor);
            }
            else
            {
                for (var i = 0; damping > 0 && i < factor.Length; i += size + 1)
                {
                    factor[i] += damping * (hessian[i] == 0 ? 1 : Math.Abs(hessian[i]));
                }
            }

            if (Cholesky.TryFactor(factor, size))
            {
                return true;
            }
        }

        return false;
    }

    public static double QuadraticForm(double[] matrix, double[] vector)
    {
        var sum = 0.0;
        for (var i = 0; i < vector.Length; i++)
        {
            sum += vector[i] * Spans.Dot(matrix.AsSpan(i * vector.Length, vector.Length), vector);
        }

        return Math.Abs(sum);
    }
}

/// <summary>Where a minimization stopped.</summary>
internal sealed record Minimum(double[] Theta, double Value, bool Converged);
