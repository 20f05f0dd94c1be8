using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The residuals against each thing that the spread was found to follow, with the band that it implies.</summary>
internal static class SpreadChart
{
    // The band's half-width in standard deviations, and the room around it in half-widths.
    private const double Deviations = 2;
    private const double Room = 3;

    // In the usual spreads of an input: rows beyond are drawn at the edge.
    private const double FarOut = 200;

    // The share of a level's place on the axis that its rows are scattered over.
    private const double LevelWidth = 0.5;

    public static GenericChart Draw(RegressionFit fit)
    {
        SpreadCurve curve = fit.Model.Spread ?? throw new DisparityException(
            "This fit found no spread that changes across the data, or did not look for one. Chart the residuals instead.");
        Figure figure = new Figure($"Spread: {fit.Formula}", curve.Terms.Count).Warn(fit.Warnings);
        double typical = Math.Exp(fit.LogScale[0].Estimate);
        foreach (SpreadTerm term in curve.Terms)
        {
            // Each residual is shown as it would be if only this term moved the spread.
            double[] input = curve.InputOf(term, fit.Model);
            double[] residuals = [.. fit.Residuals.Standardized.Select((score, row) => score * typical * Math.Exp(term.At(input[row])))];
            AddPanel(figure, fit, term, input, residuals, typical);
        }

        figure.Caption($"{fit.Spread!.Description} The band is two standard deviations wide on each side.");
        return figure.ToChart();
    }

    private static void AddPanel(Figure figure, RegressionFit fit, SpreadTerm term, double[] input, double[] residuals, double typical)
    {
        Variable? covariate = fit.Model.Covariates.FirstOrDefault(each => each.Name == term.Covariate);
        bool isIdentity = fit.Model.Distribution.Link is null || fit.Model.Distribution.Link == LinkFunction.Identity;
        Panel panel = figure.AddPanel(
            term.Covariate ?? (isIdentity ? "Fitted value" : "Linear predictor"),
            fit.Model.Distribution.HasRelativeScale ? "Relative residual" : "Residual");
        double[] at = term.Knots;
        double[] reach = Array.ConvertAll(term.Values, value => Deviations * typical * Math.Exp(value));
        if (covariate is { IsDiscrete: true })
        {
            // Steps of the golden ratio scatter a level's rows evenly, and the same way every time.
            panel.Categories([.. term.Knots.Select(knot => SpreadPattern.LevelName(covariate, knot))]);
            input = [.. input.Select((value, row) => Array.IndexOf(term.Knots, value) + LevelWidth * (row * 0.618034 % 1 - 0.5))];
            at = [.. term.Knots.SelectMany((_, level) => new[] { level - 0.5, level + 0.5 })];
            reach = [.. reach.SelectMany(value => new[] { value, value })];
        }

        const string Name = "Two standard deviations";
        double[] below = Array.ConvertAll(reach, value => -value);
        panel.Band(Name, at, below, reach, Palette.Robust);
        RowCloud.Of(fit).Draw(
            panel, input, residuals, AxisWindow.Fenced(input, FarOut), AxisWindow.Near(residuals, new(below.Min(), reach.Max()), Room));
        panel.Line(Name, at, reach, Palette.Robust);
        panel.Line(Name, at, below, Palette.Robust);
        panel.HorizontalRule(0, "solid");
    }
}
