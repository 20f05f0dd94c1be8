using MathNet.Numerics.Distributions;
using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The charts of a fit's rows: residuals, Q-Q, weights and the outlier map.</summary>
internal sealed class DiagnosticCharts(RegressionFit fit, double falseAlarmRate = RowResiduals.DefaultFalseAlarmRate)
{
    private const string ResidualTitle = "Standardized residual";
    private const double FarOut = 200;

    private readonly RowCloud _cloud = RowCloud.Of(fit, falseAlarmRate);
    private readonly double[] _residuals = fit.Residuals.Standardized;
    private readonly double _cutoff = fit.Residuals.Cutoff(falseAlarmRate);

    public GenericChart Residuals() => Draw("Residuals against fitted values", AddResiduals);

    public GenericChart QQ() => Draw("Normal Q-Q plot", AddQQ);

    public GenericChart Weights() => Draw("Robustness weights", AddWeights);

    public GenericChart OutlierMap() => fit.Leverage.Dimension > 0
        ? Draw("Outlier map", AddOutlierMap)
        : throw new DisparityException("An outlier map needs a continuous covariate to measure leverage on. Chart the residuals instead.");

    public GenericChart All() => Draw(
        "Diagnostics", fit.Leverage.Dimension > 0 ? [AddResiduals, AddQQ, AddWeights, AddOutlierMap] : [AddResiduals, AddQQ, AddWeights]);

    private GenericChart Draw(string title, params Action<Figure>[] panels)
    {
        Figure figure = new Figure($"{title}: {fit.Formula} ({Wording.MethodOf(fit)})", panels.Length).Warn(fit.Warnings);
        Array.ForEach(panels, add => add(figure));
        return figure.ToChart();
    }

    private void AddResiduals(Figure figure)
    {
        double[] fitted = fit.Residuals.Fitted;
        bool hasFitted = fitted.Any(double.IsFinite);
        Panel panel = figure.AddPanel(hasFitted ? "Fitted value" : "Row", ResidualTitle);
        double[] x = hasFitted ? fitted : RowNumbers();
        DrawAgainstCutoffs(panel, x, AxisWindow.Fenced(x, FarOut));
    }

    private void AddOutlierMap(Figure figure)
    {
        Panel panel = figure.AddPanel("Robust distance of the covariates", ResidualTitle);
        (double[] distances, double cutoff) = (fit.Leverage.Distances, fit.Leverage.Cutoff);
        AxisWindow drawn = DrawAgainstCutoffs(panel, distances, AxisWindow.Near(distances, new(0, cutoff), reach: 20));
        panel.VerticalRule(cutoff);
        panel.XRange(new(0, 1.07 * Math.Max(drawn.High, cutoff)));
        figure.Caption("Rows right of the vertical line have high leverage: bad if they are outliers too, and good otherwise.");
    }

    private AxisWindow DrawAgainstCutoffs(Panel panel, double[] x, AxisWindow across)
    {
        var (drawnX, drawnY) = _cloud.Draw(panel, x, _residuals, across, ResidualWindow());
        panel.HorizontalRule(0, "solid");
        panel.HorizontalRule(_cutoff);
        panel.HorizontalRule(-_cutoff);
        string rate = NumberText.Percent(falseAlarmRate);
        panel.YRange(AxisWindow.Spanning([drawnY.Low, drawnY.High, -_cutoff, _cutoff]).Widened(0.09));
        panel.Figure.Caption($"Dashed horizontal lines are the outlier cutoffs, which clean data cross in {rate} of data sets.");
        return drawnX;
    }

    private void AddQQ(Figure figure)
    {
        Panel panel = figure.AddPanel("Normal quantile", ResidualTitle);
        int[] order = [.. Enumerable.Range(0, _residuals.Length).Where(row => !double.IsNaN(_residuals[row]))];
        Array.Sort(Gather.Rows(_residuals, order), order);
        double[] quantiles = [.. _residuals.Select(_ => double.NaN)];
        foreach (var (rank, row) in order.Index())
        {
            quantiles[row] = Special.NormalQuantile((rank + 0.625) / (order.Length + 0.25));
        }

        double[] grid = AxisWindow.Spanning(quantiles).Grid(60);
        double[] margin = Array.ConvertAll(
            grid, z => 1.96 * Math.Sqrt(Special.NormalCdf(z) * Special.NormalCdf(-z) / order.Length) / Normal.PDF(0, 1, z));
        string color = Palette.Of(fit.Method);
        panel.Band("Model", grid, [.. grid.Zip(margin, (z, m) => z - m)], [.. grid.Zip(margin, (z, m) => z + m)], color);
        panel.Line("Model", grid, grid, color, width: 1.5);
        _cloud.Draw(panel, quantiles, _residuals, AxisWindow.All, ResidualWindow());
        figure.Caption("Under the model, a sorted residual lies in the shaded band about 95% of the time.")
            .Caption(fit.Model.Distribution.IsContinuous.Contains(false) ? "A response with few values makes steps and gaps." : "")
            .Caption(fit.Model.Distribution.HasPointMass ? "The zeros make a flat step, and push the other rows aside." : "");
    }

    private void AddWeights(Figure figure)
    {
        Panel panel = figure.AddPanel("Row", "Robustness weight");
        _cloud.Draw(panel, RowNumbers(), fit.Residuals.Weights, AxisWindow.All, AxisWindow.All);
        panel.YRange(new(-0.06, 1.1));
        figure.Caption(fit.Method == Method.MaximumLikelihood
            ? "This method gives every row its full weight."
            : "A row of weight 0 has no influence on the fit.");
    }

    private AxisWindow ResidualWindow() =>
        RowCloud.WindowAround(new(-Math.Max(_cutoff, 4), Math.Max(_cutoff, 4)), _residuals);

    private double[] RowNumbers() => [.. Enumerable.Range(0, fit.Observations).Select(row => (double)fit.Model.Frame.RowNumber(row))];
}
