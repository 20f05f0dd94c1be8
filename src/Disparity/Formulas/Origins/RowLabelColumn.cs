namespace Disparity;

/// <summary>A file's unnamed first column. It labels the rows in diagnostics, and <c>.</c> leaves it out.</summary>
internal sealed class RowLabelColumn(string name, IEnumerable<string?> values) : MarkedTextColumn(name, values)
{
    protected override MarkedTextColumn With(IEnumerable<string?> values) => new RowLabelColumn(Name, values);
}
