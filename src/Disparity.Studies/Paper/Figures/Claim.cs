using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>Something that the paper says of a figure, turned into a number that must lie above or below a bound.</summary>
/// <param name="Statement">The claim, in our words.</param>
/// <param name="Measure">What the number is.</param>
/// <param name="Bound">The side of a threshold on which the claim holds.</param>
/// <param name="Value">The number.</param>
/// <param name="Error">Its Monte Carlo standard error.</param>
internal sealed record Claim(string Statement, string Measure, Bound Bound, double Value, double Error)
{
    public const string Holds = "holds", Fails = "fails", Undecided = "undecided";

    public const string Rule =
        "The figures have no published numbers, so each claim about them is turned into a number with a bound. The claim holds, or fails, if "
        + "the number is on that side of the bound by more than three Monte Carlo standard errors. Otherwise it is undecided.";

    private const int MostGroups = 20;

    public string Verdict => (Bound.IsLower ? Value - Bound.Threshold : Bound.Threshold - Value) is var lead && lead > 3 * Error ? Holds
        : lead < -3 * Error ? Fails
        : Undecided;

    /// <summary>Computes the number, and its error by the jackknife over groups of replicates, which suits any function of them.</summary>
    public static Claim Check(string statement, string measure, Bound bound, SimulatedCells cells, Func<SimulatedCells, double> compute)
    {
        var groups = Math.Min(MostGroups, cells.Replicates);
        var partial = Moments.Of([.. Enumerable.Range(0, groups).Select(group => compute(cells.Without(group, groups)))]);
        return new(statement, measure, bound, compute(cells), partial.MeanError * (groups - 1));
    }

    /// <summary>A table of verdicts. The measures follow as notes, since they would make it too wide.</summary>
    public static Report Describe(IReadOnlyList<Claim> claims)
    {
        var table = new ReportTable()
            .AddText("The paper says", claims.Select((claim, index) => $"({NumberText.Count(index + 1)}) {claim.Statement}"))
            .AddNumbers("Ours", claims.Select(claim => claim.Value), 3)
            .AddNumbers("±", claims.Select(claim => claim.Error), 3)
            .AddText("Bound", claims.Select(claim => claim.Bound.ToString()))
            .AddText("Verdict", claims.Select(claim => claim.Verdict));
        table.Highlighted.UnionWith(claims.Index().Where(claim => claim.Item.Verdict == Fails).Select(claim => claim.Index));
        return claims.Index().Aggregate(
            new Report().AddTable(table), (report, claim) => report.AddNote($"({NumberText.Count(claim.Index + 1)}) {claim.Item.Measure}."));
    }
}

/// <summary>One side of a threshold.</summary>
internal readonly record struct Bound(double Threshold, bool IsLower)
{
    public static Bound Above(double threshold) => new(threshold, true);

    public static Bound Below(double threshold) => new(threshold, false);

    public override string ToString() => (IsLower ? "> " : "< ") + NumberText.Short(Threshold);
}
