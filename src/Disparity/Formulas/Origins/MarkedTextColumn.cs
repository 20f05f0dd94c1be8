using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Text with a special meaning, which it keeps when its table is filtered, sorted, joined or copied.</summary>
internal abstract class MarkedTextColumn(string name, IEnumerable<string?> values) : StringDataFrameColumn(name, values)
{
    /// <summary>A column of the same meaning that holds other rows.</summary>
    protected abstract MarkedTextColumn With(IEnumerable<string?> values);

    protected override DataFrameColumn CloneImplementation(long numberOfNullsToAppend) =>
        With((StringDataFrameColumn)base.CloneImplementation(numberOfNullsToAppend));

    protected override DataFrameColumn CloneImplementation(
        DataFrameColumn mapIndices, bool invertMapIndices = false, long numberOfNullsToAppend = 0) =>
        With((StringDataFrameColumn)base.CloneImplementation(mapIndices, invertMapIndices, numberOfNullsToAppend));
}
