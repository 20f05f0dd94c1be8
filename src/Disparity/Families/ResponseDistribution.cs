namespace Disparity;

/// <summary>The model φ(y | x, θ), seen through its linear predictors. Immutable, and safe to share between threads.</summary>
internal abstract partial class ResponseDistribution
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

    /// <summary>The link from the mean to the first predictor; null if that predictor alone does not fix the mean.</summary>
    public virtual LinkFunction? Link => null;

    /// <summary>The mean as a nonlinear function of the first predictors; null if it is not one.</summary>
    public virtual ParametricFunction? Curve => null;

    /// <summary>The open range of the first predictor in which the link gives a valid mean.</summary>
    public virtual (double Least, double Most) PredictorRange => (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>
    /// For an ordered response, the names of the cuts between its levels; otherwise null. In θ the first cut is zero and
    /// the mean has an intercept. They are reported the other way round.
    /// </summary>
    public virtual IReadOnlyList<string>? Thresholds => null;

    /// <summary>Whether the response is a measurement that is also exactly zero with some probability.</summary>
    public virtual bool HasPointMass => false;

    /// <summary>Whether <c>ml</c> takes its covariance from the observed information, as R does for this model.</summary>
    public virtual bool UsesObservedInformation => false;

    /// <summary>The levels of a categorical response, whose means are their probabilities; otherwise null.</summary>
    public virtual IReadOnlyList<string>? Levels => null;

    /// <summary>Whether the response is one number, normal about its mean, with the last predictor as its log scale.</summary>
    public virtual bool HasNormalErrors => false;

    /// <summary>Whether the response is normal about its first predictor, so that least squares fits it.</summary>
    public bool IsLinearNormal => HasNormalErrors && Link == LinkFunction.Identity;

    /// <summary>Whether a <see cref="NormalScore"/> tells high from low. Otherwise it is a distance, and never negative.</summary>
    public virtual bool HasSignedScores => false;

    /// <summary>Whether the moments come from tabulating the density, so that they are slow and may not exist.</summary>
    public virtual bool IsTabulated => false;

    /// <summary>
    /// Whether only the mean and the shape of the variance are modeled, as for amounts under the Poisson family. There is then
    /// no likelihood, and nothing to draw from.
    /// </summary>
    public virtual bool IsQuasi => false;

    /// <summary>Whether the expected information is a sum over responses, so that on large data the observed stands in.</summary>
    public virtual bool HasCostlyInformation => IsTabulated;

    /// <summary>Whether the standard deviation is a multiple of the mean, and <c>ml</c> estimates it as R's glm does.</summary>
    public virtual bool HasRelativeScale => false;

    /// <summary>The warning for a scale that tends to zero, where the family then becomes a simpler one; otherwise null.</summary>
    public virtual string? VanishingScaleAdvice => null;

    /// <summary>Whether one of the means is a probability.</summary>
    public virtual bool IsProbability(int mean) => Levels is not null;

    /// <summary>What the exponential of a difference in one predictor is called, if it is a ratio; otherwise null.</summary>
    public virtual string? RatioName(int predictor) =>
        predictor > 0 ? null
        : Link == LinkFunction.Logit ? "odds ratio"
        : Link == LinkFunction.Cloglog ? "hazard ratio"
        : Link != LinkFunction.Log ? null
        : IsProbability(0) ? "risk ratio"
        : IsContinuous[0] ? "ratio of means"
        : "rate ratio";

    /// <summary>How far a response lies in the tail, exactly.</summary>
    public abstract ResponseTail Tail(in Site site, ReadOnlySpan<double> y);

    /// <summary>A residual whose size is about that of a standard normal one. It must be quick, and may be approximate.</summary>
    public virtual double NormalScore(in Site site, ReadOnlySpan<double> y) => Tail(site, y).Evidence;

    /// <summary>The distribution of one component on its own; null if it has no order.</summary>
    public virtual IMargin? Margin(int component) => null;

    /// <summary>The response seen as a fault, for judging whether it is one.</summary>
    public abstract Fault AsFault(in Site site, ReadOnlySpan<double> y);

    /// <summary>The log density with the mean at the response, from which deviances are measured; NaN if there is none.</summary>
    public virtual double SaturatedLogDensity(in Site site, ReadOnlySpan<double> y) => Levels is null ? double.NaN : 0;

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

    /// <summary>Sets values from which maximum likelihood can be found. Zeros do for a response with few values.</summary>
    public virtual void Start(IStartingValues start)
    {
    }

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
