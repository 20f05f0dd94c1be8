using System.Numerics.Tensors;

namespace Disparity;

/// <summary>The weighted method for the binomial, Poisson, negative binomial and Gamma families.</summary>
internal sealed class WeightedGeneralizedFit(Model model, DisparityMeasure disparity, CancellationToken cancellationToken)
{
    private const double Overdispersed = 1.2;

    // The rows on which the roots are compared.
    private readonly Model sample = WeightedEstimator.ComparisonRows(model.Mean.Z) is { } rows ? model.Select(rows) : model;

    public Solution Solve()
    {
        double[][] starts = [.. GeneralizedStarts.For(sample, cancellationToken)];
        return double.IsNegativeInfinity(starts.FirstOrDefault()?[^1] ?? 0) ? ExactSolution(starts[0]) : Solve(starts);
    }

    /// <summary>Fits from given starts, without a search.</summary>
    public Solution Solve(params double[][] starts)
    {
        var roots = new GeneralizedRoots(sample, disparity, cancellationToken);
        var blend = new RootBlend(roots.Explore(starts));
        var factor = blend.Average(roots.VarianceFactor);
        if (sample.Rows < model.Rows)
        {
            var whole = new GeneralizedRoots(model, disparity, cancellationToken);
            blend.Continue(whole.Follow(blend.Best.Coefficients, blend.Best.Scale, []) ?? whole.Maximum());
        }

        var (weights, spread) = (blend.Weights(), blend.Average(root => root.Scale));
        var solution = MaximumLikelihoodEstimator.Maximize(model, blend.Best.Coefficients, weights, cancellationToken);

        // A spread that is estimated costs degrees of freedom, and maximum likelihood understates it.
        var kept = TensorPrimitives.Sum<double>(LikelihoodObjective.Combine(model.Frequencies, weights));
        var freedom = Math.Max(1, kept - model.Mean.Count);
        var covariance = FisherInformation.Covariance(model, solution.Theta, weights);
        for (var j = 0; j < covariance.Columns; j++)
        {
            TensorPrimitives.Multiply(covariance.Column(j), factor * (model.Scale is null ? spread * spread : kept / freedom), covariance.Column(j));
        }

        blend.AddDisagreement(solution.Theta[..model.Mean.Count], covariance);
        return solution with
        {
            Converged = solution.Converged && blend.Converged,
            Covariance = covariance,
            Overdispersion = spread,
            DegreesOfFreedom = model.Scale is not null || spread > Overdispersed ? freedom : double.PositiveInfinity,
            Warnings = [.. SpreadWarning(spread), .. blend.Warnings(model.Frequencies)],
            CreateReplicator = () => WeightedBootstrap.Generalized(model, disparity, solution.Theta, weights, spread > Overdispersed),
        };
    }

    /// <summary>A Gamma model whose surface passes through most of the rows.</summary>
    private Solution ExactSolution(double[] theta)
    {
        var residuals = GeneralizedStarts.OnLinkScale(model);
        var rounding = Rounding.Of(residuals);
        new ScaleDescent(model.Mean.Z, residuals, GeneralizedStarts.ExactScale).Polish(new(theta[..^1], 0)).Coefficients.CopyTo(theta, 0);
        RowKernels.Residuals(model.Mean.Z, residuals, theta, residuals);
        return new(theta)
        {
            Covariance = new(theta.Length, theta.Length),
            RowWeights = Array.ConvertAll(residuals, residual => Math.Abs(residual) < 100 * GeneralizedStarts.ExactScale ? 1.0 : 0),
            Warnings = [LinearProblem.ExactFitWarning(), .. rounding.Warnings()],
        };
    }

    private IEnumerable<FitWarning> SpreadWarning(double spread)
    {
        if (spread > Overdispersed)
        {
            var remedy = model.Distribution is PoissonDistribution ? "Try the negative-binomial family." : "Look for a missing term or grouping.";
            yield return Refusal.Warning(
                WarningKind.PoorFit,
                $"The counts are overdispersed: even without the outliers their variance is about {spread * spread:0.#} times the model's. The weights and standard errors allow for that. {remedy}");
        }
    }
}
