using System.Reflection;
using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Studies;

/// <summary>The paper's tables and figures as a <see cref="Reproduction"/> recomputed them.</summary>
public sealed class ReproductionResult
{
    internal ReproductionResult(int requested, int completed, int bootstrap, int seed, IReadOnlyList<Exhibit> exhibits)
    {
        (Requested, Completed, Bootstrap, Seed, Exhibits) = (requested, completed, bootstrap, seed, exhibits);
        Warnings =
        [
            .. Replication.WarnIfShort(completed, requested),
            .. exhibits.SelectMany(exhibit => exhibit.Warnings.Select(warning => $"{exhibit.Name}: {warning}")),
        ];
    }

    /// <summary>The number of data sets that was asked for.</summary>
    public int Requested { get; }

    /// <summary>The number of data sets behind the results.</summary>
    public int Completed { get; }

    /// <summary>The number of bootstrap samples for each fit.</summary>
    public int Bootstrap { get; }

    /// <summary>The seed.</summary>
    public int Seed { get; }

    /// <summary>Whether the run ended early, and how many fits failed or gave a warning.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The release that computes the results, without the commit that a build appends.</summary>
    internal static string Version { get; } =
        typeof(Regression).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    internal IReadOnlyList<Exhibit> Exhibits { get; }

    /// <summary>
    /// Every number of the tables, with the columns <c>table</c>, <c>method</c>, <c>parameter</c>, <c>statistic</c>, <c>paper</c>,
    /// <c>ours</c>, <c>error</c> (ours), <c>tolerance</c> (the largest difference that agrees) and <c>verdict</c>.
    /// </summary>
    public DataFrame Numbers()
    {
        var rows = Exhibits.SelectMany(exhibit => exhibit.Numbers.Select(number => (exhibit.Name, Number: number))).ToList();
        return new(
            new StringDataFrameColumn("table", rows.Select(row => row.Name)),
            new StringDataFrameColumn("method", rows.Select(row => row.Number.Method)),
            new StringDataFrameColumn("parameter", rows.Select(row => row.Number.Parameter)),
            new StringDataFrameColumn("statistic", rows.Select(row => row.Number.Statistic)),
            Frames.Numbers("paper", rows.Select(row => row.Number.Paper)),
            Frames.Numbers("ours", rows.Select(row => row.Number.Ours)),
            Frames.Numbers("error", rows.Select(row => row.Number.Error)),
            Frames.Numbers("tolerance", rows.Select(row => row.Number.Tolerance)),
            new StringDataFrameColumn("verdict", rows.Select(row => row.Number.Verdict)));
    }

    /// <summary>
    /// Every claim about the figures, with the columns <c>figure</c>, <c>claim</c>, <c>measure</c>, <c>bound</c>, <c>ours</c>,
    /// <c>error</c> and <c>verdict</c>.
    /// </summary>
    public DataFrame Claims()
    {
        var rows = Exhibits.SelectMany(exhibit => exhibit.Claims.Select(claim => (exhibit.Name, Claim: claim))).ToList();
        return new(
            new StringDataFrameColumn("figure", rows.Select(row => row.Name)),
            new StringDataFrameColumn("claim", rows.Select(row => row.Claim.Statement)),
            new StringDataFrameColumn("measure", rows.Select(row => row.Claim.Measure)),
            new StringDataFrameColumn("bound", rows.Select(row => row.Claim.Bound.ToString())),
            Frames.Numbers("ours", rows.Select(row => row.Claim.Value)),
            Frames.Numbers("error", rows.Select(row => row.Claim.Error)),
            new StringDataFrameColumn("verdict", rows.Select(row => row.Claim.Verdict)));
    }

    /// <summary>Shows the rules, a count of the verdicts, and each table and figure.</summary>
    public Report ToReport() => ReproductionReport.Create(this);

    /// <summary>Returns the report as text.</summary>
    public override string ToString() => ToReport().ToText();
}
