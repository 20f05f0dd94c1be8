namespace Disparity;

/// <summary>Keeps track of which rows of the data are used, and why the others are not.</summary>
internal sealed class RowFilter(int total)
{
    private const int RowsListed = 5;

    private readonly OrderedDictionary<string, int> causes = [];
    private Dictionary<int, string>? reasons;
    private bool[]? marked;
    private int[]? kept;
    private int[]? chosen;

    public int Count => kept?.Length ?? total;

    /// <summary>The rows of the subset that cannot be used.</summary>
    public int Dropped => Chosen - Count;

    /// <summary>The number of rows outside the subset.</summary>
    public int Excluded => total - Chosen;

    /// <summary>The positions in the data of the rows that are used; null if all are.</summary>
    public int[]? Positions => kept;

    private int Chosen => chosen?.Length ?? total;

    /// <summary>Keeps the rows where a condition is 1. Those where it is NaN count as dropped.</summary>
    public void Choose(double[] condition)
    {
        kept = chosen = [.. Enumerable.Range(0, total).Where(row => condition[row] != 0)];
        Mark("missing in the subset's condition", Gather.Rows(condition, chosen), double.IsNaN);
        DropMarked();
    }

    /// <summary>The 0-based position in the data of a row that is used.</summary>
    public int Position(int row) => kept?[row] ?? row;

    /// <summary>The first reason why the row at a position in the data is not used; null if it is.</summary>
    public string? ReasonUnused(int position)
    {
        var isUsed = kept is null || Array.BinarySearch(kept, position) >= 0;
        return isUsed ? null : reasons?.GetValueOrDefault(position) ?? "outside the subset";
    }

    public void MarkNonFinite(string name, double[] values, bool isComputed)
    {
        // A sum is finite only if all its terms are, and it is the quickest pass.
        if (!double.IsFinite(Spans.Sum(values)))
        {
            Mark($"{(isComputed ? "undefined" : "missing")} in {name}", values, double.IsNaN);
            Mark($"infinite in {name}", values, double.IsInfinity);
        }
    }

    public void Mark(string cause, double[] values, Predicate<double> isUnusable)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            if (isUnusable(values[i]))
            {
                (marked ??= new bool[values.Length])[i] = true;
                (reasons ??= []).TryAdd(Position(i), cause);
                count++;
            }
        }

        if (count > 0)
        {
            causes[cause] = causes.GetValueOrDefault(cause) + count;
        }
    }

    /// <summary>Drops the marked rows. Returns the indices, among the rows used until now, of those that remain; null if all do.</summary>
    public int[]? DropMarked()
    {
        if (marked is not { } dropped)
        {
            return null;
        }

        int[] remaining = [.. Enumerable.Range(0, Count).Where(row => !dropped[row])];
        (kept, marked) = (Array.ConvertAll(remaining, Position), null);
        return Count > 0
            ? remaining
            : throw Refusal.Of(
                $"No row is left after dropping those with missing or unusable values: {Causes()}. Fill them in, or leave those terms out.");
    }

    /// <param name="label">The name of the row at a position in the data.</param>
    public FitWarning Warning(Func<int, string> label)
    {
        var positions = (chosen ?? Enumerable.Range(0, total))
            .Where(position => Array.BinarySearch(kept!, position) < 0)
            .Take(RowsListed);
        var rows = string.Join(", ", positions.Select(label)) + (Dropped > RowsListed ? ", ..." : "");
        var (verb, noun) = Dropped == 1 ? ("was", "row") : ("were", "rows");
        return Refusal.Warning(
            WarningKind.DroppedRows,
            $"{Dropped} of {Chosen} rows {verb} dropped for missing or unusable values ({noun} {rows}): {Causes()}.");
    }

    private string Causes() =>
        string.Join(", ", causes.Select(cause => FormattableString.Invariant($"{cause.Value} {cause.Key}")));
}
