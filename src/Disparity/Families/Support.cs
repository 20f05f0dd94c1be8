namespace Disparity;

/// <summary>The values that one ordered response can take.</summary>
/// <param name="IsContinuous">Whether it is a measurement. Otherwise it is a whole number.</param>
/// <param name="Least">The lower bound, which a measurement does not reach.</param>
/// <param name="MostPerTrial">The upper bound, for one trial.</param>
internal sealed record Support(bool IsContinuous, double Least, double MostPerTrial)
{
    public static Support Real { get; } = new(true, double.NegativeInfinity, double.PositiveInfinity);

    public static Support Positive { get; } = new(true, 0, double.PositiveInfinity);

    public static Support Counts { get; } = new(false, 0, double.PositiveInfinity);

    public static Support Successes { get; } = new(false, 0, 1);

    public bool IsBoundedAbove => double.IsFinite(MostPerTrial);

    public bool IsBoundedBelow => double.IsFinite(Least);

    public double Most(in Site site) => MostPerTrial * site.Trials;

    /// <summary>A response as a mean for one trial that every link can take. Half a count keeps it off the bounds.</summary>
    public double AsMean(double y, double trials) =>
        IsContinuous ? y : IsBoundedAbove ? (y + 0.5) / (trials + 1) : y + 0.5;

    /// <summary>A measurement on a scale without bounds: its log if it is positive, its logit if it is a share.</summary>
    public double Unbounded(double y) =>
        (IsBoundedBelow ? Math.Log(y - Least) : IsBoundedAbove ? 0 : y) - (IsBoundedAbove ? Math.Log(MostPerTrial - y) : 0);

    /// <summary>The inverse of <see cref="Unbounded"/>.</summary>
    public double Bounded(double value) => IsBoundedBelow
        ? Least + (IsBoundedAbove ? (MostPerTrial - Least) / (1 + Math.Exp(-value)) : Math.Exp(value))
        : IsBoundedAbove ? MostPerTrial - Math.Exp(-value) : value;

    /// <summary>The derivative of <see cref="Unbounded"/>.</summary>
    public double UnboundedSlope(double y) =>
        IsBoundedBelow || IsBoundedAbove ? 1 / (y - Least) + 1 / (MostPerTrial - y) : 1;
}
