using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>
/// The chart of a finding: the residuals against its column, with its rows ringed. A repaired row is joined to the
/// place where it would stand.
/// </summary>
internal sealed class FindingChart(Finding finding)
{
    private const int MostRings = 500;
    private const int MostLevels = 12;

    private readonly RegressionFit _fit = finding.Fit;
    private readonly FitColumns _columns = new(finding.Fit);

    public GenericChart Draw()
    {
        Figure figure = new Figure(ExplanationReport.Heading(finding), rowHeight: 320).Warn(_fit.Warnings);
        (string title, double[] x, IReadOnlyList<string>? levels) = Axis();
        Panel panel = figure.AddPanel(title, "Standardized residual");
        double[] y = _fit.Residuals.Standardized;
        int stride = (finding.Rows.Count + MostRings - 1) / MostRings;
        int[] rows = [.. finding.Cause.Rows.Where((_, k) => k % stride == 0)];
        AxisWindow bulk = AxisWindow.Fenced(x, reach: 10);
        AxisWindow across = AxisWindow.Spanning([bulk.Low, bulk.High, .. Gather.Rows(x, rows)]);
        AxisWindow up = AxisWindow.Near(y, new(-4, 4), reach: 6);
        AxisWindow drawn = RowCloud.Of(_fit).Draw(panel, x, y, across, up).X;
        panel.HorizontalRule(0, "solid");
        panel.Markers("This finding", Gather.Rows(x, rows), up.Pin(Gather.Rows(y, rows)), Palette.Robust, "circle-open", 15)
            .With(("hoverinfo", "skip"));
        if (finding.Cause.Remedy is { Cells: { } cells } remedy && remedy.Rows.Length <= MostRings)
        {
            double[] toX = finding.Kind == FindingKind.Run ? Gather.Rows(x, remedy.Rows) : cells[finding.Columns[0]];
            double[] toY = up.Pin(new RowJudge(_fit, _columns).Scores(remedy.Rows, cells));
            double[] Paths(double[] from, double[] to, AxisWindow window) =>
                [.. remedy.Rows.SelectMany((row, i) => new[] { window.Pin(from[row]), to[i], double.NaN })];
            panel.Line(null, Paths(x, toX, across), Paths(y, toY, up), Palette.Robust, "dot", 1).With(("hoverinfo", "skip"));
            panel.Markers("Corrected", toX, toY, Palette.Robust).With(("hoverinfo", "skip"));
        }

        if (finding.Cause.Gathering is { } gathering)
        {
            figure.Caption($"Rings mark the unusual rows {GatheringCause.Where(_fit, gathering).TrimEnd(',')}.");
        }

        if (levels is not null)
        {
            panel.Categories(levels);
        }
        else if (finding.Kind != FindingKind.Run && _columns.Whole(finding.Columns[0]).IsDate)
        {
            panel.DatesOnX(drawn);
        }

        return figure.ToChart();
    }

    /// <summary>Spreads the rows of a level sideways, evenly and the same way each time.</summary>
    private static double Jitter(int row) => 0.6 * (row * 0.6180339887498949 % 1 - 0.5);

    private (string Title, double[] Values, IReadOnlyList<string>? Levels) Axis()
    {
        IEnumerable<int> rows = Enumerable.Range(0, _fit.Observations);
        if (finding.Kind == FindingKind.Run)
        {
            return ("Row", [.. rows.Select(row => (double)_fit.Model.Frame.RowNumber(row))], null);
        }

        Variable column = _columns.Whole(finding.Columns[0]);
        if (finding.Cause.Gathering is not { } gathering || gathering.Conditions is [{ IsRange: true }])
        {
            return (column.Name, column.Values, null);
        }

        if (gathering.Conditions is [{ IsMissing: false } only] && !column.Values.Distinct().Skip(MostLevels).Any())
        {
            double[] values = [.. column.Values.Distinct().Order()];
            Condition named = only with { Column = column };
            return (
                column.Name,
                [.. rows.Select(row => Array.BinarySearch(values, column.Values[row]) + Jitter(row))],
                Array.ConvertAll(values, value => double.IsNaN(value) ? "missing" : named.Text(value).Trim('\'')));
        }

        // The rows outside the group, those that meet one of its conditions but not the other, and the group.
        Predicate<int>[] tests =
            [.. gathering.Conditions.Select(condition => condition.On(_columns.Whole(condition.Column.Name)))];
        string[] names = tests.Length == 1
            ? ["other rows", "the group"]
            : ["neither", $"only {finding.Columns[0]}", $"only {finding.Columns[1]}", "both"];
        double Place(int row) => (tests[0](row) ? 1 : 0) + (tests.Length > 1 && tests[1](row) ? 2 : 0) + Jitter(row);
        return (tests.Length == 1 ? column.Name : "Conditions that the row meets", [.. rows.Select(Place)], names);
    }
}
