using Disparity.Reporting;
using MathNet.Numerics.Statistics;
using GenericChart = Plotly.NET.GenericChart;

namespace Disparity.Studies;

/// <summary>Lays out the results of a study.</summary>
internal static class StudyReport
{
    private const int MostPanels = 9;

    public static Report Create(StudyResult result)
    {
        // Where the design names some true values, the other terms are nuisances that only ToDataFrame lists.
        var known = result.Estimates.Where(estimate => !double.IsNaN(estimate.Truth)).ToList();
        var shown = (known.Count > 0 ? known : result.Estimates).GroupBy(estimate => estimate.Term).ToList();
        var report = new Report("Simulation study").AddFacts(
            ("Formula", result.Study.Formula),
            ("Data sets", NumberText.Count(result.Completed)),
            ("Bootstrap samples", result.Study.Bootstrap > 0 ? NumberText.Count(result.Study.Bootstrap) : null),
            ("Seed", FormattableString.Invariant($"{result.Seed}")));
        foreach (var warning in result.Warnings)
        {
            report.AddWarning(warning);
        }

        return AddTables(report, [.. shown.SelectMany(term => term)]).AddChart(Chart([.. shown.Take(MostPanels)]));
    }

    public static Report Create(StudyEstimate estimate) => AddTables(new(), [estimate]);

    private static Report AddTables(Report report, StudyEstimate[] estimates)
    {
        StudyEstimate[] corrected = [.. estimates.Select(estimate => estimate.Corrected).OfType<StudyEstimate>()];
        report.AddTable(Table(estimates, corrected.Length > 0 ? "As fitted, with asymptotic intervals" : null));
        if (corrected.Length > 0)
        {
            report.AddTable(Table(corrected, "After the bootstrap, with its intervals"));
        }

        return report.AddNote("Each ± is the Monte Carlo standard error of the number before it.");
    }

    private static ReportTable Table(StudyEstimate[] rows, string? caption)
    {
        var table = new ReportTable(caption).AddText("Term", rows.Select(row => row.Term)).AddText("Method", rows.Select(row => row.Method));
        var hasTruth = rows.Any(row => !double.IsNaN(row.Truth));
        if (hasTruth)
        {
            table.AddNumbers("Truth", rows.Select(row => row.Truth));
        }

        // The smallest error shows two digits, and the other numbers follow it.
        var finest = rows.Select(row => row.MeanError).Where(error => error > 0).DefaultIfEmpty(0.01).Min();
        var decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(finest)), 0, 15);
        Add("Mean", row => row.Mean, row => row.MeanError, decimals);
        Add("SD", row => row.StdDev, row => row.StdDevError, decimals);
        if (hasTruth)
        {
            Add("RMSE", row => row.Rmse, row => row.RmseError, decimals);
            Add("Coverage", row => row.Coverage, row => row.CoverageError, 3);
        }

        return rows.Any(row => row.Failed > 0) ? table.AddNumbers("Failed", rows.Select(row => (double)row.Failed)) : table;

        void Add(string header, Func<StudyEstimate, double> value, Func<StudyEstimate, double> error, int digits) =>
            table.AddNumbers(header, rows.Select(value), digits).AddNumbers("±", rows.Select(error), digits);
    }

    private static GenericChart Chart(List<IGrouping<string, StudyEstimate>> terms)
    {
        var rows = terms.ConvertAll(term => term.SelectMany(Lines).ToArray());
        var figure = new Figure("The spread of the estimates", terms.Count, columns: 1, rowHeight: 120 + 26 * rows.Max(term => term.Length));
        foreach (var (term, lines) in terms.Zip(rows))
        {
            var panel = figure.AddPanel($"Estimate of {term.Key}", "");
            panel.Categories([.. lines.Select(line => line.Label)], vertical: true);
            panel.VerticalRule(term.First().Truth);
            foreach (var (at, (_, estimate, color)) in lines.Index())
            {
                double[] values = [.. estimate.Values.Where(double.IsFinite)], ends = [values.Quantile(0.025), values.Quantile(0.975)];
                panel.Line(null, ends, [at, at], color, width: 1.5);
                panel.Markers(null, ends, [at, at], color, size: 4);
                panel.Line(null, [values.Quantile(0.25), values.Quantile(0.75)], [at, at], color, width: 6);
                panel.Markers(null, [estimate.Mean], [at], Palette.Classical, "diamond", 10);
            }
        }

        return figure.Caption(
            "Diamonds are means. Thick bars hold half of the estimates and thin bars 95%. A dashed line is the true value.").ToChart();
    }

    private static IEnumerable<(string Label, StudyEstimate Estimate, string Color)> Lines(StudyEstimate estimate)
    {
        yield return (estimate.Method, estimate, Palette.Robust);
        if (estimate.Corrected is { } corrected)
        {
            yield return ($"{estimate.Method}, corrected", corrected, Palette.Density);
        }
    }
}
