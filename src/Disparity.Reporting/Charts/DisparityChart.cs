using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The function C of some disparities, and their residual adjustment functions.</summary>
internal static class DisparityChart
{
    public static GenericChart Draw(IEnumerable<DisparityMeasure> measures)
    {
        const string Residual = "Pearson residual δ";
        double[] delta = [.. new AxisWindow(0, 1).Grid(120).Select(u => 7 * u * u - 1)];
        Figure figure = new Figure("Disparities", panels: 2).Caption(
            "δ is positive where there are more data than the model expects (outliers), and negative where there are fewer (inliers). "
            + "Kullback-Leibler, whose A(δ) is δ, is maximum likelihood; a flatter curve gives those data less influence.");
        Panel c = figure.AddPanel(Residual, "C(δ)", "Disparity function");
        Panel a = figure.AddPanel(Residual, "A(δ)", "Residual adjustment function");
        int robust = 0;
        foreach (DisparityMeasure measure in measures.Append(DisparityMeasure.KullbackLeibler).Distinct())
        {
            int style = Palette.Style(measure == DisparityMeasure.KullbackLeibler ? null : robust++);
            string name = Wording.NameOf(measure);
            c.Line(name, delta, Array.ConvertAll(delta, measure.C), Palette.Series(style), Palette.Dash(style));
            a.Line(name, delta, Array.ConvertAll(delta, measure.ResidualAdjustment), Palette.Series(style), Palette.Dash(style));
        }

        c.VerticalRule(0, "solid");
        a.VerticalRule(0, "solid");
        a.HorizontalRule(0, "solid");
        return figure.ToChart();
    }
}
