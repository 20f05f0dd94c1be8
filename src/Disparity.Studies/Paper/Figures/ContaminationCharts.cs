using Disparity.Reporting;
using GenericChart = Plotly.NET.GenericChart;

namespace Disparity.Studies;

/// <summary>Draws Figures 1 and 2, and tabulates the numbers behind them.</summary>
internal static class ContaminationCharts
{
    private const string PositionTitle = "Value of the outlying errors";

    public static GenericChart AtRandom(SimulatedCells cells, BandwidthSource source) => Draw(
        $"Figure 1, {Describe(source)}",
        cells,
        source,
        [.. ContaminationGrid.Counts.Select(count => (NumberText.Count(count, "outlier"), new Outliers(false, count, 0), 0))]);

    public static GenericChart Local(SimulatedCells cells, BandwidthSource source) => Draw(
        $"Figure 2, 10 outliers, {Describe(source)}",
        cells,
        source,
        [.. PaperDesign.Parameters.Select((parameter, index) => (parameter.Symbol, new Outliers(true, 10, 0), index))]);

    /// <summary>One parameter's mean with no outliers, and with five and ten at each position.</summary>
    public static ReportTable Means(SimulatedCells cells, bool isLocal, int parameter) => Table(
        $"Mean of {PaperDesign.Parameters[parameter].Symbol}, which is truly 1",
        cells,
        PaperMethods.Linear,
        parameter,
        [
            .. ContaminationGrid.Settings.Where(each => each.Count == 0 || (each.IsLocal == isLocal && each.Count >= 5))
                .Select(each => (Describe(each), (string?)null, BandwidthSource.Clean, each)),
        ]);

    /// <summary>One parameter's mean with far outliers, for each source of the bandwidths.</summary>
    public static ReportTable Sources(SimulatedCells cells, bool isLocal, int parameter) => Table(
        $"Mean of {PaperDesign.Parameters[parameter].Symbol}, which is truly 1, "
        + $"with outliers {(isLocal ? "near x1 = −0.5" : "at random rows")}",
        cells,
        [.. PaperMethods.Kernel, PaperMethods.Weighted],
        parameter,
        [
            .. from count in ContaminationGrid.Counts.Skip(1)
               let outliers = new Outliers(isLocal, count, ContaminationGrid.Positions[^1])
               from source in Enum.GetValues<BandwidthSource>()
               let rule = source == BandwidthSource.Contaminated ? "likelihood" : OptionRules.Name(source)
               select (Describe(outliers), rule, source, outliers),
        ]);

    private static ReportTable Table(
        string caption,
        SimulatedCells cells,
        IReadOnlyList<StudyMethod> methods,
        int parameter,
        List<(string Header, string? Detail, BandwidthSource Source, Outliers Outliers)> columns)
    {
        var moments = columns.ConvertAll(column =>
            methods.Select(method => cells[ContaminationGrid.Cell(column.Source, column.Outliers, method.Name, parameter)]).ToList());
        var table = new ReportTable(caption).AddText("Method", methods.Select(method => method.Name));
        foreach (var (column, values) in columns.Zip(moments))
        {
            table.Add(new(column.Header, NumberText.Fixed(values.Select(value => value.Mean), 2), true, column.Detail));
        }

        return table.AddNumbers("Largest ±", methods.Select((_, m) => moments.Max(column => column[m].MeanError)), 3);
    }

    private static GenericChart Draw(
        string title, SimulatedCells cells, BandwidthSource source, (string Heading, Outliers Outliers, int Parameter)[] panels)
    {
        var figure = new Figure(title, panels.Length, columns: 2, rowHeight: 320);
        foreach (var (heading, outliers, parameter) in panels)
        {
            var panel = figure.AddPanel(PositionTitle, $"Mean of {PaperDesign.Parameters[parameter].Symbol}", heading);
            panel.HorizontalRule(PaperDesign.LinearTruth[parameter], "dot");
            panel.X("tickvals", ContaminationGrid.Positions.ToArray());
            foreach (var method in PaperMethods.Linear)
            {
                var means = ContaminationGrid.Positions.Select(
                    at => cells[ContaminationGrid.Cell(source, outliers with { Position = at }, method.Name, parameter)].Mean);
                var (color, dash, width) = Style(method.Options);
                panel.Line(method.Name, [.. ContaminationGrid.Positions], [.. means], color, dash, width);
            }
        }

        return figure.Caption("The dotted line is the true value. Click a method in the legend to hide it.").ToChart();
    }

    /// <summary>A color for each kind of density, with Hellinger dashed.</summary>
    private static (string Color, string Dash, double Width) Style(FitOptions options) => options.Method switch
    {
        Method.Weighted => (Palette.Of(Method.Weighted), "solid", 3.2),
        Method.MaximumLikelihood => (Palette.Of(Method.MaximumLikelihood), "solid", 2.2),
        Method.Huber => (Palette.Of(Method.Huber), "dashdot", 1.6),
        var other => (Palette.Of(other!.Value), options.Disparity == DisparityMeasure.Ned ? "solid" : "dash", 1.6),
    };

    private static string Describe(Outliers outliers) =>
        outliers.Count == 0 ? "None" : FormattableString.Invariant($"{outliers.Count} at {outliers.Position}");

    private static string Describe(BandwidthSource source) => source switch
    {
        BandwidthSource.Clean => "with bandwidths from the clean data",
        BandwidthSource.Contaminated => "with the likelihood rule on the contaminated data",
        _ => "with the robust rule on the contaminated data",
    };
}
