namespace Disparity;

/// <summary>
/// The likelihood of a model of which an unknown share of the rows are strays: each row has the density (1 − ε) f + ε g,
/// with g the <see cref="StrayDensity"/>. A far outlier then adds the same to every model, however far it lies, and on
/// clean data ε is near 0 and this is the ordinary likelihood. EM climbs it from two starts.
/// </summary>
internal static class MixtureLikelihood
{
    // The model must describe most of the rows.
    private const double LargestShare = 0.5;

    // A gain in the log likelihood far below the differences of about 1 that matter between models.
    private const double Tolerance = 1e-3;
    private const int MostSteps = 200;

    public static Likelihood Of(RegressionFit fit, CancellationToken cancellationToken)
    {
        var model = fit.Model.WithSpread(null);
        var robust = Likelihood.Refitted(fit, Method.Weighted, cancellationToken);
        if (model.Distribution.IsQuasi || (robust ?? fit).IsExact)
        {
            return Likelihood.Of(model, double.NaN);
        }

        // Absorbed effects are part of the model that was fitted.
        model = model.Levels is null ? model : (robust ?? fit).Model.WithSpread(null);
        var strays = StrayDensity.LogAtEachRow(model);
        var start = robust?.Solution.Theta ?? model.Start(robust: true, cancellationToken);
        var log = Expect(Likelihood.LogDensities(model, start), strays, model.Frequencies).Log;
        log = Math.Max(log, Climb(model, start, strays, cancellationToken));

        // In a small sample the robust fit may have discounted rows that the mixture would rather keep.
        if (fit.Criteria.Classical(cancellationToken) is { Maximum: var (plain, theta) } classical)
        {
            log = Math.Max(log, Math.Max(classical.Log, Climb(plain, theta, strays, cancellationToken)));
        }

        return Likelihood.Of(model, double.IsFinite(log) ? log : double.NaN);
    }

    /// <summary>The highest log likelihood on the way up from θ at which the model still keeps most of the rows.</summary>
    private static double Climb(Model model, double[] theta, double[] strays, CancellationToken cancellationToken)
    {
        var best = double.NegativeInfinity;
        for (var step = 0; step < MostSteps; step++)
        {
            var (log, memberships) = Expect(Likelihood.LogDensities(model, theta), strays, model.Frequencies);
            if (!(log > best + Tolerance) || !KeepsMajority(model, memberships))
            {
                break;
            }

            best = log;
            var levels = model.Levels is null ? null : new LevelProfile(model, memberships);
            var objective = levels ?? (IObjective)new LikelihoodObjective(model, memberships);
            theta = Newton.Minimize(objective, theta, null, cancellationToken).Theta;
            model = levels?.At(theta) ?? model;
        }

        return best;
    }

    /// <summary>Otherwise the model could take the outliers for its data, or fit a few rows with a scale of zero.</summary>
    private static bool KeepsMajority(Model model, double[] memberships)
    {
        var kept = LikelihoodObjective.Combine(model.Frequencies, memberships)!.Sum();
        return kept >= ((model.Frequencies?.Sum() ?? model.Rows) + Likelihood.ParametersOf(model)) / 2;
    }

    /// <summary>The log likelihood at the best share of strays, and each row's chance of following the model.</summary>
    private static (double Log, double[] Memberships) Expect(double[] fitted, double[] strays, double[]? frequencies)
    {
        // Both densities of a row are divided by the larger, so that neither overflows.
        var rows = Enumerable.Range(0, fitted.Length);
        double[] tops = [.. rows.Select(row => fitted[row] > strays[row] ? fitted[row] : strays[row])];
        double[] f = [.. rows.Select(row => double.IsNaN(fitted[row]) ? 0 : Math.Exp(fitted[row] - tops[row]))];
        double[] g = [.. rows.Select(row => Math.Exp(strays[row] - tops[row]))];
        var share = BestShare(f, g, frequencies);
        double[] mixed = [.. rows.Select(row => (1 - share) * f[row] + share * g[row])];
        var log = rows.Sum(row => (frequencies?[row] ?? 1) * (tops[row] + Math.Log(mixed[row])));
        return (log, [.. rows.Select(row => (1 - share) * f[row] / mixed[row])]);
    }

    /// <summary>The log likelihood is concave in the share, so its slope changes sign once.</summary>
    private static double BestShare(double[] f, double[] g, double[]? frequencies)
    {
        const double Smallest = 1e-12;
        var total = frequencies?.Sum() ?? f.Length;
        return Slope(Smallest) <= 0 ? Smallest
            : Slope(LargestShare) >= 0 ? LargestShare
            : MathNet.Numerics.RootFinding.Bisection.FindRoot(Slope, Smallest, LargestShare, accuracy: 1e-6);

        double Slope(double share)
        {
            var sum = 0.0;
            for (var row = 0; row < f.Length; row++)
            {
                sum += (frequencies?[row] ?? 1) * (g[row] - f[row]) / ((1 - share) * f[row] + share * g[row]);
            }

            // As a mean, so that the root finder's accuracy suits any number of rows.
            return sum / total;
        }
    }
}
