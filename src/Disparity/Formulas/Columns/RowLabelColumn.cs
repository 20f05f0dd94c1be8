using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A file's unnamed first column. It labels the rows in diagnostics, and <c>.</c> in a formula leaves it out.</summary>
internal sealed class RowLabelColumn(string name, IEnumerable<string?> values) : StringDataFrameColumn(name, values);
