namespace Disparity.Reporting;

/// <summary>A fit seen along one covariate, as <see cref="FitChart"/> shows it, for any θ and any responses.</summary>
internal sealed class FitView
{
    private const int CurvePoints = 25;

    private readonly RegressionFit _fit;
    private readonly CovariateSweep _sweep;
    private readonly Model _alongSweep;
    private readonly double[] _fitted;

    public FitView(RegressionFit fit, string? covariate)
    {
        _fit = fit;
        IReadOnlyList<Variable> covariates = fit.Model.Covariates;
        covariate ??= covariates.FirstOrDefault(each => !each.IsDiscrete)?.Name;
        _sweep = CovariateSweep.Each(covariates, covariate, CurvePoints, throughData: true).First();
        _alongSweep = fit.Model.At(_sweep.Covariates, _sweep.Values.Length);
        _fitted = Curve(fit.Solution.Theta);
    }

    private bool IsPartial => _fit.Model.Covariates.Count > 1;

    /// <summary>The named coefficient, or else the first of the covariate's, or else the first that is no intercept.</summary>
    public static CoefficientMap Term(RegressionFit fit, string? term, string covariate = "")
    {
        CoefficientMap[] maps = [.. fit.Maps.Where(map => !map.IsScale && map.Weights is not null)
            .OrderBy(map => map.IsIntercept).ThenBy(map => !map.Term.Contains(covariate, StringComparison.Ordinal))];
        string name = Choice.Terms(maps.Select(map => map.Term), term).Terms[0];
        return maps.First(map => map.Term == name);
    }

    public CoefficientMap Term(string? term) => Term(_fit, term, _sweep.Name);

    /// <summary>The mean along the covariate.</summary>
    public double[] Curve(double[] theta) => ResponseSeries.First(_alongSweep, theta).Fitted;

    /// <summary>The responses of the fit's model or of a sample from it, adjusted by the fit for the other covariates.</summary>
    public double[] Heights(Model sample)
    {
        var series = ResponseSeries.First(sample, _fit.Solution.Theta);
        return IsPartial
            ? [.. series.Observed.Select((_, row) =>
                series.MovedTo(_sweep.At(_fitted, sample.FrameRows?[row] ?? row), row))]
            : series.Observed;
    }

    /// <summary>Adds the panel, with room for the rows, the fit and some more heights.</summary>
    public Scene AddTo(Figure figure, params IEnumerable<double> heights)
    {
        var series = ResponseSeries.First(_alongSweep, _fit.Solution.Theta);
        double[] y = Heights(_fit.Model);
        AxisWindow rows = AxisWindow.Near(_fitted, RowCloud.Of(_fit).WindowOn(y), reach: 0.6);
        Panel panel = figure.AddPanel(_sweep.Name, series.Name + (IsPartial ? ", adjusted" : ""), "");
        figure.Caption(IsPartial ? $"Curves and rows are adjusted to {_sweep.DescribeHeld()}." : "");
        return new(panel, _fit.Model.Frame, _sweep, y, AxisWindow.Spanning([rows.Low, rows.High, .. heights]));
    }
}
