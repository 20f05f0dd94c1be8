namespace Disparity;

/// <summary>
/// Rousseeuw and Yohai's S-estimate with 50% breakdown: the coefficients whose residuals have the smallest bisquare scale.
/// The search follows the fast-S algorithm of Salibián-Barrera and Yohai.
/// </summary>
internal static class SEstimator
{
    private const int Finalists = 8;

    // With so many coefficients hardly a subset is clean, and each step is costly, so only the best few are followed.
    private const int ManyColumns = 64;
    private const int FinalistsAmongMany = 2;

    /// <summary>Fits a response on a <see cref="Basis"/>. The scale is exactly 0 if most rows lie on the surface.</summary>
    /// <param name="z">The basis.</param>
    /// <param name="y">The response.</param>
    /// <param name="cancellationToken">Checked at every step.</param>
    public static (double[] Coefficients, double Scale) Fit(Matrix z, double[] y, CancellationToken cancellationToken)
    {
        var floor = Rounding.Of(y).ExactScale;
        var descent = new ScaleDescent(z, y, floor);
        var best = Search(z, y, floor, cancellationToken)
            .Select(candidate => descent.Descend(candidate, 3, 1e-4, cancellationToken))
            .MinBy(candidate => candidate.Scale)!;
        best = descent.Descend(best, 500, z.Rows > 10_000 ? 1e-5 : 1e-9, cancellationToken);
        return ((best.Scale > 0 ? best : descent.Polish(best)).Coefficients, best.Scale);
    }

    /// <summary>Distinct local minima of the scale, roughly located and best first. Large data are searched through a sample.</summary>
    public static List<Candidate> Search(Matrix z, double[] y, double floor, CancellationToken cancellationToken)
    {
        var sampleSize = Math.Max(400, 25 * z.Columns);
        var rows = SpanningSample.Rows(z, new(z, y), sampleSize);
        (z, y) = (Gather.Rows(z, rows), Gather.Rows(y, rows));

        var descent = new ScaleDescent(z, y, floor);
        var stepped = descent.Descend(descent.LeastDeviations(cancellationToken), 2, 1e-2, cancellationToken);
        var finalists = new List<Candidate> { stepped };
        var (elemental, trial) = (new ElementalFits(z, y), new double[z.Columns]);
        for (var subset = Subsets(z.Columns); subset > 0 && finalists[0].Scale > 0; subset--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            elemental.Next(trial);

            // One step seldom halves a scale, so a surface that is further behind is not worth it.
            var limit = finalists.Count < Finalists ? double.PositiveInfinity : 2 * finalists[^1].Scale;
            if (descent.StepIfBelow(new(trial, finalists[^1].Scale), limit, 1e-2) is { } candidate)
            {
                Rank(finalists, candidate);
            }
        }

        var minima = new List<Candidate>();
        var followed = z.Columns < ManyColumns ? Finalists : FinalistsAmongMany;
        foreach (var finalist in finalists.Where(finalist => !ReferenceEquals(finalist, stepped)).Take(followed).Prepend(stepped))
        {
            Rank(minima, descent.Descend(finalist, 30, 1e-2, minima, cancellationToken));
        }

        return minima;
    }

    /// <summary>Enough for a clean subset with probability 0.999 when 40% of the rows are bad, but no more than R's lmrob draws.</summary>
    private static int Subsets(int size) => (int)Math.Min(Math.Clamp(7 / Math.Pow(0.6, size), 30, 500), 800_000.0 / size / size);

    /// <summary>Inserts a candidate by its scale, keeping only the better of two that nearly coincide.</summary>
    private static void Rank(List<Candidate> ranked, Candidate candidate)
    {
        if (ranked.Count == Finalists && candidate.Scale >= ranked[^1].Scale)
        {
            return;
        }

        for (var i = ranked.Count - 1; i >= 0; i--)
        {
            if (Spans.Distance(ranked[i].Coefficients, candidate.Coefficients)
                <= 0.2 * Math.Min(candidate.Scale, ranked[i].Scale))
            {
                if (ranked[i].Scale <= candidate.Scale)
                {
                    return;
                }

                ranked.RemoveAt(i);
            }
        }

        var position = ranked.Count;
        while (position > 0 && candidate.Scale < ranked[position - 1].Scale)
        {
            position--;
        }

        ranked.Insert(position, candidate);
        ranked.RemoveRange(Math.Min(Finalists, ranked.Count), Math.Max(0, ranked.Count - Finalists));
    }
}
