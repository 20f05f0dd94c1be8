using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A column that the reader kept as text because it could not be sure of its values. Only using it is an error.</summary>
internal sealed class UnusableColumn(string name, IEnumerable<string?> values, string reason) : StringDataFrameColumn(name, values)
{
    /// <summary>The refusal to give: the column, line and value, and the remedy.</summary>
    public string Reason { get; } = reason;
}
