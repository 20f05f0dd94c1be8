using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A column that the reader kept as text, being unsure of its values. Only using it is an error.</summary>
internal sealed class UnusableColumn(string name, IEnumerable<string?> values, string reason)
    : MarkedTextColumn(name, values)
{
    /// <summary>The refusal to give: the column, line and value, and the remedy.</summary>
    public string Reason { get; } = reason;

    /// <summary>Null if no reading of the cells can settle the doubt, as with a duplicate name.</summary>
    public ColumnOrigin? Origin { get; set; }

    /// <summary>Whether the only doubt is some cells that are not numbers, which as.numeric() may drop.</summary>
    public bool HasStrayText { get; init; }

    /// <summary>Its present rows, read afresh: those that raised the doubt may be corrected or gone by now.</summary>
    public DataFrameColumn Settled() => Origin?.Reread?.Invoke(Name, this, null) ?? this;

    protected override MarkedTextColumn With(IEnumerable<string?> values) =>
        new UnusableColumn(Name, values, Reason) { Origin = Origin, HasStrayText = HasStrayText };
}
