using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>What one input adds to the log of the spread: straight lines between knots, and flat beyond them.</summary>
/// <param name="Covariate">The covariate's name; null for the fitted value.</param>
/// <param name="Knots">Rising values of the input. For a factor they are its levels' codes.</param>
/// <param name="Values">The term at each knot.</param>
internal sealed record SpreadTerm(string? Covariate, double[] Knots, double[] Values)
{
    // With more knots, as a factor has, a search for each input beats a pass over the knots.
    private const int FewKnots = 16;

    /// <summary>Adds the values of straight lines between some knots at each of some inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Interpolate(double[] knots, double[] values, double[] inputs, double[] sums)
    {
        if (knots.Length > FewKnots)
        {
            for (var row = 0; row < inputs.Length; row++)
            {
                sums[row] += At(knots, values, inputs[row]);
            }

            return;
        }

        Span<double> slopes = stackalloc double[FewKnots];
        for (var k = 1; k < knots.Length; k++)
        {
            slopes[k] = (values[k] - values[k - 1]) / (knots[k] - knots[k - 1]);
        }

        for (var row = 0; row < inputs.Length; row += Lanes.Width)
        {
            var input = Lanes.At(inputs, row);
            var sum = Lanes.At(sums, row) + new Vector<double>(values[0]);
            for (var k = 1; k < knots.Length; k++)
            {
                var start = new Vector<double>(knots[k - 1]);
                var raised = Vector.ConditionalSelect(Vector.GreaterThan(input, start), input, start);
                sum += (Vector.MinNative(raised, new(knots[k])) - start) * slopes[k];
            }

            Lanes.Put(sum, sums, row);
        }
    }

    public double At(double input) => At(Knots, Values, input);

    /// <summary>The value of straight lines between some rising knots, which are flat beyond them.</summary>
    public static double At(double[] knots, double[] values, double input)
    {
        var (knot, share) = Locate(knots, input);
        return share == 0 ? values[knot] : values[knot] + share * (values[knot + 1] - values[knot]);
    }

    /// <summary>The knot at or below an input, and how far the input lies toward the next, as a share.</summary>
    private static (int Knot, double Share) Locate(double[] knots, double input)
    {
        if (!(input > knots[0] && input < knots[^1]))
        {
            return (input >= knots[^1] ? knots.Length - 1 : 0, 0);
        }

        var knot = Selection.LastAtMost(knots, input);
        return (knot, (input - knots[knot]) / (knots[knot + 1] - knots[knot]));
    }
}
