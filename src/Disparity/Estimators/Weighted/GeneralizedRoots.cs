using System.Numerics.Tensors;

namespace Disparity;

/// <summary>Finds the roots of the weighted equations for counts, proportions and Gamma responses. It owns scratch space.</summary>
internal sealed class GeneralizedRoots(Model model, DisparityMeasure disparity, CancellationToken cancellationToken)
{
    private const int MaxSteps = 100;

    // The squared step, in standard errors, that ends the iteration.
    private const double Tolerance = 1e-3;

    private readonly double[] y = model.Response.Column(0), scores = new double[model.Rows], scratch = new double[model.Rows];
    private readonly double total = model.Frequencies?.Sum() ?? model.Rows;
    private readonly Sites sites = new(model);
    private readonly PearsonWeights pearson = new(disparity);
    private readonly FisherScoring scoring = new(model);

    /// <summary>Maximum likelihood and the roots near it and near each start, each with its evidence.</summary>
    public List<Root> Explore(IEnumerable<double[]> starts)
    {
        var roots = new List<Root>();
        var plain = Maximum();
        Add(plain);
        foreach (var start in starts.Prepend(plain.Coefficients))
        {
            Add(Follow(start, null, roots));
        }

        return roots;

        void Add(Root? root)
        {
            if (root is not null)
            {
                roots.Add(root with { Evidence = Evidence(root) });
            }
        }
    }

    /// <summary>Maximum likelihood, as the root that discounts nothing.</summary>
    public Root Maximum()
    {
        var start = model.Distribution.Start(model, false, cancellationToken);
        var maximum = Newton.Minimize(new LikelihoodObjective(model), start, null, cancellationToken);
        double[] weights = [.. y.Select(_ => 1.0)];
        Score(maximum.Theta);
        return new(maximum.Theta, Spread(weights), weights) { Converged = maximum.Converged };
    }

    /// <summary>Reweights from a start to a root. Null if it meets a known root, or discounts more than half of the rows.</summary>
    public Root? Follow(double[] start, double? startSpread, List<Root> known)
    {
        double[] theta = [.. start], weights = new double[model.Rows];
        Score(theta);
        var spread = startSpread ?? (model.Scale is null ? Math.Max(1, 0.6 * Statistics.Mad(scores, 0)) : 1);
        for (var steps = 1; ; steps++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            pearson.Compute(scores, spread, model.Frequencies, weights);
            var moved = scoring.Step(theta, weights) / (spread * spread);
            Score(theta);
            var next = Spread(weights);
            (moved, spread) = (moved + 2 * total * Math.Pow(next / spread - 1, 2), next);
            if (!double.IsFinite(moved) || known.Exists(root => Meets(root, theta, spread)))
            {
                return null;
            }

            if (moved < Tolerance || steps == MaxSteps)
            {
                var isMajority = Count(weights) > total / 2 && TensorPrimitives.Sum<double>(weights) > model.Dimension;
                return isMajority ? new(theta, spread, weights) { Converged = moved < 100 * Tolerance } : null;
            }
        }
    }

    private bool Meets(Root root, double[] theta, double spread) =>
        Math.Abs(root.Scale / spread - 1) < 0.05 && scoring.SquaredErrors(root.Coefficients, theta) < 0.03 * spread * spread;

    private double Count(double[] weights) =>
        model.Frequencies is null ? TensorPrimitives.Sum<double>(weights) : TensorPrimitives.Dot<double>(weights, model.Frequencies);

    private void Score(double[] theta)
    {
        sites.Update(theta, scratch);
        for (var row = 0; row < scores.Length; row++)
        {
            scores[row] = NormalScores.Of(model.Distribution, sites[row], y[row]);
        }
    }

    /// <summary>
    /// The factor by which counts clearly vary more than a family without a scale allows, or else 1. Without it, most rows of
    /// overdispersed data would be taken for outliers.
    /// </summary>
    private double Spread(double[] weights)
    {
        var freedom = Count(weights) - model.Dimension;
        if (model.Scale is not null || freedom < 1)
        {
            return 1;
        }

        var squares = 0.0;
        for (var row = 0; row < scores.Length; row++)
        {
            squares += weights[row] * (model.Frequencies?[row] ?? 1) * scores[row] * scores[row];
        }

        // Nothing up to two standard errors above 1, and all of it far beyond.
        var (variance, chance) = (squares / freedom, 2 * Math.Sqrt(2 / freedom));
        return variance > 1 + chance ? Math.Sqrt(variance - chance * chance / (variance - 1)) : 1;
    }

    /// <summary>Laplace's approximation to the marginal likelihood of the model mixed with outliers. The scores must be the root's.</summary>
    private double Evidence(Root root)
    {
        var (share, sum, od) = (1 - Count(root.Weights) / total, 0.0, 3);
        for (var row = 0; row < y.Length; row++)
        {
            // Efron's double exponential family widens the model by the root's spread.
            var site = sites[row];
            var logDensity = Math.Abs(scores[row]) > 40 * root.Scale
                ? -800
                : model.Distribution.LogDensity(site, [y[row]]) + scores[row] * scores[row] / 2 * (1 - 1 / (root.Scale * root.Scale)) - Math.Log(root.Scale);
            sum += (model.Frequencies?[row] ?? 1) * (share > 0 ? Math.Log((1 - share) * Math.Exp(logDensity) + share * Stray(site, y[row])) : logDensity);
        }

        var information = FisherInformation.At(model, root.Coefficients, root.Weights);
        sum += model.Dimension * Math.Log(root.Scale) - od * Math.Min(1, 10 * (root.Scale - 1)) - 0 * Math.Min(1, share * total);
        sum -= scoring.LogVolume(information);
        return double.IsNaN(sum) || (share > 0 && Separation.FailIfFound(model, new(root.Coefficients) { Covariance = FisherInformation.Covariance(model, root.Coefficients, root.Weights) }) is { Converged: false })
            ? double.NegativeInfinity
            : sum;
    }

    /// <summary>The density of an outlier: any number of successes, or else a log response that is Cauchy about the fit, and flat far out.</summary>
    private double Stray(in Site site, double response)
    {
        if (model.Distribution is BinomialDistribution)
        {
            return 1 / (site.Trials + 1);
        }

        var (shift, c) = (model.Distribution is GammaDistribution ? 0 : 0.5, 2);
        var distance = Math.Log((response + shift) / (Math.Exp(site.Eta[0]) + shift));
        return c / (Math.PI * (c * c + Math.Min(distance * distance, 36)) * (response + shift));
    }
}
