namespace Disparity;

/// <summary>Rows among which marks are too common for chance.</summary>
/// <param name="Conditions">What the rows have in common: one condition, or two.</param>
/// <param name="Places">Those that were sampled, by their places in the sample.</param>
/// <param name="Surprise">Minus the log of the chance of so many marks.</param>
/// <param name="Evidence">The surprise, less the charge for the search.</param>
internal sealed record Gathering(IReadOnlyList<Condition> Conditions, int[] Places, double Surprise, double Evidence)
{
    public bool IsRun => Conditions[0].Column.Name == Clue.RowOrder;

    /// <summary>For a run or a range, a rare value that all its marked rows share, if there is one.</summary>
    public Condition? Shared { get; init; }

    /// <summary>The columns that it names.</summary>
    public IReadOnlyList<string> Columns => IsRun ? [] : [.. Conditions.Select(condition => condition.Column.Name)];

    /// <summary>Such as "where lab is 'C' and night is 'yes'".</summary>
    public string Where => "where " + string.Join(" and ", Conditions.Select(condition => condition.Words));

    /// <summary>The same in the language of formulas; null if that would be too long.</summary>
    public string? Expression => Conditions.All(condition => condition.IsShort)
        ? string.Join(" & ", Conditions.Select(condition => condition.Expression))
        : null;

    /// <summary>The option that leaves its rows out; null if that would be too long.</summary>
    public string? Subset =>
        Expression is null ? null : $"--subset \"{string.Join(" | ", Conditions.Select(condition => condition.Negation))}\"";

    /// <summary>Its open rows, sampled or not.</summary>
    public int[] RowsIn(MarkedRows rows, FitColumns columns)
    {
        Predicate<int>[] tests = [.. Conditions.Select(condition => condition.On(columns.Whole(condition.Column.Name)))];
        return rows.OpenRows(row => tests[0](row) && tests[^1](row));
    }
}
