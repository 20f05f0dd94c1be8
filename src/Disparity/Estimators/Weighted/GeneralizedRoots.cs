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
    private readonly PearsonWeights pearson = new(disparity, model.Frequencies);
    private readonly LikelihoodStep step = new(model);

    /// <summary>Maximum likelihood and the roots near it and near each start, each with its evidence.</summary>
    public List<Root> Explore(IEnumerable<double[]> starts)
    {
        var (roots, evidence) = (new List<Root>(), new GeneralizedEvidence(model));
        var plain = Maximum();
        Add(plain);
        foreach (var start in starts.Prepend(plain.Coefficients))
        {
            Add(Follow(start, null, roots));
        }

        var best = roots.MaxBy(root => root.Evidence)!;
        Add(Follow(best.Coefficients, best.Scale, roots, GrossOnly.Instance));
        return roots;

        void Add(Root? root)
        {
            if (root is not null)
            {
                roots.Add(evidence.Weigh(root, sites, scores, Math.Max(0, 1 - Count(root.Weights) / total)));
            }
        }
    }

    /// <summary>Maximum likelihood, as the root that discounts nothing.</summary>
    public Root Maximum()
    {
        var start = model.Start(false, cancellationToken);
        var maximum = Newton.Minimize(new LikelihoodObjective(model), start, null, cancellationToken);
        double[] weights = [.. y.Select(_ => 1.0)];
        Score(maximum.Theta);
        return new(maximum.Theta, Spread(weights), weights) { Converged = maximum.Converged };
    }

    /// <summary>Reweights from a start to a root. Null if it meets a known root, or discounts more than half of the rows.</summary>
    public Root? Follow(double[] start, double? startSpread, List<Root> known, IWeighting? weighting = null)
    {
        weighting ??= pearson;
        double[] theta = [.. start], weights = new double[model.Rows];
        Score(theta);
        var spread = startSpread ?? (model.Scale is null ? Math.Max(1, 0.6 * Statistics.Mad(scores, 0)) : 1);
        for (var steps = 1; ; steps++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            weighting.Compute(scores, spread, weights);
            var moved = step.Take(theta, weights) / (spread * spread);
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
                return isMajority ? new(theta, spread, weights) { Converged = moved < 100 * Tolerance, Weighting = weighting } : null;
            }
        }
    }

    public double VarianceFactor(Root root)
    {
        if (root.Weighting is null)
        {
            return 1;
        }

        Score(root.Coefficients);
        return OldSandwich.Factor(root.Weighting, scores, root.Scale, root.Weights, model.Frequencies);
    }

    private bool Meets(Root root, double[] theta, double spread) =>
        Math.Abs(root.Scale / spread - 1) < 0.05 && step.SquaredErrors(root.Coefficients, theta) < 0.03 * spread * spread;

    private double Count(double[] weights) =>
        model.Frequencies is null ? TensorPrimitives.Sum<double>(weights) : TensorPrimitives.Dot<double>(weights, model.Frequencies);

    private void Score(double[] theta)
    {
        sites.Update(theta, scratch);
        for (var row = 0; row < scores.Length; row++)
        {
            var score = model.Distribution.NormalScore(sites[row], y.AsSpan(row, 1));

            // Only a mean that overflows gives no number, and any response is far below that.
            scores[row] = double.IsNaN(score) ? -1e100 : Math.Clamp(score, -1e100, 1e100);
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
}
