namespace Disparity;

/// <summary>What one input adds to the log of the spread: straight lines between knots, and flat beyond them.</summary>
/// <param name="Covariate">The covariate's name; null for the fitted value.</param>
/// <param name="Knots">Rising values of the input. For a factor they are its levels' codes.</param>
/// <param name="Values">The term at each knot.</param>
internal sealed record SpreadTerm(string? Covariate, double[] Knots, double[] Values)
{
    public double At(double input)
    {
        var (knot, share) = Locate(Knots, input);
        return share == 0 ? Values[knot] : Values[knot] + share * (Values[knot + 1] - Values[knot]);
    }

    /// <summary>The knot at or below an input, and how far the input lies toward the next, as a share.</summary>
    public static (int Knot, double Share) Locate(double[] knots, double input)
    {
        if (!(input > knots[0] && input < knots[^1]))
        {
            return (input >= knots[^1] ? knots.Length - 1 : 0, 0);
        }

        var knot = 0;
        for (var length = knots.Length - 1; length > 1; length -= length / 2)
        {
            knot += knots[knot + length / 2] <= input ? length / 2 : 0;
        }

        return (knot, (input - knots[knot]) / (knots[knot + 1] - knots[knot]));
    }
}
