namespace Disparity;

/// <summary>
/// A disparity ∫ C(δ) φ between a density estimate f and a model φ, where δ = f/φ − 1 is the Pearson residual.
/// Every C is standardized to C(0) = C′(0) = 0 and C″(0) = 1, which leaves the estimate unchanged.
/// </summary>
public abstract class DisparityMeasure
{
    private protected DisparityMeasure(string name) => Name = name;

    /// <summary>The negative exponential disparity, which resists both outliers and inliers.</summary>
    public static DisparityMeasure Ned { get; } = new NegativeExponential();

    /// <summary>Twice the squared Hellinger distance, which resists outliers but is sensitive to inliers.</summary>
    public static DisparityMeasure Hellinger { get; } = new CressieRead("hellinger", -0.5);

    /// <summary>The Kullback–Leibler divergence, whose minimum is the maximum-likelihood fit to f. Not robust.</summary>
    public static DisparityMeasure KullbackLeibler { get; } = new LikelihoodDisparity();

    /// <summary>The name in commands and reports.</summary>
    public string Name { get; }

    /// <summary>Whether a point's influence vanishes as it moves away from the model.</summary>
    internal virtual bool IgnoresFarOutliers => true;

    /// <summary>The power of f that the integrand follows where f is small. The lower it is, the more a kernel's tails matter.</summary>
    internal virtual double TailPower => 1;

    /// <summary>A member of Cressie and Read's family: −0.5 is Hellinger, 0 Kullback–Leibler, and 1 Pearson's chi-squared.</summary>
    /// <param name="lambda">The power, above −1. Only negative powers are robust.</param>
    public static DisparityMeasure PowerDivergence(double lambda) => lambda switch
    {
        -0.5 => Hellinger,
        > -1e-6 and < 1e-6 => KullbackLeibler,
        > -1 and <= 2 => new CressieRead(FormattableString.Invariant($"power:{lambda}"), lambda),
        _ => throw Refusal.Of(
            $"The power of a power divergence must be above -1 and at most 2, but it is {lambda}. "
            + $"From -1 down, any gap in the data is infinitely far from the model. Try -0.5."),
    };

    /// <summary>A disparity of your own. Its derivatives are found numerically.</summary>
    /// <param name="name">The name to show in reports.</param>
    /// <param name="c">A convex function of δ ≥ −1 that is finite at −1 and curved at 0. It is called from several threads.</param>
    public static DisparityMeasure FromFunction(string name, Func<double, double> c)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(c);
        return new CustomDisparity(name, c);
    }

    /// <summary>The standardized function C.</summary>
    /// <param name="delta">The Pearson residual, −1 or more.</param>
    public abstract double C(double delta);

    /// <summary>Lindsay's residual adjustment function A(δ) = (1 + δ) C′(δ) − C(δ). Maximum likelihood has A(δ) = δ.</summary>
    /// <param name="delta">The Pearson residual, −1 or more.</param>
    public abstract double ResidualAdjustment(double delta);

    /// <summary>Returns the name.</summary>
    public override string ToString() => Name;

    /// <summary>The share of a point's likelihood score that the disparity keeps.</summary>
    internal double Weight(double delta) =>
        delta <= 0 ? 1 : Math.Clamp((ResidualAdjustment(Math.Min(delta, 1e100)) + 1) / (Math.Min(delta, 1e100) + 1), 0, 1);

    /// <summary>A′(δ), for a positive δ.</summary>
    internal virtual double AdjustmentSlope(double delta)
    {
        var nudge = 1e-3 * (1 + delta);
        return (ResidualAdjustment(delta + nudge) - ResidualAdjustment(delta - nudge)) / (2 * nudge);
    }

    /// <summary>
    /// The integrand at some nodes, less multiples of f and φ (which integrate to constants) so that it vanishes wherever
    /// f does. Only the support of f then needs nodes. Every span is padded to whole <see cref="Lanes"/>.
    /// </summary>
    /// <param name="mass">The probability that f gives each node.</param>
    /// <param name="logModel">The log of the probability that φ gives it.</param>
    /// <param name="value">Receives the integrand.</param>
    /// <param name="slope">Receives its derivative in log φ.</param>
    /// <param name="curvature">Receives its second derivative in log φ.</param>
    internal abstract void Evaluate(
        ReadOnlySpan<double> mass, ReadOnlySpan<double> logModel, Span<double> value, Span<double> slope, Span<double> curvature);
}
