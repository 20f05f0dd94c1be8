using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>Marginal means or slopes with their intervals: the levels along the axis, and a color for each group.</summary>
internal static class EffectsChart
{
    private const int MostLevels = 60;
    private const int MostGroups = 6;

    // How much of the distance between two levels their groups take up.
    private const double GroupsWidth = 0.5;

    /// <summary>The effects of a covariate; by default those of the first factor, or else of the first covariate.</summary>
    public static GenericChart Draw(RegressionFit fit, string? covariate, CancellationToken cancellationToken)
    {
        covariate ??= EffectEstimation.DefaultSubject(fit)
            ?? throw Refusal.Of($"'{fit.Formula}' has no covariate, and so no effects to draw. Chart the fit instead.");
        return Draw(fit.Effects(covariate, null, cancellationToken));
    }

    /// <summary>The effects, or those of another covariate under the same options.</summary>
    public static GenericChart Draw(Effects effects, string? covariate, CancellationToken cancellationToken) =>
        Draw(covariate is null ? effects : effects.Fit.Effects(covariate, effects.Estimation.Options, cancellationToken));

    public static GenericChart Draw(Effects effects)
    {
        EffectEstimation estimation = effects.Estimation;
        EffectSet[] sets = [.. effects.Sets.Take(MostGroups)];
        int levels = Math.Min(sets[0].Rows.Count, MostLevels);
        bool isCut = sets.Length < effects.Sets.Count || levels < sets[0].Rows.Count;
        Figure figure = new Figure(effects.ToString()).Warn(effects.Warnings)
            .Caption($"Estimates with {NumberText.Percent(estimation.Level)} intervals.")
            .Caption(EffectsReport.Averaging(estimation))
            .Caption(isCut ? $"At most {MostLevels} levels of {MostGroups} groups are shown." : "");
        string what = estimation.IsSlope ? "Slope" : "Mean";
        Panel panel = figure.AddPanel(
            string.Join(", ", effects.RowHeaders.DefaultIfEmpty("Group")),
            estimation.Options.PredictionScale == PredictionScale.Link ? what + " on the link scale" : what);
        foreach (var (index, set) in sets.Index())
        {
            double shift = GroupsWidth * ((index + 0.5) / sets.Length - 0.5);
            EffectRow[] rows = [.. set.Rows.Take(levels)];
            double[] places = [.. rows.Select((_, level) => level + shift)];
            string name = string.Join(", ", effects.SetHeaders.Zip(set.Labels, (header, label) => $"{header} = {label}"));
            string color = Palette.Series(index);
            panel.Intervals(name, places, [.. rows.Select(row => row.Lower)], [.. rows.Select(row => row.Upper)], color);
            panel.Markers(name, places, [.. rows.Select(row => row.Estimate)], color, Palette.Symbol(index), size: 9)
                .With(("hoverinfo", "text"), ("hovertext", Array.ConvertAll(rows, Hover)));
        }

        panel.Categories([.. sets[0].Rows.Take(levels).Select(Label)]);
        if (estimation.IsSlope)
        {
            panel.HorizontalRule(0);
            var ends = sets.SelectMany(set => set.Rows.Take(levels)).SelectMany(row => new[] { row.Lower, row.Upper, 0 });
            panel.YRange(AxisWindow.Spanning(ends).Widened(0.07));
        }

        return figure.ToChart();
    }

    private static string Label(EffectRow row) => row.Labels.Count == 0 ? "all rows" : string.Join(", ", row.Labels);

    private static string Hover(EffectRow row) => ChartText.Lines(
        Label(row), $"{NumberText.Short(row.Estimate)} ({NumberText.Short(row.Lower)} to {NumberText.Short(row.Upper)})");
}
