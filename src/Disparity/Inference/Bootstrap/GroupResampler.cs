namespace Disparity;

/// <summary>
/// The bootstrap that assumes nothing of the variance: it draws whole rows, clusters or blocks of periods. Each row
/// keeps its robustness weight, so a sample rich in outliers cannot break down, and a linear correction stands for how
/// those weights would have followed the fit.
/// </summary>
internal sealed class GroupResampler
{
    // The weight of a group that is not drawn. A level that lies within it then keeps an estimate.
    private const double Trace = 0.01;

    private readonly RegressionFit fit;
    private readonly EstimatingEquations equations;
    private readonly double[] center;
    private readonly Matrix feedback;
    private readonly Spectrum unsampled;
    private readonly double shortfall;

    public GroupResampler(RegressionFit fit, CancellationToken cancellationToken)
    {
        this.fit = fit;
        shortfall = fit.Model.Shares?.Shortfall ?? 1;
        var solution = fit.Solution;
        equations = solution.ScoreVariance?.Equations.Equations
            ?? solution.CreateEquations?.Invoke()
            ?? new(fit.Model, solution.Theta, solution.RowWeights);
        center = MaximumLikelihoodEstimator.Maximize(
            equations.Model, equations.Theta, equations.Weights, cancellationToken).Theta;
        feedback = equations.InverseBread.Times(Matrix.FromRows(equations.Total(equations.Information), center.Length));

        // Resampling shows neither the doubt about which rows are outliers, nor correlation from one block to the next.
        var rest = solution.Doubt ?? new(center.Length, center.Length);
        if (solution.ScoreVariance is SerialVariance serial)
        {
            rest = rest.Plus(serial.Equations.Covariance(serial.BetweenBlocks));
        }

        unsampled = Spectrum.Of(rest);
    }

    public Solution Replicate(Rng rng, CancellationToken cancellationToken)
    {
        var (counts, groups) = Draw(rng);
        var weights = LikelihoodObjective.Combine(counts, equations.Weights);
        var refit = MaximumLikelihoodEstimator.Maximize(equations.Model, center, weights, cancellationToken);
        var step = new double[center.Length];
        Spans.Subtract(refit.Theta, center, step);

        // A sample of G groups drawn from G has (G − 1) / G of the variance.
        var theta = feedback.Times(Matrix.FromColumn(step)).Column(0);
        Spans.MultiplyAdd(theta, shortfall * Math.Sqrt(groups / Math.Max(1, groups - 1)), fit.Solution.Theta, theta);
        unsampled.AddNormalDraw(theta, rng);
        return new(theta, refit.Converged) { Sample = fit.Model with { Frequencies = counts } };
    }

    private static double[] Counts(Grouping groups, Rng rng)
    {
        var drawn = new double[groups.Count];
        for (var i = 0; i < drawn.Length; i++)
        {
            drawn[rng.Next(drawn.Length)]++;
        }

        return Array.ConvertAll(groups.Codes, code => Math.Max(Trace, drawn[code]));
    }

    /// <summary>How often each row is drawn, and from how many groups.</summary>
    private (double[] Counts, double Groups) Draw(Rng rng)
    {
        var model = fit.Model;
        var sampling = model.Frame.Sampling;
        var ways = sampling.Clusters;
        if (fit.Solution.ScoreVariance is SerialVariance { BlockLength: var length })
        {
            ways = [sampling.Periods!.Blocks(length, rng.Next(length))];
        }

        if (ways.Count > 0)
        {
            var counts = ways.Select(way => Counts(way, rng)).Aggregate(
                (left, right) => LikelihoodObjective.Combine(left, right)!);
            return (counts, ways.Min(way => way.Count));
        }

        var rows = model.Frequencies is { } frequencies
            ? Array.ConvertAll(frequencies, count => Math.Max(Trace, PoissonDistribution.Draw(count, rng) / count))
            : Counts(Grouping.Singles(model.Rows), rng);
        return (rows, model.Count());
    }
}
