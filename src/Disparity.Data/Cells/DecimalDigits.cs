using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Disparity.Data;

/// <summary>
/// Reads all the digits of a number at once, in vector code. A loop over them spends most of its time on guessing
/// wrongly where they end.
/// </summary>
internal static class DecimalDigits
{
    /// <summary>How many characters are looked at. They end with the number, so most of them precede it.</summary>
    public const int Window = Width + 1;

    private const int Width = 32;

    // Three groups of eight digits are read, and 64 bits hold any 19 digits.
    private const int MostDigits = 24;
    private const uint GroupBase = 100_000_000;
    private const uint TopGroupLimit = 1000;

    public static bool IsFast => Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian;

    /// <summary>Reads the end of a text, if that is digits with at most one other character among them.</summary>
    /// <param name="text">At least a <see cref="Window"/> of text.</param>
    /// <param name="length">The length of the end.</param>
    /// <param name="mantissa">The digits, as a whole number.</param>
    /// <param name="decimals">How many of them follow the other character; −1 if there is none.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<char> text, int length, out ulong mantissa, out int decimals)
    {
        ref var window = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text[^Window..]));
        var digits = DigitValues(ref window, 1);
        var isOther = Vector256.GreaterThan(digits, Vector256.Create((byte)9)) & Last(length);
        var others = isOther.ExtractMostSignificantBits();
        var marks = BitOperations.PopCount(others);
        var after = BitOperations.LeadingZeroCount(others);

        // The digits before the mark are taken from one place earlier, which closes the gap.
        digits = Vector256.ConditionalSelect(Last(after), digits, DigitValues(ref window, 0)) & Last(length - marks);

        // Neighbors are joined into numbers of two digits, then four, then eight.
        var pairs = (digits.AsUInt16() & Vector256.Create((ushort)0xFF)) * 10 + (digits.AsUInt16() >> 8);
        var fours = (pairs.AsUInt32() & Vector256.Create(0xFFFFu)) * 100 + (pairs.AsUInt32() >> 16);
        var eights = fours * 10_000 + (fours.AsUInt64() >> 32).AsUInt32();
        mantissa = ((ulong)eights[2] * GroupBase + eights[4]) * GroupBase + eights[6];
        decimals = marks == 0 ? -1 : after;
        return marks <= 1 && length > marks && length <= MostDigits && eights[2] < TopGroupLimit;
    }

    /// <summary>Each character's value as a digit, which is above 9 if it is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> DigitValues(ref ushort text, nuint first) =>
        Vector256.NarrowWithSaturation(
            Vector256.LoadUnsafe(ref text, first), Vector256.LoadUnsafe(ref text, first + Width / 2))
        - Vector256.Create((byte)'0');

    /// <summary>A mask of the last so many places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Last(int count) =>
        Vector256.GreaterThan(Vector256<sbyte>.Indices, Vector256.Create((sbyte)(Width - 1 - count))).AsByte();
}
