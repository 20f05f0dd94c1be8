using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The residuals against each thing that the spread was found to follow, with the band that it implies.</summary>
internal static class SpreadChart
{
    private const string BandName = "Two standard deviations";

    // The band's half-width in standard deviations, and the room around it in half-widths.
    private const double Deviations = 2;
    private const double Room = 3;

    private const int BandPoints = 200;

    // In the usual spreads of an input: rows beyond are drawn at the edge.
    private const double FarOut = 200;

    // The share of a level's place on the axis that its rows are scattered over.
    private const double LevelWidth = 0.5;

    // Steps of this size scatter a level's rows evenly, and the same way every time.
    private const double GoldenRatio = 0.618034;

    public static GenericChart Draw(RegressionFit fit)
    {
        SpreadCurve curve = fit.Model.Spread ?? throw new DisparityException(
            "This fit found no spread that changes across the data, or did not look for one. "
            + "Chart the residuals instead.");
        Figure figure = new Figure($"Spread: {fit.Formula}", curve.Terms.Count).Warn(fit.Warnings);
        figure.Caption($"{fit.Spread!.Description} The band reaches two standard deviations to each side.");
        if (curve.Terms.Count > 1)
        {
            figure.Caption("In each panel, the residuals are rescaled to take out the other panels' part of the spread.");
        }

        double typical = Math.Exp(fit.LogScale[0].Estimate);
        double[] even = AtTypicalSpread(fit, typical);
        foreach (SpreadTerm term in curve.Terms)
        {
            double[] input = curve.InputOf(term, fit.Model);
            double[] residuals = [.. even.Select((residual, row) => residual * Factor(term.At(input[row])))];
            AddPanel(figure, fit, term, input, residuals, typical);
        }

        return figure.ToChart();
    }

    private static double Factor(double logSpread) =>
        Math.Exp(Math.Clamp(logSpread, -SpreadCurve.Limit, SpreadCurve.Limit));

    /// <summary>Each residual as it would be if its row had the typical spread, and a prior weight of 1.</summary>
    private static double[] AtTypicalSpread(RegressionFit fit, double typical)
    {
        RowResiduals rows = fit.Residuals;
        ResponseDistribution distribution = fit.Model.Distribution;
        if (distribution.HasPointMass)
        {
            // The fitted mean counts the zeros in, while the spread is that of the other rows about their own mean.
            return Array.ConvertAll(rows.Standardized, score => score * typical);
        }

        return [.. rows.Fitted.Select((mean, row) =>
            (rows.Observed[row] - mean) / (distribution.HasRelativeScale ? mean : 1)
            * Math.Sqrt(fit.Model.Precisions![row]))];
    }

    private static void AddPanel(
        Figure figure, RegressionFit fit, SpreadTerm term, double[] input, double[] residuals, double typical)
    {
        Variable? covariate = fit.Model.Covariates.FirstOrDefault(each => each.Name == term.Covariate);
        ResponseDistribution distribution = fit.Model.Distribution;
        bool isMean = distribution.Link is null || distribution.Link == LinkFunction.Identity;
        Panel panel = figure.AddPanel(
            term.Covariate ?? (isMean ? "Fitted value" : "Linear predictor"),
            distribution is UnivariateDistribution { Ordinary.HasRelativeScale: true }
                ? "Residual / fitted value"
                : "Residual");
        AxisWindow fence = AxisWindow.Fenced(input, FarOut);
        double[] at;
        double[] logSpread;
        if (covariate is { IsDiscrete: true })
        {
            panel.Categories([.. term.Knots.Select(knot => SpreadPattern.LevelName(covariate, knot))]);
            input = [.. input.Select((value, row) =>
                Array.IndexOf(term.Knots, value) + LevelWidth * (row * GoldenRatio % 1 - 0.5))];
            at = [.. term.Knots.SelectMany((_, level) => new[] { level - 0.5, level + 0.5 })];
            logSpread = [.. term.Values.SelectMany(value => new[] { value, value })];
            fence = new(at[0], at[^1]);
        }
        else
        {
            // The term is straight in the log, so the band curves between its knots, and it is flat beyond them.
            AxisWindow shown = AxisWindow.Spanning(fence.Pin(input));
            at = MathNet.Numerics.Generate.LinearSpaced(BandPoints, shown.Low, shown.High);
            logSpread = Array.ConvertAll(at, term.At);
        }

        double[] reach = Array.ConvertAll(logSpread, value => Deviations * typical * Factor(value));
        double[] below = Array.ConvertAll(reach, value => -value);
        AxisWindow up = AxisWindow.Near(residuals, new(below.Min(), reach.Max()), Room);
        panel.Band(BandName, at, below, reach, Palette.Of(fit.Method));
        AxisWindow across = RowCloud.Of(fit).Draw(panel, input, residuals, fence, up).X;
        panel.Line(BandName, at, reach, Palette.Of(fit.Method));
        panel.Line(BandName, at, below, Palette.Of(fit.Method));
        panel.HorizontalRule(0, "solid");
        if (covariate is { IsDate: true, IsDiscrete: false })
        {
            panel.DatesOnX(across);
        }
    }
}
