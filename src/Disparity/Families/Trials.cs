namespace Disparity;

/// <summary>The number of trials behind each binomial response: one number, or the name of a column.</summary>
public readonly record struct Trials
{
    private Trials(int? count, string? column) => (Count, Column) = (count, column);

    /// <summary>The number of trials in every row, or null if a column holds them.</summary>
    public int? Count { get; }

    /// <summary>The column that holds each row's trials, or null if they are all the same.</summary>
    public string? Column { get; }

    /// <summary>The same number of trials in every row.</summary>
    public static implicit operator Trials(int count) => new(count, null);

    /// <summary>The trials in the named column.</summary>
    public static implicit operator Trials(string column) => new(null, column);

    /// <summary>Returns the number or the column's name.</summary>
    public override string ToString() => Column ?? FormattableString.Invariant($"{Count}");
}
