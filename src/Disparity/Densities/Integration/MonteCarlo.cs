namespace Disparity;

/// <summary>The paper's integration: at each site, an importance sample drawn from the density estimate itself.</summary>
internal static class MonteCarlo
{
    private const double MaxKernelTerms = 1e10, MaxNodes = 4e7;

    public static void CheckSize(int sites, int rows, int draws)
    {
        if ((double)sites * rows * draws > MaxKernelTerms || (double)sites * draws > MaxNodes)
        {
            throw Refusal.Of(
                $"Monte Carlo integration of {rows:N0} rows with {draws:N0} draws at each of {sites:N0} sites would take too long. "
                + $"Use quadrature, or fewer draws.");
        }
    }

    /// <summary>Tabulates at targets whose smoothers are exact.</summary>
    public static NodeTable Tabulate(KernelEstimate estimate, DensityTargets targets, int draws, Rng rng, CancellationToken cancellationToken)
    {
        var (sets, width, count) = (new NodeSet[targets.Count], estimate.Response.Columns, Lanes.Pad(draws));
        var masses = new double[count];
        masses.AsSpan(0, draws).Fill(1.0 / draws);
        foreach (var (target, distribution) in ConditionalDistribution.At(estimate, targets, cancellationToken))
        {
            double[] points = new double[count * width], logVolumes = new double[count];
            for (var i = 0; i < draws; i++)
            {
                var y = points.AsSpan(i * width, width);
                distribution.Draw(rng, y);
                logVolumes[i] = -Math.Log(draws * distribution.Density(y));
            }

            sets[target] = new(points, logVolumes, masses);
        }

        return new(sets, null);
    }
}
