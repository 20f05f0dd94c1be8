using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>Lays out a reproduction: the verdicts first, then each table and figure.</summary>
internal static class ReproductionReport
{
    public static Report Create(ReproductionResult result)
    {
        var report = new Report("Reproduction of Hooker (2016)").AddFacts(
            ("Data sets", NumberText.Count(result.Completed)),
            ("Bootstrap samples", result.Exhibits.Any(exhibit => exhibit.Numbers.Count > 0) ? NumberText.Count(result.Bootstrap) : null),
            ("Seed", FormattableString.Invariant($"{result.Seed}")),
            ("Version of Disparity", ReproductionResult.Version));
        foreach (var warning in Replication.WarnIfShort(result.Completed, result.Requested))
        {
            report.AddWarning(warning);
        }

        AddTally(report, result, "Table", ComparedNumber.Rule, [ComparedNumber.Agrees, ComparedNumber.Close, ComparedNumber.Differs],
            exhibit => exhibit.Numbers.Where(number => !number.IsVariant).Select(number => number.Verdict));
        AddTally(report, result, "Figure", Claim.Rule, [Claim.Holds, Claim.Undecided, Claim.Fails],
            exhibit => exhibit.Claims.Select(claim => claim.Verdict));
        if (result.Completed < PaperDesign.Replicates || result.Bootstrap is not (0 or PaperDesign.BootstrapSamples))
        {
            report.AddNote("The paper has 5,000 data sets and 100 bootstrap samples. A smaller run has larger errors, "
                + "so it finds fewer of the differences.");
        }

        report.AddNote(
            "HD is Hellinger distance and NED the negative exponential disparity: uncentered, centered (.c), "
            + "homoscedastic (.h) or marginal (.m). "
            + "Lik and LR are maximum likelihood, Hub is Huber's estimator and G–Y Gervini and Yohai's. The weighted method is our default, "
            + "and is not in the paper. Each ± is a Monte Carlo standard error.");
        foreach (var exhibit in result.Exhibits)
        {
            exhibit.Describe(report.AddHeading($"{exhibit.Name}: {exhibit.Title}"));
            foreach (var warning in exhibit.Warnings)
            {
                report.AddWarning(warning);
            }
        }

        return report;
    }

    private static void AddTally(
        Report report, ReproductionResult result, string kind, string rule, string[] verdicts, Func<Exhibit, IEnumerable<string?>> of)
    {
        if (result.Exhibits.Where(exhibit => of(exhibit).Any()).ToList() is not [_, ..] exhibits)
        {
            return;
        }

        var table = new ReportTable().AddText(kind, exhibits.Select(exhibit => $"{exhibit.Name}: {exhibit.Title}"));
        foreach (var verdict in verdicts)
        {
            var counts = exhibits.Select(exhibit => (double)of(exhibit).Count(each => each == verdict));
            table.AddNumbers(char.ToUpperInvariant(verdict[0]) + verdict[1..], counts);
        }

        report.AddParagraph(rule).AddTable(table);
    }
}
