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
        var (blend, factor) = Blend(starts);
        var spread = blend.Average(root => root.Scale);
        var isOverdispersed = spread > Overdispersed;
        var weights = isOverdispersed && model.Distribution is PoissonDistribution ? NegativeBinomialWeights() : blend.Weights();
        var solution = MaximumLikelihoodEstimator.Maximize(model, blend.Best.Coefficients, weights, cancellationToken);

        // A spread that is estimated costs degrees of freedom, and maximum likelihood understates it.
        var kept = TensorPrimitives.Sum<double>(LikelihoodObjective.Combine(model.Frequencies, weights));
        var (freedom, hasSpread) = (Math.Max(1, kept - model.Mean.Count), model.Scale is not null || isOverdispersed);
        var covariance = isOverdispersed
            ? OldSandwich.Empirical(model, solution.Theta, weights, spread)
            : InverseInformation(solution.Theta, weights);
        factor *= model.Scale is not null ? kept / freedom : isOverdispersed ? 1 : spread * spread;
        for (var j = 0; j < covariance.Columns; j++)
        {
            TensorPrimitives.Multiply(covariance.Column(j), factor, covariance.Column(j));
        }

        if (!isOverdispersed)
        {
            blend.AddDisagreement(solution.Theta[..model.Mean.Count], covariance);
        }

        return solution with
        {
            Converged = solution.Converged && blend.Converged,
            Covariance = covariance,
            Overdispersion = spread,
            DegreesOfFreedom = hasSpread ? freedom : double.PositiveInfinity,
            Warnings = isOverdispersed ? [SpreadWarning(spread)] : [.. blend.Warnings(model.Frequencies)],
            CreateReplicator = () => WeightedBootstrap.Generalized(model, disparity, solution.Theta, weights, isOverdispersed),
        };
    }

    /// <summary>The weighed roots, and the factor by which their weights raise the variance.</summary>
    private (RootBlend Blend, double Factor) Blend(IEnumerable<double[]> starts)
    {
        var roots = new GeneralizedRoots(sample, disparity, cancellationToken);
        var blend = new RootBlend(roots.Explore(starts));
        var factor = blend.Average(roots.VarianceFactor);
        if (sample.Rows < model.Rows)
        {
            var whole = new GeneralizedRoots(model, disparity, cancellationToken);
            blend.Continue(whole.Follow(blend.Best.Coefficients, blend.Best.Scale, []) ?? whole.Maximum());
        }

        return (blend, factor);
    }

    /// <summary>Extra spread mostly grows with the mean. Judged by one factor, the largest counts would go, and flatten the slopes.</summary>
    private double[] NegativeBinomialWeights()
    {
        var parameter = NegativeBinomialDistribution.Instance.Parameters[1];
        var constant = Design.Constant([.. Enumerable.Repeat(1.0, model.Rows)]);
        var scale = new Predictor(parameter, constant, new(constant.Matrix, true), model.Mean.Count);
        var counts = model with { Distribution = NegativeBinomialDistribution.Instance, Predictors = [model.Mean, scale] };
        var wider = new WeightedGeneralizedFit(counts, disparity, cancellationToken);
        return wider.Blend(GeneralizedStarts.For(wider.sample, cancellationToken)).Blend.Weights();
    }

    private Matrix InverseInformation(double[] theta, double[] weights)
    {
        // The negative binomial's expected information is a sum over counts for every row, and on large data the observed is as good.
        if (model.Distribution is NegativeBinomialDistribution && sample.Rows < model.Rows)
        {
            var observed = new double[theta.Length * theta.Length];
            new LikelihoodObjective(model, weights).Evaluate(theta, new double[theta.Length], observed);
            if (Cholesky.Invert(observed, theta.Length) is { } inverse)
            {
                return inverse;
            }
        }

        return FisherInformation.Covariance(model, theta, weights);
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

    private FitWarning SpreadWarning(double spread)
    {
        var remedy = model.Distribution is PoissonDistribution ? "Try the negative-binomial family." : "Look for a missing term or grouping.";
        return Refusal.Warning(
            WarningKind.PoorFit,
            $"The counts are overdispersed: even without the outliers their variance is about {spread * spread:0.#} times the model's. "
            + $"The weights and standard errors allow for that. {remedy}");
    }
}
