namespace Disparity;

/// <summary>Chooses the bandwidths that the user has not fixed, by the three steps of the paper's Section 6.1.</summary>
internal sealed class BandwidthSelector
{
    // On a smooth series the nearest neighbors predict best, but a mean that interpolates leaves no residuals to estimate a density from.
    private const double MaxOwnWeight = 0.5;

    private readonly DensityLayout layout;
    private readonly FitOptions options;
    private readonly CancellationToken cancellationToken;
    private readonly int[] rows;
    private readonly double sampledShare;

    // The searches whose curves and warnings the user sees.
    private readonly List<CellSearch> shown = [];

    private BandwidthSelector(DensityLayout layout, FitOptions options, bool[]? isOutlier, CancellationToken cancellationToken)
    {
        (this.layout, this.options, this.cancellationToken) = (layout, options, cancellationToken);
        var eligible = IsRobust ? SelectionRows.Ordinary(layout, isOutlier) : [.. Enumerable.Range(0, layout.Rows)];
        rows = SelectionRows.Sample(layout, eligible);
        sampledShare = (double)rows.Length / eligible.Length;
    }

    private bool IsRobust => options.BandwidthRule == BandwidthRule.Robust;

    private bool Conditions => layout.ConditioningSpace.Continuous.Length > 0;

    /// <summary>Chooses. The robust rule leaves out the rows marked as outliers.</summary>
    public static Bandwidths Select(DensityLayout layout, FitOptions options, bool[]? isOutlier, CancellationToken cancellationToken) =>
        new BandwidthSelector(layout, options, isOutlier, cancellationToken).Select();

    private Bandwidths Select()
    {
        var conditioning = options.ConditioningBandwidth ?? (Conditions ? ByLikelihood(layout.ConditioningSpace, BandwidthKind.Conditioning) : 1);
        var centering = options.CenteringBandwidth ?? ForCentering(conditioning);
        return new(centering, conditioning, ForResponse(centering, conditioning))
        {
            Curves = [.. shown.SelectMany(search => search.Curves)],
            Warnings = [.. shown.SelectMany(search => search.Warnings())],
        };
    }

    private double ForCentering(double conditioning)
    {
        var space = layout.CenteringSpace;
        if (space.Continuous.Length == 0 || layout.Centered.Length == 0)
        {
            return 1;
        }

        if (options.BandwidthRule == BandwidthRule.Likelihood)
        {
            return Conditions ? conditioning : ByLikelihood(space, BandwidthKind.Centering);
        }

        var best = BySquaredError();
        if (!IsRobust || layout.Centering == Centering.LocalLinear)
        {
            return best;
        }

        // The fit averages a local mean's noise away but keeps its bias, so the bandwidth that predicts best can be too wide.
        var isKnown = space == layout.ConditioningSpace && options.ConditioningBandwidth is null;
        return Math.Min(best, isKnown ? conditioning : ByLikelihood(space, BandwidthKind.Centering, show: false));
    }

    private double ByLikelihood(CovariateSpace space, BandwidthKind kind, bool show = true)
    {
        var data = space.Data.Select(rows);
        var search = Search(kind, space, data, Shrinkage(data.Points.Columns), show, members =>
        {
            var points = Gather.Rows(data.Points, members);
            var criterion = new LeaveOneOut(layout.Kernel, Ties(points.AllColumns, members.Length));
            return criterion.CanScore ? criterion.NegativeLogLikelihood(points) : null;
        });

        // Leaving ties out makes a replicated design look sparse, though its rows have neighbors at no distance at all.
        var isReplicated = IsRobust && 2 * (Ties(data.Points.AllColumns, rows.Length).Max() + 1) <= rows.Length;
        return isReplicated ? Math.Min(search.Bandwidth, search.RuleOfThumb / 2) : search.Bandwidth;
    }

    private double BySquaredError()
    {
        var data = layout.CenteringSpace.Data.Select(rows);
        var responses = Array.ConvertAll(layout.Centered, Response);
        var units = Array.ConvertAll(responses, y => responses.Length == 1 ? 1 : Statistics.StandardDeviation(y));
        return Search(BandwidthKind.Centering, layout.CenteringSpace, data, Shrinkage(data.Points.Columns), show: true, members =>
        {
            var (points, ys) = (Gather.Rows(data.Points, members), Array.ConvertAll(responses, y => Gather.Rows(y, members)));
            var criterion = new LeaveOneOut(layout.Kernel, Ties([.. points.AllColumns, .. ys], members.Length));
            return criterion.CanScore ? criterion.SquaredError(points, ys, units, layout.Centering, IsRobust ? MaxOwnWeight : 1) : null;
        }).Bandwidth;
    }

    private double[] ForResponse(double centering, double conditioning)
    {
        var bandwidths = new double[layout.Responses.Count];
        if (layout.Smoothed.Length == 0 || (layout.Smoothed.Length == 1 && options.ResponseBandwidth is not null))
        {
            Array.ForEach(layout.Smoothed, k => bandwidths[k] = options.ResponseBandwidth!.Value);
            return bandwidths;
        }

        // In the units of the first component, so that one search serves them all.
        var residuals = Residuals(centering / Shrinkage(layout.CenteringSpace.Continuous.Length));
        var spreads = residuals.Select((values, k) => Spread(values, layout.Responses[layout.Smoothed[k]].Name)).ToArray();
        var rescaled = residuals.Select((values, k) => Array.ConvertAll(values, value => value * (spreads[0] / spreads[k])));
        var first = options.ResponseBandwidth ?? ByConditionalLikelihood(new(rows.Length, [.. rescaled]), conditioning);
        for (var k = 0; k < spreads.Length; k++)
        {
            bandwidths[layout.Smoothed[k]] = first * (spreads[k] / spreads[0]);
        }

        return bandwidths;
    }

    private double ByConditionalLikelihood(Matrix residuals, double conditioning)
    {
        var (covariates, raw) = (layout.ConditioningSpace.Data.Select(rows), Array.ConvertAll(layout.Smoothed, Response));

        // Rows that differ in a discrete response never meet in a kernel, so it splits the cells further.
        var cells = new CellIndex().Add([[.. covariates.Cells.Select(cell => (double)cell)], .. layout.Unsmoothed.Select(Response)], rows.Length);
        var shrinkage = Shrinkage(covariates.Points.Columns + residuals.Columns);
        return Search(BandwidthKind.Response, layout.ConditioningSpace, new(residuals, cells), shrinkage, show: true, members =>
        {
            var criterion = new LeaveOneOut(layout.Kernel, Ties([.. raw.Select(y => Gather.Rows(y, members))], members.Length));
            criterion.ConditionOn(Gather.Rows(covariates.Points, members), conditioning / Shrinkage(covariates.Points.Columns));
            return criterion.CanScore ? criterion.NegativeLogLikelihood(Gather.Rows(residuals, members)) : null;
        }).Bandwidth;
    }

    private double[][] Residuals(double bandwidth)
    {
        var data = layout.CenteringSpace.Data.Select(rows);
        var cells = layout.Centered.Length == 0 ? [] : SmoothedCell.Split(data, data, bandwidth, layout.Kernel);
        return Array.ConvertAll(layout.Smoothed, k => layout.Centered.Contains(k) ? LessItsMean(Response(k)) : Response(k));

        double[] LessItsMean(double[] y) => [.. y.Zip(SmoothMean.At(cells, y.Length, y, layout.Centering, cancellationToken), (a, b) => a - b)];
    }

    private CellSearch Search(
        BandwidthKind kind, CovariateSpace space, Locations data, double shrinkage, bool show, Func<int[], Func<double, double>?> criterionFor)
    {
        var search = new CellSearch(kind, data.Points, IsRobust, layout.Rows)
            .Run(data.Cells, point => space.DescribeCell(rows[point]), shrinkage, criterionFor, cancellationToken);
        if (show)
        {
            shown.Add(search);
        }

        return search;
    }

    private double[] Response(int component) => Gather.Rows(layout.Responses[component].Values, rows);

    /// <summary>The factor from the best bandwidth for the sample to that for all rows, which shrinks as n^(−1/(d + 4)).</summary>
    private double Shrinkage(int dimensions) => Math.Pow(sampledShare, 1.0 / (dimensions + 4));

    /// <summary>Under the robust rule, rows with equal values are left out together, or they would reward a bandwidth of zero.</summary>
    private int[] Ties(IReadOnlyList<double[]> columns, int count) =>
        IsRobust ? new CellIndex().Add(columns, count) : [.. Enumerable.Range(0, count)];

    private static double Spread(double[] residuals, string name) => Statistics.StandardDeviation(residuals) is > 0 and var spread
        ? spread
        : throw Refusal.Of(
            $"'{name}' has no spread to smooth: it is constant, or its smooth mean fits it exactly because each row is alone in its cell "
            + $"or the bandwidth is tiny. Use the weighted method.");
}
