namespace Disparity.Reporting;

/// <summary>One of some <see cref="RowGroups"/>, with its name in the legend.</summary>
internal sealed record RowGroup(int Index, string? Name, string Color, int[] Rows)
{
    /// <summary>Its name on hover, which differs for one of the rare levels that share an entry of the legend.</summary>
    public string? Level { get; init; } = Name;

    /// <summary>Whether it is one of those rare levels, whose curves stay in the background.</summary>
    public bool IsRare => Level != Name;
}
