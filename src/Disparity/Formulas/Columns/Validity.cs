namespace Disparity;

/// <summary>The bitmaps in which a DataFrame's columns mark the rows that are not null.</summary>
internal static class Validity
{
    public static byte[] AllPresent(int rows)
    {
        var bits = new byte[(rows + 7) / 8];
        bits.AsSpan().Fill(byte.MaxValue);
        if (rows % 8 > 0)
        {
            bits[^1] = (byte)((1 << (rows % 8)) - 1);
        }

        return bits;
    }

    public static bool IsPresent(ReadOnlySpan<byte> bits, int row) => (bits[row >> 3] >> (row & 7) & 1) != 0;

    public static void MarkNull(Span<byte> bits, int row) => bits[row >> 3] &= (byte)~(1 << (row & 7));
}
