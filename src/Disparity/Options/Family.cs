namespace Disparity;

/// <summary>The distribution of the response given the covariates.</summary>
public sealed class Family
{
    internal Family(string name, Func<ModelFrame, FitOptions, BoundResponse> bind) => (Name, Bind) = (name, bind);

    /// <summary>Normal responses with a linear mean. The scale is the standard deviation.</summary>
    public static Family Gaussian { get; } = new("gaussian", (frame, _) => GaussianDistribution.Bind(frame))
    {
        Links = [Link.Identity, Link.Log, Link.Inverse],
        TakesZeros = true,
        TakesCurve = true,
    };

    /// <summary>A two-valued response, or successes out of <see cref="FitOptions.Trials"/>, or <c>cbind(successes, failures)</c>.</summary>
    public static Family Binomial { get; } = new("binomial", BindBinomial)
    {
        Links = [Link.Logit, Link.Probit, Link.Cloglog, Link.Log, Link.Identity],
        HasTrials = true,
    };

    /// <summary>Counts, or amounts from 0 up. The default link is the log.</summary>
    public static Family Poisson { get; } = new("poisson", (frame, _) => PoissonDistribution.Bind(frame))
    {
        Links = [Link.Log, Link.Identity, Link.Sqrt],
        TakesZeros = true,
    };

    /// <summary>Counts with variance μ + σ²μ². The default link is the log.</summary>
    public static Family NegativeBinomial { get; } = new("negative-binomial", (frame, _) => NegativeBinomialDistribution.Bind(frame))
    {
        Links = [Link.Log, Link.Identity, Link.Sqrt],
        TakesZeros = true,
    };

    /// <summary>Positive responses with standard deviation σμ. The default link is the log.</summary>
    public static Family Gamma { get; } = new("gamma", (frame, _) => GammaDistribution.Bind(frame))
    {
        Links = [Link.Log, Link.Inverse, Link.Identity],
        TakesZeros = true,
    };

    /// <summary>
    /// Ordered levels, by proportional odds: a positive slope favors the higher levels. The thresholds between the levels
    /// follow the slopes, with names such as <c>low|medium</c>. To set the order, write <c>factor(y, levels = c(...))</c>.
    /// </summary>
    public static Family Ordinal { get; } = new("ordinal", (frame, options) => OrdinalDistribution.Bind(frame, options.Link ?? Link.Logit))
    {
        Links = [Link.Logit, Link.Probit, Link.Cloglog],
    };

    /// <summary>A categorical response: the log odds of each level against the first. Give a table's counts as weights.</summary>
    public static Family Multinomial { get; } = new("multinomial", (frame, _) => MultinomialDistribution.Bind(frame));

    /// <summary>
    /// Several normal responses, as in <c>cbind(y1, y2) ~ x</c>. Each has its own coefficients. The term <c>y2~y1</c> is the slope of
    /// one's deviation on an earlier one's, and each scale is what remains given the earlier responses.
    /// </summary>
    public static Family MultivariateNormal { get; } = new("multivariate-normal", (frame, _) => MultivariateNormalDistribution.Bind(frame));

    /// <summary>
    /// A discrete and a continuous response, as in <c>cbind(d, y) ~ x</c>. The first is logistic if two-valued and Poisson otherwise.
    /// The second is normal given the first, whose effect on it is the term <c>y~d</c>.
    /// </summary>
    public static Family Joint { get; } = new("joint", (frame, _) => JointDistribution.Bind(frame));

    /// <summary>The name in commands and reports.</summary>
    public string Name { get; }

    /// <summary>The families that commands can name.</summary>
    internal static IReadOnlyList<Family> BuiltIn =>
        [Gaussian, Binomial, Poisson, NegativeBinomial, Gamma, Ordinal, Multinomial, MultivariateNormal, Joint];

    internal Func<ModelFrame, FitOptions, BoundResponse> Bind { get; }

    /// <summary>Whether the response counts successes, and so takes the option for trials.</summary>
    internal bool HasTrials { get; private init; }

    /// <summary>The links that it takes, with the default first.</summary>
    internal IReadOnlyList<Link> Links { get; init; } = [];

    /// <summary>Whether it takes a formula for extra zeros.</summary>
    internal bool TakesZeros { get; private init; }

    /// <summary>Whether its mean may be a nonlinear curve.</summary>
    internal bool TakesCurve { get; private init; }

    /// <summary>Normal errors around a mean function of your own, such as <c>(x, b) => b[0] * x[0] / (b[1] + x[0])</c>.</summary>
    /// <param name="mean">The mean.</param>
    /// <param name="parameters">Each parameter's name and starting value.</param>
    /// <param name="gradient">The mean's derivatives; found numerically if null.</param>
    public static Family Nonlinear(MeanFunction mean, IEnumerable<(string Name, double Start)> parameters, MeanGradient? gradient = null)
    {
        ArgumentNullException.ThrowIfNull(mean);
        var function = new UserFunction(
            (_, x, theta) => mean(x, theta), gradient is null ? null : (_, x, theta, result) => gradient(x, theta, result), parameters);
        return new("nonlinear", (frame, _) => NonlinearDistribution.Bind(frame, function));
    }

    /// <summary>Any distribution of one response, given by its log density. Let a parameter that must be positive stand for its log.</summary>
    /// <param name="logDensity">The log density, with its normalizing constant. Its support must not depend on the parameters.</param>
    /// <param name="parameters">Each parameter's name and starting value.</param>
    /// <param name="discrete">Whether the response is a count, so that the function is a log probability.</param>
    /// <param name="gradient">The log density's derivatives; found numerically if null.</param>
    public static Family FromLogDensity(
        LogDensityFunction logDensity,
        IEnumerable<(string Name, double Start)> parameters,
        bool discrete = false,
        LogDensityGradient? gradient = null)
    {
        ArgumentNullException.ThrowIfNull(logDensity);
        const string Name = "custom";
        var function = new UserFunction(logDensity, gradient, parameters);
        return new(Name, (frame, _) =>
        {
            var response = ResponseChecks.Single(frame, Name);
            var y = discrete
                ? ResponseChecks.Counts(frame, response, Name, "Leave out discrete for a measurement.")
                : ResponseChecks.Numbers(response, Name);
            return new(new LogDensityDistribution(function, discrete, y), Matrix.FromColumn(y));
        });
    }

    /// <summary>Returns the name.</summary>
    public override string ToString() => Name;

    /// <summary>The link that some options choose, or the default; null if the family has no choice.</summary>
    internal Link? LinkIn(FitOptions options) => options.Link ?? (Links.Count > 0 ? Links[0] : null);

    // The distribution has these two links of its own, and takes the others by way of the logit.
    private static BoundResponse BindBinomial(ModelFrame frame, FitOptions options) =>
        BinomialDistribution.Bind(frame, options.Link == Link.Probit ? Link.Probit : Link.Logit, options.Trials);
}
