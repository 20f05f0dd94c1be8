using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>A histogram of each coefficient's replicates, with the estimate, the corrected estimate and the interval.</summary>
internal static class BootstrapChart
{
    public static GenericChart Draw(BootstrapResult bootstrap, string? term)
    {
        (string Name, BootstrapCoefficient Values)[] all =
            [.. bootstrap.Coefficients.Select(c => (c.Term, c)), .. bootstrap.LogScale.Select(c => (Wording.ScaleTerm(c.Term), c))];
        var (terms, caption) = Choice.Terms(all.Where(each => double.IsFinite(each.Values.Estimate)).Select(each => each.Name), term);
        string color = Palette.Of(bootstrap.Fit.Method);
        bool corrects = bootstrap.Options.Correction != BiasCorrection.None;
        Figure figure = new Figure($"Bootstrap: {bootstrap.Fit.Formula} ({Wording.MethodOf(bootstrap.Fit)})", terms.Length)
            .Warn(bootstrap.Warnings)
            .Caption(NumberText.Count(bootstrap.Completed, "replicate") + ".")
            .Caption(corrects ? "Where they fall to one side of the estimate it is biased, and the correction moves it to the other." : "")
            .Caption(caption);
        foreach (string name in terms)
        {
            BootstrapCoefficient coefficient = Array.Find(all, each => each.Name == name).Values;
            Panel panel = figure.AddPanel(name, "Replicates");
            AxisWindow window = AxisWindow.Fenced(coefficient.Replicates, reach: 8);
            double top = 1.05 * Histogram(panel, coefficient.Replicates, window);
            panel.Line("Estimate", [coefficient.Estimate, coefficient.Estimate], [0, top], Palette.Outlier, "dash");
            if (corrects)
            {
                panel.Line("Corrected", [coefficient.Corrected, coefficient.Corrected], [-0.05 * top, top], color);
            }

            double[] interval = [coefficient.Lower, coefficient.Upper];
            panel.Line(NumberText.Percent(bootstrap.Level) + " interval", interval, [-0.05 * top, -0.05 * top], color, width: 6);
            panel.XRange(AxisWindow.Spanning([window.Low, window.High, coefficient.Estimate, .. interval]).Widened(0.05));
        }

        return figure.ToChart();
    }

    /// <summary>Returns the tallest bar.</summary>
    private static double Histogram(Panel panel, IReadOnlyList<double> replicates, AxisWindow window)
    {
        var counts = new double[Math.Clamp((int)Math.Sqrt(replicates.Count), 8, 40)];
        double width = window.Width / counts.Length;
        foreach (double value in replicates.Where(window.Contains))
        {
            counts[Math.Min((int)((value - window.Low) / width), counts.Length - 1)]++;
        }

        double[] centers = [.. counts.Select((_, bin) => window.Low + (bin + 0.5) * width)];
        panel.Bars("Replicates", centers, counts, Palette.Translucent(Palette.Data, 0.55), 0.92 * width);
        panel.Figure.Caption(counts.Sum() < replicates.Count ? "Some extreme replicates lie off the scale, but count in the interval." : "");
        return counts.Max();
    }
}
