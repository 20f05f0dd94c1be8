using System.Runtime.InteropServices;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>In a part of a table, the 1-based number that each row has in the whole. <c>.</c> in a formula leaves it out.</summary>
internal sealed class RowNumberColumn(string name, ReadOnlySpan<int> numbers)
    : Int32DataFrameColumn(
        name, MemoryMarshal.AsBytes(numbers).ToArray(), Validity.AllPresent(numbers.Length), numbers.Length)
{
    /// <summary>The columns of the whole table, if they are known.</summary>
    public IEnumerable<DataFrameColumn>? Whole { get; init; }
}
