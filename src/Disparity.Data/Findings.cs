namespace Disparity.Data;

/// <summary>What the reader has to tell about a file.</summary>
internal sealed class Findings
{
    /// <summary>What it detected.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Guesses that change which rows and values are read.</summary>
    public List<string> Warnings { get; } = [];

    public void Note(FormattableString text) => Notes.Add(FormattableString.Invariant(text));

    public void Warn(FormattableString text) => Warnings.Add(FormattableString.Invariant(text));

    /// <summary>A cell or name as a message shows it: in quotes, on one line, and short.</summary>
    public static string Quote(string text) =>
        "'" + string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 60 ? "...'" : "'");

    public static string Lines(IReadOnlyList<long> lines) => lines.Count == 1
        ? FormattableString.Invariant($"line {lines[0]}")
        : "lines " + string.Join(", ", lines.Take(5)) + (lines.Count > 5 ? FormattableString.Invariant($" and {lines.Count - 5:N0} more") : "");
}
