namespace Disparity.Studies;

/// <summary>Where the bandwidths of a contaminated data set come from.</summary>
internal enum BandwidthSource
{
    /// <summary>The data before contamination, as in the paper.</summary>
    Clean,

    /// <summary>The contaminated data, by the paper's rule.</summary>
    Contaminated,

    /// <summary>The contaminated data, by our default rule.</summary>
    Robust,
}

/// <summary>How many errors are replaced, by what value, and whether near x1 = −0.5 or at random.</summary>
internal readonly record struct Outliers(bool IsLocal, int Count, double Position);

/// <summary>The settings of Figures 1 and 2, and the place of each estimate in a replicate's array.</summary>
internal static class ContaminationGrid
{
    public static IReadOnlyList<int> Counts { get; } = [1, 3, 5, 10];

    public static IReadOnlyList<double> Positions { get; } = [3, 5, 10, 15];

    /// <summary>No outliers, and then every combination.</summary>
    public static IReadOnlyList<Outliers> Settings { get; } =
    [
        default,
        .. from isLocal in (bool[])[false, true]
           from count in Counts
           from position in Positions
           select new Outliers(isLocal, count, position),
    ];

    public static int Parameters => PaperDesign.Parameters.Count;

    public static int CellsPerSource => Settings.Count * PaperMethods.Linear.Count * Parameters;

    public static int Cell(BandwidthSource source, Outliers outliers, string method, int parameter)
    {
        var setting = Settings.Index().First(each => each.Item == outliers).Index;
        var column = PaperMethods.Linear.Index().First(each => each.Item.Name == method).Index;
        return (int)source * CellsPerSource + (setting * PaperMethods.Linear.Count + column) * Parameters + parameter;
    }
}
