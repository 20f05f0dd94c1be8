namespace Disparity;

/// <summary>A next step, for people and as a change to the fit or to a copy of its table.</summary>
/// <param name="Advice">What to do, in a sentence.</param>
/// <param name="Premise">The start of a sentence about having done it, such as "Without those rows".</param>
internal sealed record Remedy(string Advice, string Premise)
{
    /// <summary>Another formula.</summary>
    public string? Formula { get; init; }

    /// <summary>A formula for the scale.</summary>
    public string? Scale { get; init; }

    /// <summary>Whether to give all rows their full weight.</summary>
    public bool IsOrdinaryFit { get; init; }

    /// <summary>Rows to leave out, or whose <see cref="Cells"/> to replace.</summary>
    public int[] Rows { get; init; } = [];

    /// <summary>For each of some columns, the new values at those rows; null to leave the rows out.</summary>
    public IReadOnlyDictionary<string, double[]>? Cells { get; init; }

    public static Remedy LeaveOut(string advice, int[] rows) =>
        new(advice, rows.Length == 1 ? "Without that row" : "Without those rows") { Rows = rows };

    public static Remedy Replace(string advice, int[] rows, IReadOnlyDictionary<string, double[]> cells) =>
        new(advice, "With that corrected") { Rows = rows, Cells = cells };
}
