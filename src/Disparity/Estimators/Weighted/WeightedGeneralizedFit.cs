using System.Numerics.Tensors;

namespace Disparity;

/// <summary>The weighted method for the binomial, Poisson, negative binomial and Gamma families.</summary>
internal sealed class WeightedGeneralizedFit(Model model, DisparityMeasure disparity, CancellationToken cancellationToken)
{
    private const double SpreadToWarn = 1.2;

    public Solution Solve()
    {
        if (!disparity.IgnoresFarOutliers)
        {
            return new MaximumLikelihoodEstimator().Fit(model, new(), cancellationToken);
        }

        var rows = WeightedEstimator.ComparisonRows(model.Mean.Count);
        var sample = model.Rows > rows ? model.Select(SpanningSample.Rows(model.Mean.Z, rows)) : model;
        var blend = new RootBlend(new GeneralizedRoots(sample, disparity, cancellationToken).Explore(GeneralizedStarts.For(sample, cancellationToken)), SquaredErrors);
        if (sample.Rows < model.Rows)
        {
            var whole = new GeneralizedRoots(model, disparity, cancellationToken);
            blend.Continue(whole.Follow(blend.Best.Coefficients, blend.Best.Scale, []) ?? whole.Maximum());
        }

        var (weights, spread) = (blend.Weights(), blend.Average(root => root.Scale));
        var solution = MaximumLikelihoodEstimator.Maximize(model, blend.Best.Coefficients, weights, cancellationToken);
        var covariance = FisherInformation.Covariance(model, solution.Theta, weights);
        for (var j = 0; j < covariance.Columns; j++)
        {
            TensorPrimitives.Multiply(covariance.Column(j), spread * spread, covariance.Column(j));
        }

        blend.AddDisagreement(solution.Theta[..model.Mean.Count], covariance);
        return solution with
        {
            Converged = solution.Converged && blend.Converged,
            Covariance = covariance,
            Warnings = [.. SpreadWarning(spread), .. blend.Warnings(model.Frequencies)],
        };

        double SquaredErrors(Root root, double[] gap)
        {
            var information = FisherInformation.At(sample, root.Coefficients, root.Weights);
            var mean = Enumerable.Range(0, model.Mean.Count);
            return mean.Sum(j => gap[j] * mean.Sum(k => information[j * gap.Length + k] * gap[k])) / (root.Scale * root.Scale);
        }
    }

    private IEnumerable<FitWarning> SpreadWarning(double spread) => spread > SpreadToWarn
        ? [Refusal.Warning(
            WarningKind.PoorFit,
            $"The counts are overdispersed: even without the outliers their variance is about {spread * spread:G3} times the model's. The weights and standard errors allow for that. {(model.Distribution is PoissonDistribution ? "Try the negative-binomial family." : "Look for a missing term or grouping.")}")]
        : [];
}
