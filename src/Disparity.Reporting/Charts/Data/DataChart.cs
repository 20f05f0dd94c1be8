using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The data before any fit. The kinds of a panel's columns choose how it is drawn.</summary>
internal static class DataChart
{
    public static GenericChart Draw(ChartColumns columns)
    {
        Variable[] covariates = [.. columns.Covariates.Take(Choice.MostPanels + 1)];
        (Variable X, Variable? Y)[] all = covariates.Length == 0 || columns.Responses.Count == 0
            ? [.. columns.Responses.Concat(covariates).Select(column => (column, default(Variable)))]
            : [.. covariates.SelectMany(x => columns.Responses.Select(y => (x, (Variable?)y)))];
        if (all.Length == 0)
        {
            string remedy = columns.Warnings.FirstOrDefault()?.Message ?? "Name one, as in y ~ x or ~ x.";
            throw Refusal.Of($"'{columns.Formula}' has no column to draw. {remedy}");
        }

        RowGroups? groups = columns.Color is null ? null : RowGroups.ForColor(columns.Color);
        string title = $"Data{(groups is null ? "" : $" by {groups.Column}")}: {columns.Formula}";
        Figure figure = new Figure(title, Math.Min(all.Length, Choice.MostPanels)).Warn(columns.Warnings);
        figure.Caption(string.Join(' ', columns.Notes)).Layout.With(("barmode", "stack"));
        if (all.Length > Choice.MostPanels)
        {
            figure.Caption($"The first {Choice.MostPanels} panels are shown; name columns to see others.");
        }

        var cloud = new RowCloud(columns.LabelOf, new bool[all[0].X.Values.Length]) { Groups = groups };
        foreach ((Variable x, Variable? y) in all.Take(Choice.MostPanels))
        {
            AddPanel(figure, new(x), y is null ? null : new(y), cloud);
        }

        return figure.Traces.Count > 0
            ? figure.ToChart()
            : throw Refusal.Of(
                $"No row has the values that '{columns.Formula}' needs. Describe the table to see what is missing.");
    }

    private static void AddPanel(Figure figure, DataAxis x, DataAxis? y, RowCloud cloud)
    {
        if (y is null)
        {
            Histogram.Draw(figure.AddPanel(x.Name, "Rows"), x, x.RowsWith(x), cloud.Groups);
            return;
        }

        int[] rows = x.RowsWith(y);
        if (x.Levels is not null && y.Levels is not null && cloud.Groups is null)
        {
            RowGroups outcomes = RowGroups.ForColor(new(y.Name, y.Values, y.Levels.Names, IsDiscrete: true));
            Histogram.Draw(figure.AddPanel(x.Name, $"Rows, by {y.Name}"), x, x.RowsWith(x), outcomes);
            return;
        }

        Panel panel = figure.AddPanel(x.Name, y.Name);
        x.Label(panel);
        y.Label(panel, vertical: true);
        if (rows.Length == 0)
        {
            return;
        }

        double[] across = Places(x, cloud.Groups);
        double[] up = Places(y, x.Levels is null ? cloud.Groups : null);
        cloud.Draw(panel, across, up, x.Window, y.Window);
        switch (x.Levels, y.Levels)
        {
            case (not null, null):
                BoxPlot.Draw(panel, x, y, rows, cloud.Groups, upright: true);
                break;
            case (null, not null):
                BoxPlot.Draw(panel, y, x, rows, cloud.Groups, upright: false);
                break;
            case (null, null) when x.IsDate:
                TimeLine.Draw(panel, x, y, rows, cloud.Groups);
                break;
        }

        // Two steps that share no multiple, so that rows between two factors fill a square and not a line.
        double[] Places(DataAxis axis, RowGroups? groups) =>
            axis.Levels is null ? axis.Values : new LevelSlots(axis, groups).Scatter(axis == x ? 0.7548777 : 0.5698403);
    }
}
