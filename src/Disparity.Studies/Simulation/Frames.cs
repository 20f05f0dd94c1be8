using Microsoft.Data.Analysis;

namespace Disparity.Studies;

/// <summary>Builds the columns of result tables.</summary>
internal static class Frames
{
    /// <summary>A column in which NaN is missing.</summary>
    public static DoubleDataFrameColumn Numbers(string name, IEnumerable<double> values) =>
        new(name, values.Select(value => double.IsNaN(value) ? (double?)null : value));
}
