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

    private readonly double[] residuals = new double[Lanes.Pad(z.Rows)], weights = new double[Lanes.Pad(z.Rows)];
    private readonly ReweightedStep step = new(z) { MayApproximate = true };

    // Half of the rows that a surface cannot pass through at will: the highest breakdown point there is.
    private readonly double target = Math.Max(z.Rows - z.Columns, 0.5) / 2;

    /// <summary>Whether the coefficients have a scale below <paramref name="scale"/>, which is cheaper to tell than the scale itself.</summary>
    public bool Beats(double[] coefficients, double scale)
    {
        RowKernels.Residuals(z, y, coefficients, residuals);
        return Bisquare.Loss(residuals, scale).Loss < target;
    }

    /// <summary>Steps until a step is below <paramref name="tolerance"/> scales, or <paramref name="maxSteps"/> are taken.</summary>
    public Candidate Descend(Candidate start, int maxSteps, double tolerance, CancellationToken cancellationToken) =>
        Descend(start, maxSteps, tolerance, [], cancellationToken);

    /// <summary>The same, but it also ends on reaching a minimum that is known.</summary>
    public Candidate Descend(
        Candidate start, int maxSteps, double tolerance, List<Candidate> known, CancellationToken cancellationToken)
    {
        double[] coefficients = [.. start.Coefficients];
        var (scale, moved) = (start.Scale, double.PositiveInfinity);
        for (var steps = 0; ; steps++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            RowKernels.Residuals(z, y, coefficients, residuals);
            scale = Bisquare.Scale(residuals, target, scale, floor, Math.Sqrt(tolerance));
            if (scale == 0 || steps == maxSteps || moved < tolerance * scale + floor / 8 || IsNear(coefficients, scale, known))
            {
                return new(coefficients, scale);
            }

            Bisquare.Weights(residuals, scale, weights);
            moved = step.Take(weights, residuals, coefficients);
        }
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
        double[] coefficients = new double[z.Columns], trust = new double[z.Rows], row = new double[z.Columns];
        for (var i = 0; i < trust.Length; i++)
        {
            z.CopyRow(i, row);
            trust[i] = Math.Min(1, Math.Pow(1.5 * Math.Sqrt(row.Length) / Statistics.Norm(row), 2));
        }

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
                weights[i] = trust[i] / Math.Max(Math.Abs(residuals[i]) / scale, 0.3);
            }

            moved = step.Take(weights, residuals, coefficients);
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
