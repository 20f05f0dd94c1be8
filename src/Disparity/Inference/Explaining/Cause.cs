namespace Disparity;

/// <summary>A <see cref="Finding"/> before its remedy has been tried.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Columns">The columns that it names.</param>
/// <param name="Rows">The unusual rows that it explains, among the fit's.</param>
/// <param name="Statement">What was found, in a sentence.</param>
/// <param name="Remedy">What to do.</param>
/// <param name="Evidence">The log of the factor by which it passes the threshold of chance.</param>
internal sealed record Cause(
    FindingKind Kind, IReadOnlyList<string> Columns, int[] Rows, string Statement, Remedy Remedy, double Evidence)
{
    /// <summary>All the rows that it speaks of, which later findings leave aside.</summary>
    public int[] Scope { get; init; } = Rows;

    /// <summary>The gathering that it tells of, if it is one.</summary>
    public Gathering? Gathering { get; init; }

    /// <summary>The repair that it tells of, if it is one.</summary>
    public Repair? Repair { get; init; }

    public string Text => $"{Statement} {Remedy.Advice}";
}
