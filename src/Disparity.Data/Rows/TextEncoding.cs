using System.Text;
using System.Text.Unicode;

namespace Disparity.Data;

/// <summary>Finds a file's encoding, and counts its lines in the same pass.</summary>
internal static class TextEncoding
{
    public const int Western = 1252;

    public static (Encoding Encoding, int MarkLength, long Lines) Detect(Stream stream, string? name, CancellationToken cancellationToken)
    {
        var buffer = new byte[1 << 16];
        stream.Position = 0;
        var head = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        var (marked, markLength) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => ("utf-8", 3),
            [0xFF, 0xFE, 0, 0, ..] => ("utf-32", 4),
            [0, 0, 0xFE, 0xFF, ..] => ("utf-32BE", 4),
            [0xFF, 0xFE, ..] => ("utf-16", 2),
            [0xFE, 0xFF, ..] => ("utf-16BE", 2),
            _ => (name ?? UnmarkedUtf16(head), 0),
        };
        var encoding = marked is null ? null : Named(marked);
        var (lines, isUtf8, hasZeros) = Survey(stream, buffer, cancellationToken);
        if (hasZeros && encoding is not (UnicodeEncoding or UTF32Encoding))
        {
            throw Refusal.Of($"The file holds binary data, not a table. Save or export it as CSV or .xlsx.");
        }

        return (encoding ?? Named(isUtf8 ? "utf-8" : "windows-1252"), markLength, lines);
    }

    /// <summary>In UTF-16, every digit and separator has a zero byte on the same side.</summary>
    private static string? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        head = head[..Math.Min(head.Length, 2048)];
        Span<int> zeros = [0, 0];
        for (var i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        return zeros[1] > (head.Length / 8) + (10 * zeros[0]) ? "utf-16" : zeros[0] > (head.Length / 8) + (10 * zeros[1]) ? "utf-16BE" : null;
    }

    private static (long Lines, bool IsUtf8, bool HasZeros) Survey(Stream stream, byte[] buffer, CancellationToken cancellationToken)
    {
        var (feeds, returns, isUtf8, hasZeros) = (0L, 0L, true, false);
        stream.Position = 0;
        while (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // A full block gives back its last character, which may be cut in two.
            var end = count;
            if (count == buffer.Length)
            {
                do
                {
                    end--;
                }
                while (end > count - 4 && (buffer[end] & 0xC0) == 0x80);
                stream.Position -= count - end;
            }

            var block = buffer.AsSpan(0, end);
            feeds += block.Count((byte)'\n');
            returns += block.Count((byte)'\r');
            isUtf8 &= Utf8.IsValid(block);
            hasZeros |= block.Contains((byte)0);
        }

        return (Math.Max(feeds, returns) + 1, isUtf8, hasZeros);
    }

    private static Encoding Named(string name)
    {
        var (encoder, decoder) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        try
        {
            return name.ToLowerInvariant() switch
            {
                "utf-8" or "utf8" => new UTF8Encoding(false, throwOnInvalidBytes: true),
                _ => CodePage(name.Replace('_', '-')) ?? CodePage(name) ?? Encoding.GetEncoding(name, encoder, decoder),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Refusal.Of($"There is no encoding '{name}'. Give --encoding a name such as utf-8, utf-16, windows-1250 or shift_jis.");
        }

        Encoding? CodePage(string page) => CodePagesEncodingProvider.Instance.GetEncoding(
            page.StartsWith("cp125", StringComparison.OrdinalIgnoreCase) ? "windows-" + page[2..] : page, encoder, decoder);
    }
}
