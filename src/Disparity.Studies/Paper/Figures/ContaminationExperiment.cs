using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>Figures 1 and 2. One replicate is one clean data set, contaminated in each of the 32 ways.</summary>
internal sealed class ContaminationExperiment : IExperiment
{
    /// <summary>The most data sets for the bandwidths from contaminated data, which the paper lacks and which take the most time.</summary>
    public const int MostForOtherSources = 1000;

    public object Replicate(int index, Rng rng, CancellationToken cancellationToken)
    {
        var design = new PaperDesign(rng, PaperDesign.LinearRows);
        var (errors, near) = (PaperDesign.NormalErrors(rng, design.Rows), design.RowsNearOutliers());
        var sources = index < MostForOtherSources ? Enum.GetValues<BandwidthSource>() : [BandwidthSource.Clean];
        var cells = new double[sources.Length * ContaminationGrid.CellsPerSource];
        SharedFitter? clean = null;
        foreach (var outliers in ContaminationGrid.Settings)
        {
            // The rows are exchangeable, so the first few are a random choice.
            var bad = (outliers.IsLocal ? near : Enumerable.Range(0, design.Rows)).Take(outliers.Count).ToHashSet();
            var data = design.Linear(errors.Select((error, row) => bad.Contains(row) ? outliers.Position : error));
            var fitter = new SharedFitter(data, PaperDesign.Formula, cancellationToken);
            clean ??= fitter;
            foreach (var method in PaperMethods.Linear)
            {
                var withoutBandwidths = PaperMethods.Kernel.Contains(method)
                    ? null
                    : OrMissing(() => Estimates(fitter.Fit(method.Options)));
                foreach (var source in sources)
                {
                    var estimates = withoutBandwidths
                        ?? OrMissing(() => fitter.KernelEstimates(OptionsFor(source, method.Options, clean)));
                    estimates.CopyTo(cells, ContaminationGrid.Cell(source, outliers, method.Name, 0));
                }
            }
        }

        return cells;
    }

    public IEnumerable<Exhibit> Summarize(IEnumerable<object> replicates)
    {
        var cells = new SimulatedCells([.. replicates.Cast<double[]>()]);
        var (atRandom, local) = (ContaminationClaims.AtRandom(cells), ContaminationClaims.Local(cells));
        var design = $"{NumberText.Count(cells.Replicates, "data set")} as in Table 1, "
            + "with 1, 3, 5 or 10 of the 31 errors set to 3, 5, 10 or 15. "
            + "As in the paper, the bandwidths come from the data before contamination. " + ContaminationClaims.Definition;
        yield return new("Figure 1", "Outliers at random rows", report => report
            .AddParagraph(design)
            .AddChart(ContaminationCharts.AtRandom(cells, BandwidthSource.Clean))
            .AddReport(Claim.Describe(atRandom))
            .AddTable(ContaminationCharts.Means(cells, isLocal: false, parameter: 0)))
        {
            Claims = atRandom,
            Warnings = cells.Warnings(ContaminationGrid.Parameters),
        };
        yield return new("Figure 2", "Outliers near x1 = −0.5", report => report
            .AddParagraph("The same, with the outliers at the rows whose x1 is nearest to −0.5.")
            .AddChart(ContaminationCharts.Local(cells, BandwidthSource.Clean))
            .AddReport(Claim.Describe(local))
            .AddTable(ContaminationCharts.Means(cells, isLocal: true, parameter: 1)))
        {
            Claims = local,
        };
        yield return new("Figures 1 and 2 again", "Bandwidths from the contaminated data", report => DescribeOtherSources(report, cells));
    }

    private static FitOptions OptionsFor(BandwidthSource source, FitOptions options, SharedFitter clean) => source switch
    {
        BandwidthSource.Clean => clean.WithBandwidths(options),
        BandwidthSource.Contaminated => options,
        _ => options with { BandwidthRule = BandwidthRule.Robust },
    };

    // Not through MethodOutcome: its intervals and warnings would cost as much again as the fit.
    private static double[]? Estimates(RegressionFit fit) =>
        fit.Converged ? [.. fit.Coefficients.Concat(fit.LogScale).Select(coefficient => coefficient.Estimate)] : null;

    private static double[] OrMissing(Func<double[]?> estimate)
    {
        try
        {
            return estimate() ?? Missing();
        }
        catch (DisparityException)
        {
            return Missing();
        }

        static double[] Missing() => [.. Enumerable.Repeat(double.NaN, ContaminationGrid.Parameters)];
    }

    private static void DescribeOtherSources(Report report, SimulatedCells cells)
    {
        report.AddParagraph(
            "A user has no data without the outliers. Here the first "
            + $"{NumberText.Count(Math.Min(cells.Replicates, MostForOtherSources), "data set")} are fitted "
            + "again with bandwidths from the contaminated data, by the paper's likelihood rule and by our default robust rule.");
        report.AddTable(ContaminationCharts.Sources(cells, isLocal: false, parameter: 0))
            .AddTable(ContaminationCharts.Sources(cells, isLocal: true, parameter: 1));
        foreach (var source in (BandwidthSource[])[BandwidthSource.Contaminated, BandwidthSource.Robust])
        {
            report.AddChart(ContaminationCharts.AtRandom(cells, source)).AddChart(ContaminationCharts.Local(cells, source));
        }
    }
}
