using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Coefficients with the robust scale of their residuals.</summary>
internal sealed record Candidate(double[] Coefficients, double Scale);

/// <summary>Lowers the bisquare scale of a regression's residuals by reweighting. It owns scratch space, so each thread needs its own.</summary>
/// <param name="z">The design.</param>
/// <param name="y">The response.</param>
/// <param name="floor">The scale up to which a fit counts as exact.</param>
internal sealed class ScaleDescent(Matrix z, double[] y, double floor)
{
    // In scales: a descent that comes this near a known minimum, and is no better, would end in it.
    private const double Near = 0.1;

    // As a multiple of the usual length of a row of the design: longer ones are held back in the first start.
    private const double TrustedLength = 1.5;

    private readonly double[] residuals = new double[Lanes.Pad(z.Rows)], weights = new double[Lanes.Pad(z.Rows)];
    private readonly ReweightedStep step = new(z) { MayApproximate = true };

    // Half of the rows that a surface cannot pass through at will: the highest breakdown point there is.
    private readonly double target = Math.Max(z.Rows - z.Columns, 0.5) / 2;

    /// <summary>One step from some coefficients; null if their scale is not below a limit, which is cheap to tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Candidate? StepIfBelow(Candidate start, double limit, double tolerance)
    {
        RowKernels.Residuals(z, y, start.Coefficients, residuals);
        return limit == double.PositiveInfinity || Bisquare.Loss(residuals, limit).Loss < target
            ? FromResiduals(start, 1, tolerance, null, CancellationToken.None)
            : null;
    }

    /// <summary>Steps until a step is below <paramref name="tolerance"/> scales, or <paramref name="maxSteps"/> are taken.</summary>
    public Candidate Descend(Candidate start, int maxSteps, double tolerance, CancellationToken cancellationToken) =>
        Descend(start, maxSteps, tolerance, null, cancellationToken);

    /// <summary>The same, but it also ends on reaching a minimum that is known.</summary>
    public Candidate Descend(
        Candidate start, int maxSteps, double tolerance, List<Candidate>? known, CancellationToken cancellationToken)
    {
        RowKernels.Residuals(z, y, start.Coefficients, residuals);
        return FromResiduals(start, maxSteps, tolerance, known, cancellationToken);
    }

    /// <summary>Refits an exact fit to all the rows on it, since the few that found it leave more rounding error.</summary>
    public Candidate Polish(Candidate exact)
    {
        double[] coefficients = [.. exact.Coefficients];
        RowKernels.Residuals(z, y, coefficients, residuals);
        Bisquare.Weights(residuals, 100 * floor, weights);
        new ReweightedStep(z).Take(weights, residuals, coefficients);
        return new(coefficients, 0);
    }

    /// <summary>
    /// Roughly the least absolute deviations fit, with outlying rows of the design held back. With many coefficients hardly any
    /// random subset is clean, and this start takes over.
    /// </summary>
    public Candidate LeastDeviations(CancellationToken cancellationToken)
    {
        double[] coefficients = new double[z.Columns], trust = z.SquaredRowLengths();
        Spans.Reciprocal(trust, trust);
        Spans.Multiply(trust, TrustedLength * TrustedLength * z.Columns, trust);
        Spans.Min(trust, 1, trust);

        var moved = step.Take(trust, y, coefficients);
        for (var (steps, scale) = (0, 0.0); ; steps++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            RowKernels.Residuals(z, y, coefficients, residuals);
            scale = Bisquare.Scale(residuals, target, steps > 0 ? scale : Statistics.Norm(residuals) / Math.Sqrt(z.Rows), floor, 0.1);
            if (scale == 0 || steps == 100 || (steps > 0 && moved < 0.03 * scale))
            {
                return new(coefficients, scale);
            }

            for (var i = 0; i < trust.Length; i++)
            {
                weights[i] = trust[i] * scale / double.MaxNative(0.3 * scale, Math.Abs(residuals[i]));
            }

            moved = step.Take(weights, residuals, coefficients);
        }
    }

    /// <summary>The descent, once the residuals are those of its start.</summary>
    private Candidate FromResiduals(
        Candidate start, int maxSteps, double tolerance, List<Candidate>? known, CancellationToken cancellationToken)
    {
        double[] coefficients = [.. start.Coefficients];
        var scale = start.Scale;
        var moved = double.PositiveInfinity;
        for (var steps = 0; ; steps++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            scale = Bisquare.Scale(residuals, target, scale, floor, Math.Sqrt(tolerance));
            if (scale == 0 || steps == maxSteps || moved < tolerance * scale + floor / 8
                || (known is not null && IsNear(coefficients, scale, known)))
            {
                return new(coefficients, scale);
            }

            Bisquare.Weights(residuals, scale, weights);
            moved = step.Take(weights, residuals, coefficients);
            RowKernels.Residuals(z, y, coefficients, residuals);
        }
    }

    private static bool IsNear(double[] coefficients, double scale, List<Candidate> known)
    {
        foreach (var minimum in known)
        {
            if (minimum.Scale <= scale && Spans.Distance(minimum.Coefficients, coefficients) < Near * minimum.Scale)
            {
                return true;
            }
        }

        return false;
    }
}
