using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The conditional density as a heat map, and as slices beside the fitted models.</summary>
internal sealed class DensityCharts(ConditionalDensity density, IReadOnlyList<MethodSeries> models)
{
    private const int SliderStops = 15, MostLevels = 100;

    // Each pixel costs a pass over the rows.
    private readonly bool _isLarge = density.Observations > 20_000;

    public static DensityCharts Of(RegressionFit fit, CancellationToken cancellationToken) =>
        new(DensityOf(fit, cancellationToken), MethodSeries.Beside(fit, Method.MaximumLikelihood));

    /// <summary>The fit's own density, or else the paper's estimate from its rows.</summary>
    public static ConditionalDensity DensityOf(RegressionFit fit, CancellationToken cancellationToken)
    {
        FitOptions options = OptionRules.ForMethod(fit.Options, Method.Centered) with { Method = null, Disparity = DisparityMeasure.Ned };
        return fit.Density ?? DensityBuilder.Estimate(fit.Model.Frame, options, cancellationToken);
    }

    public GenericChart HeatMap(string? covariate, string? response)
    {
        var bins = new ResponseBins(density, response, _isLarge ? 50 : 90);
        CovariateSweep sweep = Sweep(covariate, _isLarge ? 25 : 70);
        ConditionalDistribution?[] distributions = density.Evaluate(sweep.Covariates, sweep.Values.Length);
        double[][] columns = [.. distributions.Select(distribution => Rounded(bins.Heights(distribution, density)))];
        Figure figure = Start("Conditional density", sweep, bins);
        Panel panel = figure.AddPanel(sweep.Name, bins.Response.Name);
        object[][] shades = [.. new[] { 0, 0.02, 0.1, 0.25, 0.5, 1 }.Select(
            share => new object[] { share, Palette.Translucent(Palette.Density, Palette.Shade(share)) })];
        panel.Add("heatmap", null, sweep.Positions, bins.Centers).With(
            ("z", bins.Centers.Select((_, j) => Props.WithGaps([.. columns.Select(column => column[j])])).ToArray()),
            ("colorscale", shades), ("zmin", 0), ("zmax", AxisWindow.Spanning(columns.SelectMany(column => column)).High),
            ("zsmooth", sweep.IsDiscrete || bins.Response.IsDiscrete ? null : "best"), ("hoverinfo", "x+y+z"), ("zhoverformat", ".3g"),
            ("colorbar.title.text", bins.HeightTitle), ("colorbar.thickness", 12),
            ("colorbar.outlinewidth", 0), ("colorbar.exponentformat", "e"),
            ("colorbar.len", 0.6), ("colorbar.y", 0), ("colorbar.yanchor", "bottom"));

        // Frequency weights repeat rows, which then have no numbers of their own.
        if (density.Observations == density.Frame.Count)
        {
            RowCloud cloud = models.Count > 0 ? RowCloud.Of(models[0].Fit) : new(density.Frame.RowLabel, new bool[density.Observations]);
            cloud.Draw(panel, sweep.RowPositions(density.Observations), bins.Response.Values, sweep.Window, bins.Window);
            figure.Caption(sweep.DescribeHeld().Length > 0 ? "Points show all the rows, whatever their other covariates." : "");
        }

        if (bins.Response.Levels is not null)
        {
            panel.Categories(bins.Response.Levels, vertical: true);
        }
        else if (!sweep.IsDiscrete && models.Count > 0)
        {
            ResponseDistribution distribution = models[0].Fit.Model.Distribution;
            Sites sites = SitesOf(models[0].Fit, sweep);
            double[] means = [.. sweep.Values.Select((_, site) => bins.Mean(distribution, sites[site]))];
            panel.Line("Fitted mean", sweep.Positions, means, models[0].Color, models[0].Dash);
        }

        sweep.LabelAxis(panel);
        return figure.ToChart();
    }

    public GenericChart Slices(string? covariate, string? response)
    {
        var bins = new ResponseBins(density, response, density.Responses.Count > 1 ? 70 : 140);
        CovariateSweep sweep = Sweep(covariate, SliderStops);
        int first = sweep.Values.Length / 2;
        ConditionalDistribution?[] distributions = density.Evaluate(sweep.Covariates, sweep.Values.Length);
        Sites[] sites = [.. models.Select(model => SitesOf(model.Fit, sweep))];
        double[][] estimates = [.. distributions.Select(distribution => Rounded(bins.Heights(distribution, density)))];
        double[][][] fitted = [.. estimates.Select((_, stop) =>
            models.Select((model, m) => Rounded(bins.Heights(model.Fit.Model.Distribution, sites[m], stop))).ToArray())];

        // The slices share a scale, so that the slider shows the change; only a spike where data are sparse gets its own.
        double[] peaks = [.. estimates.Zip(fitted, (estimate, curves) => AxisWindow.Spanning(curves.SelectMany(y => y).Concat(estimate)).High)];
        double usual = Math.Min(peaks.Max(), 1.6 * Statistics.Median(peaks));
        AxisWindow[] ranges = [.. peaks.Select(peak => new AxisWindow(0, 1.06 * Math.Max(peak, usual)))];

        Figure figure = Start(
            models.Count > 0 ? "Density and fitted model" : "Slices of the density", sweep, bins, rowHeight: 380);
        figure.Caption(models.Count > 0 && density.Responses.Count > 1 ? "The model's curves are simulated." : "");
        Panel panel = figure.AddPanel(bins.Response.Name, bins.HeightTitle, "");
        if (bins.Response.Levels is not null)
        {
            panel.Categories(bins.Response.Levels);
        }

        var stops = new Stops(figure);
        foreach (var (stop, label) in sweep.Values.Select(sweep.Label).Index())
        {
            string heading = (sweep.Moving is null ? "" : $"{sweep.Name} = {label}")
                + (distributions[stop] is null ? " (no data here)" : "");
            stops.Add(label, [heading], () => DrawSlice(panel, bins, estimates[stop], fitted[stop]));
        }

        stops.Vary(panel.YAxis, ranges);
        return stops.ToChart(first);
    }

    private static double[] Rounded(double[] heights) => Array.ConvertAll(heights, AxisWindow.Spanning(heights).Round);

    private void DrawSlice(Panel panel, ResponseBins bins, double[] estimate, double[][] fitted)
    {
        const string Name = "Kernel estimate";
        if (bins.Response.IsDiscrete)
        {
            panel.Bars(Name, bins.Centers, estimate, Palette.Translucent(Palette.Density, 0.55), 0.85 * bins.Step);
            foreach (var (m, model) in models.Index())
            {
                double[] sideBySide = [.. bins.Centers.Select(y => y + 0.3 * bins.Step * (m - (models.Count - 1) / 2.0))];
                panel.Markers(
                    model.Name, sideBySide, fitted[m], model.Color, Palette.Symbol(m), bins.Centers.Length > 25 ? 6 : 9);
            }

            return;
        }

        panel.Line(Name, bins.Centers, estimate, Palette.Density)
            .With(("fill", "tozeroy"), ("fillcolor", Palette.Translucent(Palette.Density, 0.18)));
        foreach (var (model, heights) in models.Zip(fitted))
        {
            panel.Line(model.Name, bins.Centers, heights, model.Color, model.Dash);
        }
    }

    private CovariateSweep Sweep(string? covariate, int points)
    {
        CovariateSweep sweep = CovariateSweep.One(density.Estimate.Layout.Covariates, covariate, points);
        return !sweep.IsDiscrete || sweep.Values.Length <= MostLevels
            ? sweep
            : throw new DisparityException($"'{sweep.Name}' has more than {MostLevels} levels, too many to draw. Name another covariate.");
    }

    private Figure Start(string title, CovariateSweep sweep, ResponseBins bins, int? rowHeight = null)
    {
        string held = sweep.DescribeHeld();
        int far = bins.Response.Values.Count(y => !bins.Window.Contains(y));
        return new Figure($"{title}: {density.Formula}", rowHeight: rowHeight).Warn(density.Warnings).Warn(MethodSeries.Warnings(models))
            .Caption($"The {OptionRules.Name(density.Method)} kernel estimate{(held.Length > 0 ? " at " + held : "")}.")
            .Caption(far > 0 ? $"The scale leaves out {NumberText.Count(far, "extreme response")}." : "");
    }

    private Sites SitesOf(RegressionFit fit, CovariateSweep sweep)
    {
        IReadOnlyList<Variable> covariates = sweep.Covariates;
        double[]? trials = fit.Model.Trials is not { } observed ? null
            : density.Estimate.Layout.HasTrials ? covariates[^1].Values : [.. sweep.Values.Select(_ => observed[0])];
        return fit.Model.At([.. covariates.Take(fit.Model.Covariates.Count)], sweep.Values.Length, trials).Evaluate(fit.Solution.Theta);
    }
}
