using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Disparity;

/// <summary>
/// Student's t, the alternative to normal errors with outliers. Where the tails thin out gradually no row stands apart, and
/// weights that fall gradually do better. Scales are in units that equal σ for normal errors.
/// </summary>
internal sealed class HeavyTails : IWeighting
{
    // In scales. Rows beyond, at most one in 2,000 under the t distribution, are faults and get no weight.
    private const double Reach = 12;

    // Skewed errors keep nearly full weight on their short side, whose squared scale is this many times the other's.
    // That is a quarter more efficient for exponential, lognormal and Gamma errors alike.
    private const double ShortSide = 3;

    private readonly double squaredScale, squaredBelow, squaredAbove;

    private HeavyTails(double freedom, double squaredScale, double normalVariance, double information, int longSide = 0)
    {
        this.squaredScale = squaredScale;
        squaredBelow = longSide > 0 ? ShortSide * squaredScale : squaredScale;
        squaredAbove = longSide < 0 ? ShortSide * squaredScale : squaredScale;
        Freedom = freedom;
        NormalVariance = normalVariance;
        Information = information;
        LogConstant = SpecialFunctions.GammaLn((freedom + 1) / 2) - SpecialFunctions.GammaLn(freedom / 2) - Math.Log(freedom * Math.PI) / 2;
    }

    /// <summary>The tails of most real measurements.</summary>
    public static HeavyTails Mild { get; } = new(7, 0.81, 0.83716, 0.9) { LeaningVariance = 0.89956 };

    public static HeavyTails Strong { get; } = new(3, 0.62, 0.70105, 0.8) { LeaningVariance = 0.80285 };

    public double Freedom { get; }

    /// <summary>The log density of the standard t distribution at its center.</summary>
    public double LogConstant { get; }

    /// <summary>The share of the normal information that the t distribution has, for equal scales and weights.</summary>
    public double Information { get; }

    public double NormalVariance { get; }

    private double LeaningVariance { get; init; }

    /// <summary>The weights for errors whose tail is long above the fit, if the side is positive, or else below it.</summary>
    public HeavyTails Leaning(int longSide) => new(Freedom, squaredScale, LeaningVariance, Information, longSide);

    /// <summary>The weights of the t likelihood, capped at 1 so that central rows do not count as discounted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        var inverse = 1 / scale;
        for (var i = 0; i < residuals.Length; i += Lanes.Width)
        {
            var z = Lanes.At(residuals, i) * inverse;
            var isBelow = Vector.LessThan(z, Vector<double>.Zero);
            var squared = Vector.ConditionalSelect(isBelow, new(squaredBelow), new Vector<double>(squaredAbove));
            var weight = Vector.MinNative((Freedom + 1) * squared / (Freedom * squared + z * z), Vector<double>.One);
            var isWithin = Vector.LessThan(Vector.Abs(z), new(Reach));
            Lanes.Put(Vector.ConditionalSelect(isWithin, weight, Vector<double>.Zero), weights, i);
        }
    }

    /// <summary>The log density of a score in scales.</summary>
    public double LogDensity(double z) =>
        LogConstant - Math.Log(squaredScale) / 2 - (Freedom + 1) / 2 * Math.Log(1 + z * z / (squaredScale * Freedom));

    /// <summary>The log likelihood of scores in scales, which are overwritten.</summary>
    public double LogLikelihood(Span<double> z)
    {
        Spans.Divide(z, Math.Sqrt(squaredScale), z);
        return StandardLogLikelihood(z) - z.Length * Math.Log(squaredScale) / 2;
    }

    /// <summary>The log likelihood of values of the standard t distribution, which are overwritten.</summary>
    public double StandardLogLikelihood(Span<double> values)
    {
        foreach (ref var value in values)
        {
            value = 1 + value * value / Freedom;
        }

        Spans.Log(values, values);
        return values.Length * LogConstant - (Freedom + 1) / 2 * Spans.Sum(values);
    }
}
