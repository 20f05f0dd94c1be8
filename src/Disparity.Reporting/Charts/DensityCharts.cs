using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Disparity.Reporting;

/// <summary>The conditional density as a heat map, and as slices beside the fitted models.</summary>
internal sealed class DensityCharts(ConditionalDensity density, IReadOnlyList<MethodSeries> models)
{
    private const int SliderStops = 15, MostLevels = 100;

    // Each pixel costs a pass over the rows.
    private readonly bool _isLarge = density.Observations > 20_000;

    public static DensityCharts Of(RegressionFit fit, CancellationToken cancellationToken)
    {
        FitOptions options = OptionRules.ForMethod(fit.Options, Method.Centered) with { Method = null, Disparity = DisparityMeasure.Ned };
        ConditionalDensity density = fit.Density ?? DensityBuilder.Estimate(fit.Model.Frame, options, cancellationToken);
        return new(density, MethodSeries.Beside(fit, Method.MaximumLikelihood));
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
        int stops = sweep.Values.Length, first = stops / 2;
        ConditionalDistribution?[] distributions = density.Evaluate(sweep.Covariates, stops);
        Sites[] sites = [.. models.Select(model => SitesOf(model.Fit, sweep))];
        string[] headings = [.. sweep.Values.Select((value, i) =>
            (sweep.Moving is null ? "" : $"{sweep.Name} = {sweep.Label(value)}") + (distributions[i] is null ? " (no data here)" : ""))];

        Figure figure = Start(models.Count > 0 ? "Density and fitted model" : "Slices of the density", sweep, bins, rowHeight: 450);
        figure.Caption(models.Count > 0 && density.Responses.Count > 1 ? "The model's curves are simulated." : "");
        Panel panel = figure.AddPanel(bins.Response.Name, bins.HeightTitle, headings[first]);
        var peaks = new List<double>();
        for (int stop = 0; stop < stops; stop++)
        {
            double[] estimate = Rounded(bins.Heights(distributions[stop], density));
            double[][] fitted = [.. models.Select((model, m) => Rounded(bins.Heights(model.Fit.Model.Distribution, sites[m], stop)))];
            peaks.Add(AxisWindow.Spanning(fitted.SelectMany(heights => heights).Concat(estimate)).High);
            foreach (Trace trace in DrawSlice(panel, bins, estimate, fitted))
            {
                trace.With(("visible", stop == first), ("showlegend", true));
            }
        }

        // The slices share a scale, so that the slider shows the change; only a spike where data are sparse gets its own.
        double usual = Math.Min(peaks.Max(), 1.6 * Statistics.Median([.. peaks]));
        AxisWindow[] ranges = [.. peaks.Select(peak => new AxisWindow(0, 1.06 * Math.Max(peak, usual)))];
        panel.YRange(ranges[first]);
        if (bins.Response.Levels is not null)
        {
            panel.Categories(bins.Response.Levels);
        }

        figure.Layout.With(("sliders", stops > 1 ? new[] { SliderOver(sweep, headings, ranges, first) } : null));
        return figure.ToChart();
    }

    private static double[] Rounded(double[] heights) => Array.ConvertAll(heights, AxisWindow.Spanning(heights).Round);

    private IEnumerable<Trace> DrawSlice(Panel panel, ResponseBins bins, double[] estimate, double[][] fitted)
    {
        const string Name = "Kernel estimate";
        yield return bins.Response.IsDiscrete
            ? panel.Bars(Name, bins.Centers, estimate, Palette.Translucent(Palette.Density, 0.55), 0.85 * bins.Step)
            : panel.Line(Name, bins.Centers, estimate, Palette.Density)
                .With(("fill", "tozeroy"), ("fillcolor", Palette.Translucent(Palette.Density, 0.18)));
        foreach (var (m, model) in models.Index())
        {
            double[] sideBySide = [.. bins.Centers.Select(y => y + 0.3 * bins.Step * (m - (models.Count - 1) / 2.0))];
            yield return bins.Response.IsDiscrete
                ? panel.Markers(model.Name, sideBySide, fitted[m], model.Color, Palette.Symbol(m), bins.Centers.Length > 25 ? 6 : 9)
                : panel.Line(model.Name, bins.Centers, fitted[m], model.Color, model.Dash);
        }
    }

    private Slider SliderOver(CovariateSweep sweep, string[] headings, AxisWindow[] ranges, int first)
    {
        int perStop = 1 + models.Count;
        SliderStep[] steps = [.. headings.Select((heading, stop) => new SliderStep().With(
            ("label", ChartText.Escape(ChartText.Shorten(sweep.Label(sweep.Values[stop]), 20))), ("method", "update"),
            ("args", new Dictionary<string, object>[]
            {
                new() { ["visible"] = Enumerable.Range(0, perStop * headings.Length).Select(trace => trace / perStop == stop).ToArray() },
                new()
                {
                    ["annotations[0].text"] = ChartText.Escape(ChartText.Shorten(heading, 80)),
                    ["yaxis." + AxisRange.Attribute] = AxisRange.Of(ranges[stop]),
                },
            })))];
        return new Slider().With(
            ("steps", steps), ("active", first), ("pad.t", 56), ("currentvalue.visible", false),
            ("bgcolor", Palette.Data), ("bordercolor", Palette.Data), ("activebgcolor", Palette.Robust), ("tickcolor", Palette.Ink));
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
