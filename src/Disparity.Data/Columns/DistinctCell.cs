namespace Disparity.Data;

/// <summary>One of the different texts in a column.</summary>
internal sealed class DistinctCell(string text, long line)
{
    public string Text { get; } = text;

    /// <summary>The line on which it first stands; 0 if that is not known.</summary>
    public long Line { get; } = line;

    public int Count { get; set; }

    public WrittenNumber? Number { get; set; }

    /// <summary>Its value in the finished column; null if it is missing.</summary>
    public object? Value { get; set; }

    /// <summary>The text and its line, for messages.</summary>
    public override string ToString() =>
        Findings.Quote(Text) + (Line > 0 ? FormattableString.Invariant($" on line {Line}") : "");
}
