using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>Each term's estimate and interval under several methods, or in several groups.</summary>
internal static class ForestChart
{
    private const int MostRows = 60;

    public static GenericChart OfMethods(IReadOnlyList<MethodSeries> methods, string? term, IEnumerable<string> failures) =>
        Draw("Method", [.. methods.Select(method => (new FitOutcome(method.Name, method.Fit), method.Color))], term, failures);

    public static GenericChart OfGroups(IReadOnlyList<FitOutcome> groups, string? term) => Draw(
        "Group",
        [.. groups.Where(group => group.Fit is not null).Select(group => (group, Palette.Of(group.Fit!.Method)))],
        term,
        groups.Where(group => group.Error is not null).Select(group => $"{group.Group}: {group.Error}"));

    private static GenericChart Draw(string kind, (FitOutcome Outcome, string Color)[] all, string? term, IEnumerable<string> failures)
    {
        (FitOutcome Outcome, string Color)[] rows = [.. all.Take(MostRows)];
        var (terms, caption) = Choice.Terms(rows.SelectMany(row => Choice.Estimated(row.Outcome.Fit!.Coefficients)), term);
        int columns = terms.Length == 4 ? 2 : 3;
        FitOutcome first = rows[0].Outcome;
        int rowHeight = 110 + (rows.Length > 12 ? 18 : 30) * rows.Length;
        string what = first.Bootstrap is null ? "Estimates with" : "Corrected estimates with bootstrap";
        Figure figure = new Figure($"Estimates by {kind.ToLowerInvariant()}: {first.Fit!.Formula}", terms.Length, columns, rowHeight)
            .Warn(failures).Warn(Wording.Warnings([.. rows.Select(row => (row.Outcome.Group!, row.Outcome.Warnings))]))
            .Caption($"{what} {NumberText.Percent(first.Level)} intervals.")
            .Caption(caption).Caption(all.Length > MostRows ? $"The first {MostRows} of {all.Length} groups are shown." : "");
        foreach (var (index, name) in terms.Index())
        {
            bool isLeftmost = index % columns == 0;
            Panel panel = figure.AddPanel(name, isLeftmost ? kind : "", gap: 24);
            foreach (var (position, (outcome, color)) in rows.Index())
            {
                if (outcome.Coefficients.FirstOrDefault(row => row.Term == name) is TermRow row)
                {
                    double estimate = row.Correction?.Corrected ?? row.Estimate;
                    string values = $"{NumberText.Short(estimate)} ({NumberText.Short(row.Lower)} to {NumberText.Short(row.Upper)})";
                    panel.Intervals(null, [position], [row.Lower], [row.Upper], color, upright: false);
                    panel.Markers(null, [estimate], [position], color, size: 9)
                        .With(("hoverinfo", "text"), ("hovertext", ChartText.Lines(outcome.Group!, values)));
                }
            }

            // Zero is marked where it is near, and does not stretch the axis where it is not.
            IEnumerable<TermRow> shown = rows.SelectMany(row => row.Outcome.Coefficients).Where(row => row.Term == name);
            AxisWindow span = AxisWindow.Spanning(
                shown.SelectMany(row => new[] { row.Lower, row.Upper, row.Correction?.Corrected ?? row.Estimate }));
            panel.XRange(AxisWindow.Near([0], span, reach: span.High > span.Low ? 0.5 : 0).Widened(0.07));
            panel.VerticalRule(0);
            panel.Categories([.. rows.Select(row => row.Outcome.Group!)], vertical: true);
            panel.Y("showticklabels", isLeftmost);
            panel.Y("ticks", "");
            panel.X("nticks", span.Width is > 0.05 and < 5000 ? 6 : 3);
        }

        return figure.ToChart();
    }
}
