using System.Text;

namespace Disparity.Data;

/// <summary>A text file, with its encoding and separator.</summary>
internal sealed class TextSource : ITableSource
{
    private readonly Stream stream;
    private readonly Encoding encoding;
    private readonly int markLength;
    private readonly char separator;

    public TextSource(Stream stream, ReadOptions options, Findings findings, CancellationToken cancellationToken)
    {
        this.stream = stream;
        (encoding, markLength, Lines) = TextEncoding.Detect(stream, options.Encoding, cancellationToken);
        var sample = Sample();
        separator = options.Separator ?? SeparatorGuess.Declared(sample) ?? SeparatorGuess.From(sample, options);
        if (separator is '"' or '\r' or '\n')
        {
            throw Refusal.Of($"A quote or a line break cannot be the separator. Give another character to --separator.");
        }

        var cells = separator == SeparatorGuess.None ? "one column" : "separator " + ReadCatalog.NameOf(separator);
        findings.Note($"Text in {encoding.WebName}, {cells}.");
        if (options.Encoding is null && encoding.CodePage == TextEncoding.Western && !LooksWestern(sample))
        {
            findings.Warn($"The file is not UTF-8, so it was read as Windows-1252. If its letters look wrong, set --encoding.");
        }
    }

    public long Lines { get; }

    public char? Separator => separator;

    public RowReader Open(long firstLine) => new DelimitedReader(OpenText(), separator);

    /// <summary>Western words have an accent here and there. Other scripts come out as runs of them, and damaged UTF-8 as Ã or Â.</summary>
    private static bool LooksWestern(string sample)
    {
        var run = 0;
        return !sample.AsSpan().ContainsAny('Ã', 'Â') && sample.All(c => (run = char.IsAscii(c) ? 0 : run + 1) < 3);
    }

    private StreamReader OpenText()
    {
        stream.Position = markLength;
        return new(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
    }

    /// <summary>The first whole lines.</summary>
    private string Sample()
    {
        using var text = OpenText();
        var buffer = new char[Math.Min(stream.Length + 1, 1 << 20)];
        var sample = buffer.AsSpan(0, text.ReadBlock(buffer));
        return new(sample.Length == buffer.Length && sample.LastIndexOfAny('\r', '\n') is > 0 and var end ? sample[..end] : sample);
    }
}
