using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// What outliers are expected to look like, for weighing roots. Faults repeat, so each is either a stray or like one met
/// before (a Pólya urn), and they are more common among rows with unusual covariates. It owns scratch space.
/// </summary>
internal sealed class OutlierPrior(int rows)
{
    /// <summary>The leverage credit that does not count, since one far row of skewed covariates may earn it by chance.</summary>
    public const double ChanceCredit = 3;

    private readonly double[] positions = new double[Lanes.Pad(rows)], shares = new double[Lanes.Pad(rows)];
    private int count;
    private double mass;

    /// <summary>The log of the factor by which a discounted row's place in the design makes a fault more likely.</summary>
    /// <param name="weight">Its weight.</param>
    /// <param name="distance">Its leverage against the rows that are kept, as a multiple of their average.</param>
    /// <param name="score">Its residual in standard errors of prediction. A good leverage point has a small one, and gets no credit.</param>
    public static double LeverageCredit(double weight, double distance, double score) =>
        (1 - weight) * Math.Clamp(Math.Abs(score) - 2, 0, 1) * 1.5 * Math.Log(Math.Clamp(distance / 1.5, 1, 20));

    /// <summary>Forgets the outliers met so far.</summary>
    public void Reset()
    {
        Array.Clear(shares, 0, count);
        (count, mass) = (0, 1);
    }

    /// <summary>The density of the next outlier at some position. The row is then remembered as far as it is discounted.</summary>
    /// <param name="position">Where it is.</param>
    /// <param name="weight">Its weight in the root.</param>
    /// <param name="stray">The density of a stray there.</param>
    /// <param name="width">The width of the Cauchy kernel around each earlier outlier.</param>
    /// <param name="peak">That kernel's density at its center.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Next(double position, double weight, double stray, double width, double peak)
    {
        var earlier = Lanes.Read(positions.AsSpan(0, Lanes.Pad(count)));
        var earlierShares = Lanes.Read(shares);
        var (near, inverse) = (Vector<double>.Zero, 1 / width);
        for (var j = 0; j < earlier.Length; j++)
        {
            var gap = (earlier[j] - new Vector<double>(position)) * inverse;
            near += earlierShares[j] / (Vector<double>.One + gap * gap);
        }

        var density = (stray + peak * Vector.Sum(near)) / mass;
        if (weight < 0.98)
        {
            (positions[count], shares[count]) = (position, 1 - weight);
            (count, mass) = (count + 1, mass + 1 - weight);
        }

        return density;
    }
}
