namespace Disparity;

/// <summary>The model φ(y | x, θ), seen through its linear predictors. Immutable, and safe to share between threads.</summary>
internal abstract class ResponseDistribution
{
    /// <summary>Spans up to this length go on the stack.</summary>
    protected const int StackLimit = 256;

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>For each component of the response, whether it is continuous.</summary>
    public abstract IReadOnlyList<bool> IsContinuous { get; }

    /// <summary>Whether prior weights divide the variance. Otherwise they are frequencies.</summary>
    public virtual bool WeightsArePrecisions => false;

    /// <summary>Whether <see cref="MoveResidual"/> works, so that residuals can be resampled.</summary>
    public virtual bool HasExchangeableResiduals => false;

    /// <summary>The number of values that <see cref="Mean"/> gives.</summary>
    public virtual int MeanCount => IsContinuous.Count;

    /// <summary>The log density, −∞ outside the support.</summary>
    public abstract double LogDensity(in Site site, ReadOnlySpan<double> y);

    /// <summary>The log density on a scale that sites of different spread share, so that a low value marks an outlier.</summary>
    public virtual double RelativeLogDensity(in Site site, ReadOnlySpan<double> y) => LogDensity(site, y);

    /// <summary>Overwrites the gradient and the Hessian (row by row) of the log density in the linear predictors.</summary>
    public abstract void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian);

    /// <summary>Overwrites the Fisher information for the linear predictors (row by row).</summary>
    public abstract void Information(in Site site, Span<double> information);

    /// <summary>The mean of each component; for a categorical response, each level's probability.</summary>
    public abstract void Mean(in Site site, Span<double> mean);

    public abstract void Sample(in Site site, Rng rng, Span<double> y);

    /// <summary>
    /// A θ from which maximum likelihood can be found. If <paramref name="robust"/>, one that outliers do not move, where that is possible.
    /// </summary>
    public abstract double[] Start(Model model, bool robust, CancellationToken cancellationToken);

    /// <summary>Replaces a response at one site with the one that has the same standardized residual at another.</summary>
    public virtual void MoveResidual(in Site from, in Site to, Span<double> y) => throw new NotSupportedException();

    /// <summary>The log density at many nodes, laid out one after another. Nodes without mass may be skipped and given −∞.</summary>
    public virtual void LogDensities(in Site site, ReadOnlySpan<double> nodes, ReadOnlySpan<double> mass, Span<double> result)
    {
        var width = nodes.Length / result.Length;
        for (var j = 0; j < result.Length; j++)
        {
            result[j] = mass[j] > 0 ? LogDensity(site, nodes.Slice(j * width, width)) : double.NegativeInfinity;
        }
    }

    /// <summary>
    /// The chain rule over many nodes: overwrites the gradient and Hessian, in the linear predictors, of a sum of functions
    /// of the log densities whose first and second derivatives are given.
    /// </summary>
    public virtual void Chain(
        in Site site,
        ReadOnlySpan<double> nodes,
        ReadOnlySpan<double> slope,
        ReadOnlySpan<double> curvature,
        Span<double> gradient,
        Span<double> hessian)
    {
        var (size, width) = (gradient.Length, nodes.Length / slope.Length);
        Span<double> scratch = size + hessian.Length <= StackLimit ? stackalloc double[size + hessian.Length] : new double[size + hessian.Length];
        Span<double> score = scratch[..size], second = scratch[size..];
        gradient.Clear();
        hessian.Clear();
        for (var j = 0; j < slope.Length; j++)
        {
            // Skipping nodes of no consequence also skips those outside the support, where the derivatives do not exist.
            if (Math.Abs(slope[j]) + Math.Abs(curvature[j]) < 1e-12)
            {
                continue;
            }

            Derivatives(site, nodes.Slice(j * width, width), score, second);
            for (var k = 0; k < size; k++)
            {
                gradient[k] += slope[j] * score[k];
                for (var l = 0; l < size; l++)
                {
                    hessian[k * size + l] += curvature[j] * score[k] * score[l] + slope[j] * second[k * size + l];
                }
            }
        }
    }
}
