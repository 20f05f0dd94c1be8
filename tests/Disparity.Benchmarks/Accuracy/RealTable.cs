using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>A model of a data set in an R package. The data are exported at run time, and never kept.</summary>
internal sealed record RealTable(string Package, string Name, string Formula, string Family = "gaussian")
{
    /// <summary>The package's data file that holds the set.</summary>
    public string File { get; init; } = Name;

    public FitOptions Options => Draws.Options($"family={Family}");

    public string Label => $"{Name} ({Package}): `{Formula}`" + (Family == "gaussian" ? "" : $", {Family}");

    public static DataFrame Select(DataFrame table, IEnumerable<int> rows) =>
        table[new Int32DataFrameColumn("row", rows)];

    public DataFrame Read(Scratch scratch)
    {
        scratch.R("export.R", Package, File, Name, Formula);
        return DataFile.Read(scratch.PathOf("table.csv"));
    }
}
