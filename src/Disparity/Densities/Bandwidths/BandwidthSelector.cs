namespace Disparity;

/// <summary>Chooses the bandwidths that the user has not fixed, by the three steps of the paper's Section 6.1.</summary>
internal sealed class BandwidthSelector
{
    // The search range, in standard deviations.
    private const double Lowest = 0.02, Highest = 3;
    private const int FewestRows = 3;

    // On a smooth series the nearest neighbors predict best, but a mean that interpolates leaves no residuals to estimate a density from.
    private const double MaxOwnWeight = 0.5;

    private readonly DensityLayout layout;
    private readonly FitOptions options;
    private readonly CancellationToken cancellationToken;
    private readonly bool robust;
    private readonly int[] rows;
    private readonly double sampledShare;
    private readonly List<BandwidthCurve> curves = [];
    private readonly List<FitWarning> warnings = [];

    private BandwidthSelector(DensityLayout layout, FitOptions options, bool[]? isOutlier, CancellationToken cancellationToken)
    {
        (this.layout, this.options, this.cancellationToken, robust) = (layout, options, cancellationToken, options.BandwidthRule == BandwidthRule.Robust);
        var eligible = robust ? SelectionRows.Ordinary(layout, isOutlier) : [.. Enumerable.Range(0, layout.Rows)];
        rows = SelectionRows.Sample(layout, eligible);
        sampledShare = (double)rows.Length / eligible.Length;
    }

    /// <summary>Chooses. The robust rule leaves out the rows marked as outliers.</summary>
    public static Bandwidths Select(DensityLayout layout, FitOptions options, bool[]? isOutlier, CancellationToken cancellationToken) =>
        new BandwidthSelector(layout, options, isOutlier, cancellationToken).Select();

    private Bandwidths Select()
    {
        var conditions = layout.ConditioningSpace.Continuous.Length > 0;
        var conditioning = options.ConditioningBandwidth ?? (conditions ? ByLikelihood(layout.ConditioningSpace, BandwidthKind.Conditioning) : 1);
        var centers = layout.CenteringSpace.Continuous.Length > 0 && layout.Centered.Length > 0;
        var centering = options.CenteringBandwidth ?? (!centers ? 1 : options.BandwidthRule switch
        {
            BandwidthRule.Likelihood => Spacing(),

            // The fit averages a local mean's noise away but keeps its bias, so the bandwidth that predicts best can be too wide.
            BandwidthRule.Robust when layout.Centering == Centering.NadarayaWatson => Math.Min(BySquaredError(), Spacing()),
            _ => BySquaredError(),
        });
        return new(centering, conditioning, ForResponse(centering, conditioning)) { Curves = curves, Warnings = [.. warnings.Distinct()] };

        // Only the likelihood rule shows a centering curve of this kind, since the others already have one.
        double Spacing() => conditions && (!robust || (layout.CenteringSpace == layout.ConditioningSpace && options.ConditioningBandwidth is null))
            ? conditioning
            : ByLikelihood(layout.CenteringSpace, BandwidthKind.Centering, keepCurves: !robust);
    }

    /// <summary>The factor from the best bandwidth for the sample to that for all rows, which shrinks as n^(−1/(d + 4)).</summary>
    private double Shrinkage(int dimensions) => Math.Pow(sampledShare, 1.0 / (dimensions + 4));

    private double ByLikelihood(CovariateSpace space, BandwidthKind kind, bool keepCurves = true)
    {
        var (data, earlierCurves) = (space.Data.Select(rows), curves.Count);
        var bandwidth = Choose(kind, space, data.Cells, data.Points, Shrinkage(data.Points.Columns), members =>
        {
            var points = Gather.Rows(data.Points, members);
            var criterion = new LeaveOneOut(layout.Kernel, Ties(Columns(points), members.Length));
            return criterion.CanScore ? criterion.NegativeLogLikelihood(points) : null;
        });
        curves.RemoveRange(earlierCurves, keepCurves ? 0 : curves.Count - earlierCurves);

        // Leaving ties out makes a replicated design look sparse, though its rows have neighbors at no distance at all.
        var isReplicated = robust && 2 * (Ties(Columns(data.Points), rows.Length).Max() + 1) <= rows.Length;
        return isReplicated ? Math.Min(bandwidth, RuleOfThumb(data.Points) / 2) : bandwidth;
    }

    private double BySquaredError()
    {
        var data = layout.CenteringSpace.Data.Select(rows);
        var responses = Array.ConvertAll(layout.Centered, k => Gather.Rows(layout.Responses[k].Values, rows));
        var units = Array.ConvertAll(responses, y => responses.Length == 1 ? 1 : Statistics.StandardDeviation(y));
        return Choose(BandwidthKind.Centering, layout.CenteringSpace, data.Cells, data.Points, Shrinkage(data.Points.Columns), members =>
        {
            var (points, ys) = (Gather.Rows(data.Points, members), Array.ConvertAll(responses, y => Gather.Rows(y, members)));
            var criterion = new LeaveOneOut(layout.Kernel, Ties([.. Columns(points), .. ys], members.Length));
            return criterion.CanScore ? criterion.SquaredError(points, ys, units, layout.Centering, robust ? MaxOwnWeight : 1) : null;
        });
    }

    private double[] ForResponse(double centering, double conditioning)
    {
        var bandwidths = new double[layout.Responses.Count];
        if (layout.Smoothed.Length <= 1 && (layout.Smoothed.Length == 0 || options.ResponseBandwidth is not null))
        {
            Array.ForEach(layout.Smoothed, k => bandwidths[k] = options.ResponseBandwidth!.Value);
            return bandwidths;
        }

        var raw = Array.ConvertAll(layout.Smoothed, k => Gather.Rows(layout.Responses[k].Values, rows));
        var residuals = Residuals(raw, centering / Shrinkage(layout.CenteringSpace.Continuous.Length));
        var spreads = residuals.Select((values, k) => Spread(values, layout.Responses[layout.Smoothed[k]].Name)).ToArray();

        // In the units of the first component, so that one search serves them all.
        var points = new Matrix(rows.Length, [.. residuals.Select((values, k) => Array.ConvertAll(values, value => value * (spreads[0] / spreads[k])))]);
        var data = layout.ConditioningSpace.Data.Select(rows);
        var cells = new CellIndex().Add([[.. data.Cells.Select(cell => (double)cell)], .. layout.Unsmoothed.Select(k => Gather.Rows(layout.Responses[k].Values, rows))], rows.Length);
        var first = options.ResponseBandwidth ?? Choose(BandwidthKind.Response, layout.ConditioningSpace, cells, points, Shrinkage(data.Points.Columns + points.Columns), members =>
        {
            var criterion = new LeaveOneOut(layout.Kernel, Ties([.. raw.Select(y => Gather.Rows(y, members))], members.Length));
            criterion.ConditionOn(Gather.Rows(data.Points, members), conditioning / Shrinkage(data.Points.Columns));
            return criterion.CanScore ? criterion.NegativeLogLikelihood(Gather.Rows(points, members)) : null;
        });

        for (var k = 0; k < spreads.Length; k++)
        {
            bandwidths[layout.Smoothed[k]] = first * (spreads[k] / spreads[0]);
        }

        return bandwidths;
    }

    private double[][] Residuals(double[][] raw, double bandwidth)
    {
        var data = layout.CenteringSpace.Data.Select(rows);
        var cells = layout.Centered.Length == 0 ? [] : SmoothedCell.Split(data, data, bandwidth, layout.Kernel);
        return [.. raw.Select((y, k) => layout.Centered.Contains(layout.Smoothed[k])
            ? [.. y.Zip(SmoothMean.At(cells, y.Length, y, layout.Centering, cancellationToken), (value, mean) => value - mean)]
            : y)];
    }

    private static double Spread(double[] residuals, string name) => Statistics.StandardDeviation(residuals) is > 0 and var spread ? spread : throw Refusal.Of(
        $"'{name}' has no spread to smooth: it is constant, or its smooth mean fits it exactly because each row is alone in its cell or the bandwidth is tiny. Use the weighted method.");

    /// <summary>Searches in each cell that has enough rows, and averages the results.</summary>
    private double Choose(BandwidthKind kind, CovariateSpace space, int[] cells, Matrix points, double shrinkage, Func<int[], Func<double, double>?> criterionFor)
    {
        var spreads = Spreads(points);
        var (lowest, highest) = (Lowest * spreads.Min(), Highest * spreads.Max());
        List<(BandwidthCurve Curve, int Rows)> found = [];
        foreach (var members in CellIndex.Members(cells).Where(members => members.Length >= FewestRows))
        {
            if (criterionFor(members) is { } criterion && BandwidthSearch.Run(criterion, lowest, highest, cancellationToken) is ([_, ..] bandwidths, var losses))
            {
                found.Add((new(kind, space.DescribeCell(rows[members[0]]), Array.ConvertAll(bandwidths, h => h * shrinkage), losses), members.Length));
            }
        }

        var name = OptionRules.Name(kind);
        if (found.Count == 0)
        {
            warnings.Add(Refusal.Warning(WarningKind.Bandwidth, $"No combination of the discrete covariates has {FewestRows} distinct rows to cross-validate, so the {name} bandwidth is a rule of thumb. Use the weighted method."));
            return RuleOfThumb(points);
        }

        if (kind != BandwidthKind.Centering && found.TrueForAll(cell => cell.Curve.Best == cell.Curve.Bandwidths[0]))
        {
            var remedy = robust ? $"Set {name}-bandwidth yourself" : "Use the robust bandwidth rule";
            warnings.Add(Refusal.Warning(WarningKind.Bandwidth, $"The {name} bandwidth is the smallest that was tried, as happens with tied, rounded or tightly clustered values. {remedy}."));
        }

        // The paper's plain mean lets one small cell at the upper bound dominate; the robust rule's weighted geometric mean does not.
        curves.AddRange(found.Select(cell => cell.Curve));
        return robust
            ? Math.Exp(found.Sum(cell => cell.Rows * Math.Log(cell.Curve.Best)) / found.Sum(cell => cell.Rows))
            : found.Average(cell => cell.Curve.Best);
    }

    /// <summary>Under the robust rule, rows with equal values are left out together, or they would reward a bandwidth of zero.</summary>
    private int[] Ties(double[][] columns, int count) => robust ? new CellIndex().Add(columns, count) : [.. Enumerable.Range(0, count)];

    /// <summary>Scott's bandwidth for a normal density.</summary>
    private double RuleOfThumb(Matrix points) => Spreads(points).Max() * Math.Pow(layout.Rows, -1.0 / (points.Columns + 4));

    private static double[] Spreads(Matrix points) =>
        [.. Columns(points).Select(column => Statistics.StandardDeviation(column)).Where(spread => spread > 0).DefaultIfEmpty(1)];

    private static double[][] Columns(Matrix matrix) => [.. Enumerable.Range(0, matrix.Columns).Select(matrix.Column)];
}
