using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>A first look at a table.</summary>
public static class Descriptions
{
    /// <summary>
    /// Summarizes each column. Missing values are counted and left out, and quartiles are those of R's default.
    /// </summary>
    public static TableDescription Describe(this DataFrame data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new(data);
    }
}
