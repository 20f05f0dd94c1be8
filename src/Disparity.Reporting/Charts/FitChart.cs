using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The data with each method's fitted mean and its band, against each covariate in turn.</summary>
internal sealed class FitChart
{
    private const int MostBands = 2;

    // A factor with more levels cannot be read in a panel, and is drawn only if it is named or there is nothing else.
    private const int MostLevels = 60;

    private readonly IReadOnlyList<MethodSeries> _methods;
    private readonly RegressionFit _fit;
    private readonly Variable? _color;
    private readonly RowCloud _cloud;
    private readonly RowGroup[] _groups;

    private FitChart(IReadOnlyList<MethodSeries> methods, string? color)
    {
        _methods = methods;
        _fit = methods[0].Fit;
        _color = color is null ? null : ChartColumns.ColorOf(_fit, color);
        _cloud = RowCloud.Of(_fit, groups: _color is null ? null : RowGroups.ForColor(_color));
        _groups = [.. RowGroups.Split(_cloud.Groups, [.. Enumerable.Range(0, _fit.Observations)]).SelectMany(ByLevel)];
    }

    /// <summary>The first fit supplies the outliers and partial residuals.</summary>
    public static GenericChart Draw(IReadOnlyList<MethodSeries> methods, string? covariate, string? color = null) =>
        new FitChart(methods, color).Draw(covariate);

    private GenericChart Draw(string? covariate)
    {
        IReadOnlyList<Variable> covariates = _fit.Model.Covariates;
        ResponseSeries[] responses = ResponseSeries.Of(_fit);
        CovariateSweep[] sweeps = Sweeps(covariate, Math.Max(Choice.MostPanels / responses.Length, 1));
        int others = covariates.Count(each => each != _color || each == sweeps[0].Moving);
        bool movesColor = _color is not null && !_groups.All(HasOneValue);
        bool isPartial = others > 1 || movesColor;
        string what = isPartial ? "Partial residuals" : "Data and fit";
        var figure = new Figure(
            $"{what}{(_color is null ? "" : $" by {_color.Name}")}: {_fit.Formula}",
            sweeps.Length * responses.Length,
            responses.Length == 1 ? null : Math.Min(responses.Length, 3));
        figure.Warn(MethodSeries.Warnings(_methods));
        string level = NumberText.Percent(_fit.Options.Level);
        figure.Caption(_methods.Any(HasBand) ? $"Fitted means with {level} confidence intervals." : "");
        bool marksOutliers = _methods.Count > 1 && _cloud.IsOutlier.Contains(true);
        figure.Caption(marksOutliers ? $"Outliers are those of the {Wording.MethodOf(_fit)} fit." : "");
        string held = sweeps[0].DescribeHeld(includeMoving: sweeps.Length > 1, except: _color?.Name);
        figure.Caption(others > 1 ? $"Curves and rows are adjusted to typical values of the other covariates ({held})." : "");
        figure.Caption(movesColor ? $"Each color is adjusted to its typical {_color!.Name}." : "");
        figure.Caption(covariate is null && sweeps.Length < others ? "Name a covariate to see one that is not shown." : "");
        foreach (CovariateSweep sweep in sweeps)
        {
            FitCurve[][] curves = [.. _groups.SelectMany(group => _methods
                .Where(method => method.IsFirst || !group.IsRare)
                .Select(method => Curves(method, group, sweep)))];
            foreach (var (k, response) in responses.Index())
            {
                Panel panel = figure.AddPanel(sweep.Name, response.Name + (isPartial && !response.IsProportion ? ", adjusted" : ""));
                FitCurve[] own = Array.ConvertAll(curves, each => each[k]);
                double[] y = isPartial ? PartialResiduals(response, own) : response.Observed;
                AxisWindow window = WithCurves(response.IsProportion ? new(0, 1) : WindowOn(y), own);
                sweep.LabelAxis(panel);
                AxisWindow drawn = _cloud.Draw(panel, sweep.RowPositions(y.Length), y, sweep.Window, window).Y;
                DrawCurves(panel, own, AxisWindow.Spanning([window.Low, window.High, drawn.Low, drawn.High]).Widened(0.06));
            }
        }

        return figure.ToChart();
    }

    private CovariateSweep[] Sweeps(string? covariate, int most)
    {
        CovariateSweep[] all = [.. CovariateSweep
            .Each(_fit.Model.Covariates, covariate, points: 50, throughData: true, _cloud.WindowOn)
            .Take(2 * Choice.MostPanels)];
        return [.. all
            .Where(sweep => !sweep.IsDiscrete || sweep.Values.Length <= MostLevels)
            .Where(sweep => _color is null || sweep.Moving != _color)
            .DefaultIfEmpty(all[0])
            .Take(most)];
    }

    /// <summary>Rare levels share a gray, but each still has its own curve unless they are too many to draw.</summary>
    private IEnumerable<RowGroup> ByLevel(RowGroup group)
    {
        if (_cloud.Groups is not { } groups || groups.IsNamed(group.Index))
        {
            return [group];
        }

        RowGroup[] levels = [.. group.Rows.GroupBy(row => _color!.Values[row], (_, rows) => group with { Rows = [.. rows] })];
        return levels.Length > MostLevels
            ? [group]
            : levels.Select(level => level with { Level = groups.LevelOf(level.Rows[0]) });
    }

    private bool HasOneValue(RowGroup group) => group.Rows.All(row => _color!.Values[row] == _color.Values[group.Rows[0]]);

    private bool HasBand(MethodSeries method) =>
        _color is null ? _methods.Count <= MostBands : method.IsFirst && _groups.Length <= Palette.GroupCount;

    // Maximum likelihood bends to its outliers and may flag none of them, so its flags cannot find the bulk.
    private AxisWindow WindowOn(double[] y) =>
        _fit.Method == Method.MaximumLikelihood ? AxisWindow.Bulk(y) : _cloud.WindowOn(y);

    /// <summary>A curve for each response.</summary>
    private FitCurve[] Curves(MethodSeries method, RowGroup group, CovariateSweep sweep)
    {
        CovariateSweep own = _color is null ? sweep : sweep.Holding(_color, group.Rows);
        IReadOnlyList<PredictedSeries> means = Prediction.At(
            method.Fit, own.Covariates, own.Values.Length, IntervalKind.Confidence, PredictionScale.Response,
                _fit.Options.Level);
        return [.. means.Select(mean => new FitCurve(method, group, own, mean))];
    }

    private double[] PartialResiduals(ResponseSeries response, FitCurve[] curves)
    {
        var moved = new double[_fit.Observations];
        foreach (FitCurve curve in curves.Where(curve => curve.Method.IsFirst))
        {
            foreach (int row in curve.Group.Rows)
            {
                moved[row] = response.MovedTo(curve.Sweep.At(curve.Means.Estimate, row), row);
            }
        }

        return moved;
    }

    /// <summary>
    /// The axis stretches a little for the curves, but a fit that outliers have dragged far away must not take it
    /// along.
    /// </summary>
    private AxisWindow WithCurves(AxisWindow data, FitCurve[] curves)
    {
        AxisWindow means = AxisWindow.Near(curves.SelectMany(curve => curve.Estimate), data, reach: 0.3);
        IEnumerable<double> bands =
            curves.Where(curve => HasBand(curve.Method)).SelectMany(curve => curve.Lower.Concat(curve.Upper));
        return AxisWindow.Near(bands, means, reach: 0.15);
    }

    private void DrawCurves(Panel panel, FitCurve[] curves, AxisWindow shown)
    {
        panel.YRange(shown);
        foreach (var (index, curve) in curves.Index())
        {
            if (curve.Estimate.Any(shown.Contains))
            {
                curve.Draw(panel, HasBand(curve.Method), shift: 0.22 + 0.24 * index / Math.Max(curves.Length - 1, 2));
            }
            else if (curve.Estimate.Length > 0)
            {
                string whose = _color is null ? "" : $" for {curve.Group.Level}";
                panel.Figure.Caption($"{curve.Method.Name} lies off the scale{whose}.");
            }
        }

        foreach (MethodSeries method in _color is null ? [] : _methods)
        {
            FitCurve.AddKey(panel, method, curves[0].Sweep.IsDiscrete);
        }
    }
}
