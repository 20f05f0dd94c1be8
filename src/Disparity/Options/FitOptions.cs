namespace Disparity;

/// <summary>The choices behind a fit. Each has the same name, in kebab case, in magic commands and on the command line.</summary>
public sealed record FitOptions
{
    /// <summary>The distribution of the response.</summary>
    public Family Family { get; init; } = Family.Gaussian;

    /// <summary>The link from the mean to the linear predictor; the family's usual one if null.</summary>
    public Link? Link { get; init; }

    /// <summary>The trials of a binomial model; one if null, unless the response is <c>cbind(successes, failures)</c>.</summary>
    public Trials? Trials { get; init; }

    /// <summary>A one-sided formula for the log of the scale, such as <c>~ x2</c>; a constant scale if null.</summary>
    public string? Scale { get; init; }

    /// <summary>
    /// A one-sided formula for the log odds of an extra zero, such as <c>~ x2</c>; no extra zeros if null. Its coefficients
    /// follow the others, with names such as <c>zeros:x2</c>.
    /// </summary>
    public string? Zeros { get; init; }

    /// <summary>
    /// Parameters and their starting values, such as <c>a=1, b=0.5</c>. With them, the right side of the formula is a
    /// nonlinear curve, such as <c>a * exp(b * x)</c>.
    /// </summary>
    public string? Start { get; init; }

    /// <summary>
    /// A column of prior weights. As in R, they are precisions (inverse relative variances) in Gaussian and Gamma models,
    /// and frequencies in the others.
    /// </summary>
    public string? Weights { get; init; }

    /// <summary>
    /// A column of survey weights: how many units of the population each row stands for. Only their ratios matter.
    /// </summary>
    public string? SamplingWeights { get; init; }

    /// <summary>One or two columns within whose groups the rows may be correlated. The standard errors allow for it.</summary>
    public IReadOnlyList<string>? Cluster { get; init; }

    /// <summary>A column that orders the rows in time. The standard errors allow for correlation between near rows.</summary>
    public string? Serial { get; init; }

    /// <summary>Where the standard errors come from. If null, the sandwich for the weighted method and the model for ml.</summary>
    public StandardErrors? StandardErrors { get; init; }

    /// <summary>A column to add to the linear predictor, as <c>offset()</c> in the formula does.</summary>
    public string? Offset { get; init; }

    /// <summary>A condition that chooses the rows to fit, such as <c>age >= 18</c>. They keep their numbers.</summary>
    public string? Subset { get; init; }

    /// <summary>A column whose values name the rows in diagnostics and charts.</summary>
    public string? Labels { get; init; }

    /// <summary>The estimator. If null, <see cref="Method.Weighted"/> where it applies, else the paper's method that suits the model.</summary>
    public Method? Method { get; init; }

    /// <summary>What the default method estimates where sound rows differ in spread, or have long tails.</summary>
    public Target Target { get; init; }

    /// <summary>The disparity to minimize.</summary>
    public DisparityMeasure Disparity { get; init; } = DisparityMeasure.Ned;

    /// <summary>How a kernel method combines the disparities at different covariate values.</summary>
    public Average Average { get; init; }

    /// <summary>The covariates of the smooth mean that centers the density; all if null.</summary>
    public IReadOnlyList<string>? CenterOn { get; init; }

    /// <summary>The covariates that the density is conditioned on; all if null.</summary>
    public IReadOnlyList<string>? ConditionOn { get; init; }

    /// <summary>The components of a vector response to center; all the continuous ones if null.</summary>
    public IReadOnlyList<string>? CenterResponses { get; init; }

    /// <summary>How the bandwidths that are not fixed are chosen.</summary>
    public BandwidthRule BandwidthRule { get; init; }

    /// <summary>A fixed bandwidth for the smooth mean, in standard deviations of each continuous covariate.</summary>
    public double? CenteringBandwidth { get; init; }

    /// <summary>A fixed bandwidth for conditioning, in standard deviations of each continuous covariate.</summary>
    public double? ConditioningBandwidth { get; init; }

    /// <summary>
    /// A fixed bandwidth for the response, in its own units. For a vector response it is that of the first continuous
    /// component, and the others follow in proportion to their spread.
    /// </summary>
    public double? ResponseBandwidth { get; init; }

    /// <summary>The kernel for covariates and response.</summary>
    public SmoothingKernel Kernel { get; init; }

    /// <summary>The smoother that centers the density.</summary>
    public Centering Centering { get; init; }

    /// <summary>How a kernel method integrates over a continuous response.</summary>
    public Integration Integration { get; init; }

    /// <summary>The number of draws at each row under <see cref="Integration.MonteCarlo"/>.</summary>
    public int Draws { get; init; } = 101;

    /// <summary>The seed of Monte Carlo integration, and of a bootstrap that is given none.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The confidence level of the intervals.</summary>
    public double Level { get; init; } = 0.95;
}
