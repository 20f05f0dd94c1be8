using MathNet.Numerics;

namespace Disparity;

/// <summary>A number of rows, and how many of them are marked.</summary>
internal readonly record struct Tally(int Size, int Marked)
{
    public static Tally operator +(Tally a, Tally b) => new(a.Size + b.Size, a.Marked + b.Marked);

    public static Tally operator -(Tally a, Tally b) => new(a.Size - b.Size, a.Marked - b.Marked);

    /// <summary>
    /// Minus the log of the chance that these rows of a whole hold so many of its marks, if marks fall at random
    /// (Fisher's one-sided test). It is 0 unless they hold more than their share.
    /// </summary>
    public double SurpriseIn(Tally whole)
    {
        if ((long)Marked * whole.Size <= (long)Size * whole.Marked)
        {
            return 0;
        }

        var unmarked = whole.Size - whole.Marked;
        var first = SpecialFunctions.BinomialLn(whole.Marked, Marked)
            + SpecialFunctions.BinomialLn(unmarked, Size - Marked)
            - SpecialFunctions.BinomialLn(whole.Size, Size);

        // The later terms, as multiples of the first.
        var sum = 1.0;
        var term = 1.0;
        for (double k = Marked; term > 1e-9 * sum; k++)
        {
            term *= (whole.Marked - k) * (Size - k) / ((k + 1) * (unmarked - Size + k + 1));
            sum += term;
        }

        return -first - Math.Log(sum);
    }
}
