using System.Runtime.CompilerServices;

namespace Disparity.Data;

/// <summary>The user's own spellings of a missing value. One that is a number, such as -999, also matches -999.0.</summary>
internal sealed class MissingValues
{
    private readonly string[] spellings;
    private readonly double[] codes;

    public MissingValues(IReadOnlyList<string> declared)
    {
        spellings = [.. declared];
        var numbers = new List<double>();
        foreach (var spelling in spellings)
        {
            if (PlainNumber.TryParse(spelling, out var code, out _))
            {
                numbers.Add(code);
            }
        }

        codes = [.. numbers];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsCode(double value) => codes.Length > 0 && codes.AsSpan().Contains(value);

    public bool IsDeclared(ReadOnlySpan<char> cell)
    {
        foreach (var spelling in spellings)
        {
            if (cell.SequenceEqual(spelling))
            {
                return true;
            }
        }

        return codes.Length > 0 && PlainNumber.TryParse(cell, out var value, out _) && IsCode(value);
    }
}
