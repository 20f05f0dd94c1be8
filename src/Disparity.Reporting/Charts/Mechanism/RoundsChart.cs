using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>
/// The fit and the weights in each round of <see cref="Reweighting"/>, from equal weights and from a robust start.
/// </summary>
internal static class RoundsChart
{
    private const double Discounted = 0.5;

    private static readonly AxisWindow Scores = new(-PearsonWeights.Reach, PearsonWeights.Reach);

    public static GenericChart Draw(RegressionFit fit, string? covariate, string? term, CancellationToken cancellationToken)
    {
        if (fit.Method != Method.Weighted)
        {
            throw Refusal.Of(
                $"The {OptionRules.Name(fit.Method)} method does not weigh rows by a disparity in rounds. "
                + $"Use the weighted method.");
        }

        if (fit.IsExact)
        {
            throw Refusal.Of(
                $"An exact fit has no scale to weigh its residuals by. The weights chart shows which rows lie on it.");
        }

        fit = fit.WithLevelColumns("A chart of rounds");
        var view = new FitView(fit, covariate);
        CoefficientMap map = view.Term(term);
        (string Letter, string Start, List<Reweighting> Rounds)[] runs =
        [
            ("A", "equal weights", Reweighting.FromEqualWeights(fit, cancellationToken)),
            ("B", "a robust start", Reweighting.FromRobustStart(fit, cancellationToken)),
        ];
        Figure figure = new Figure("The weights, round by round: " + fit.Formula, 2).Warn(fit.Warnings)
            .Caption("Each fit gives residuals, the disparity turns them into weights, and the weights give the next fit.");
        foreach (var (letter, start, rounds) in runs.Where(run => run.Rounds.Count > 0))
        {
            string ending = rounds[^1].HasSettled ? "settles" : "is cut off";
            figure.Caption($"Run {letter}, from {start}, {ending} at {Estimate(rounds[^1].Theta)}.");
        }

        figure.Caption($"The final fit has {Estimate(fit.Solution.Theta)}.")
            .Caption("This is the plain iteration.")
            .Caption("The method itself also chooses among starts, spreads and tails, so it can end elsewhere.");
        Scene scene = view.AddTo(figure);
        scene.DrawRows("Row", scene.Rows, Palette.Data);
        scene.DrawCurve("Final fit", view.Curve(fit.Solution.Theta), Palette.Density, "dot");
        Panel panel = figure.AddPanel("Residual, in standard deviations", "Weight", "");
        double[] scores =
            Scores.Pin([.. runs.SelectMany(run => run.Rounds).SelectMany(round => Gather.Rows(round.Scores, scene.Rows))]);
        panel.XRange(AxisWindow.Spanning(scores).Widened(0.06));
        panel.YRange(new(-0.06, 1.06));
        figure.Caption(
            scores.All(Scores.Contains) ? "" : $"Residuals beyond {NumberText.Short(Scores.High)} are drawn at the edge.");

        var stops = new Stops(figure);
        foreach (var (letter, start, rounds) in runs)
        {
            foreach (var (number, round) in rounds.Index())
            {
                string count = NumberText.Count(round.Weights.Count(weight => weight < Discounted), "row");
                string[] headings = [$"From {start}: round {number}", $"{count} under half weight"];
                stops.Add($"{letter}{number}", headings, () => DrawRound(round));
            }
        }

        return stops.ToChart(0);

        string Estimate(double[] theta) => $"{map.Term}\u00A0=\u00A0{NumberText.Short(map.Estimate(theta))}";

        void DrawRound(Reweighting round)
        {
            ILookup<bool, int> isDiscounted = scene.Rows.ToLookup(row => round.Weights[row] < Discounted);
            scene.DrawCurve("This round's fit", view.Curve(round.Theta), Palette.Robust);
            scene.DrawRows("Under half weight", isDiscounted[true], Palette.Outlier, "diamond", 10);
            foreach (IGrouping<bool, int> rows in isDiscounted)
            {
                double[] x = [.. rows.Select(row => Math.Round(Scores.Pin(round.Scores[row]), 2))];
                double[] y = [.. rows.Select(row => Math.Round(round.Weights[row], 2))];
                panel.Markers(null, x, y, rows.Key ? Palette.Outlier : Palette.Data, rows.Key ? "diamond" : "circle");
            }
        }
    }
}
