using MathNet.Numerics;

namespace Disparity;

/// <summary>A response seen as a fault: where it lies among other faults, and how probable a fault is there.</summary>
/// <param name="Position">Its place, on a scale where a fault that repeats lands in the same place.</param>
/// <param name="Stray">The density, on that scale, of a fault like no other.</param>
/// <param name="Width">The width of the Cauchy kernel within which a fault repeats.</param>
/// <param name="Peak">That kernel's density at its center.</param>
/// <param name="LogJacobian">The log of the factor from a density on that scale to a density of the response.</param>
internal readonly record struct Fault(double Position, double Stray, double Width, double Peak, double LogJacobian)
{
    // In standard deviations. Strays are Cauchy, but flat far out, so a gross outlier costs no more than a large one.
    private const double StrayWidth = 5;
    private const double StrayCap = 40;

    // The inverse of the share of that Cauchy distribution outside the core of the model, where faults cannot show.
    private const double OutsideCore = 1.25;

    // In standard deviations: how closely a measurement's fault repeats, such as a wrong unit or a shifted batch.
    private const double RepeatWidth = 0.35;

    // In log units, the same for a stray count: it is typically off by a factor of 7, and flat beyond one of 400.
    private const double CountWidth = 2;
    private const double CountCap = 6;

    // Levels and proportions repeat exactly, as all successes or none do.
    private const double Exactly = 1e-9;

    /// <summary>The place of a vector, which stands in for <see cref="Position"/>; null for one number.</summary>
    public double[]? Coordinates { get; private init; }

    /// <summary>A measurement that lies so many standard deviations from its mean.</summary>
    public static Fault Measured(double distance, double logJacobian) =>
        new(distance, StrayAt(distance), RepeatWidth, 1 / (Math.PI * RepeatWidth), logJacobian);

    /// <summary>The density of a stray measurement, in standard deviations.</summary>
    public static double StrayAt(double distance) =>
        OutsideCore * StrayWidth / Math.PI / (StrayWidth * StrayWidth + Math.Min(distance * distance, StrayCap * StrayCap));

    /// <summary>A vector of independent residuals in standard deviations, whose scales have some log product.</summary>
    public static Fault OfVector(double[] residuals, double logVolume)
    {
        // A stray lies in any direction, and a repeat within a standard deviation under the multivariate Cauchy kernel.
        var distance = Statistics.Norm(residuals);
        var half = residuals.Length / 2.0;
        var logSurface = half * Math.Log(Math.PI) - SpecialFunctions.GammaLn(half) + (2 * half - 1) * Math.Log(distance);
        var logPeak = SpecialFunctions.GammaLn(half + 0.5) - (half + 0.5) * Math.Log(Math.PI);
        var peak = Math.Exp(Math.Min(logPeak + logSurface, 600));
        return new(distance, StrayAt(distance), 1, peak, -logSurface - logVolume) { Coordinates = residuals };
    }

    /// <summary>A count without an upper bound.</summary>
    public static Fault Counted(double count, double mean)
    {
        var distance = Math.Min(Math.Abs(Math.Log((count + 0.5) / (mean + 0.5))), CountCap);
        var stray = CountWidth / (Math.PI * (CountWidth * CountWidth + distance * distance) * (count + 0.5));
        // On the scale where Poisson counts have a variance of 1, they repeat as closely as measurements do. Crediting exact
        // repeats would take the heaps of counts that were rounded or grouped for faults.
        var root = Math.Sqrt(count + 0.375);
        return new(2 * root, stray, RepeatWidth, Math.Min(1, 1 / (Math.PI * RepeatWidth * root)), 0);
    }

    /// <summary>One of so many values, each as likely a fault as another.</summary>
    public static Fault Chosen(double value, double choices) => new(value, 1 / choices, Exactly, 1, 0);
}
