namespace Disparity;

/// <summary>Starts that outliers cannot capture, for a model with absorbed levels.</summary>
internal static class AbsorbedStarts
{
    private const int MaxStarts = 3;
    private const int CountSteps = 6;

    // In scales: a row further from the median of its level starts out rejected.
    private const double Far = 3;

    // Added to a count before its log is taken.
    private const double Half = 0.5;

    /// <summary>
    /// S-estimates of the slopes from the differences between rows of one level, in which its effect cancels.
    /// Each has the scale of a single row.
    /// </summary>
    public static List<Candidate> Slopes(AbsorbedRegression regression, double floor, CancellationToken cancellationToken)
    {
        var model = regression.Model;
        var layout = regression.Layout;
        double[][] columns = [Linked(model), .. model.Mean.Z.AllColumns.Skip(1).Select(column => column.ToArray())];
        var trust = Trust(columns, regression);
        var projection = regression.Projection;
        projection.Reweigh(trust);
        Array.ForEach(columns, column => projection.Demean(column, LevelProjection.Exact));

        // On a sample the levels may span a rare column, whose slope would then be fitted to rounding error.
        AbsorbedDesign.Spanned([.. columns.Skip(1).Select(column => column.ToArray())], model.Mean.Z)
            .ForEach(k => Array.Clear(columns[k + 1]));
        var differences = Differences(model, layout, columns);
        var slopes = new Matrix(differences.Rows, [.. differences.AllColumns.Skip(1)]);
        var basis = new Basis(slopes, hasIntercept: false);
        var y = differences.Column(0);
        var found = basis.Z.Columns == 0
            ? [new([], Statistics.Mad(y, 0))]
            : SEstimator.Search(basis.Z, y, Math.Max(floor, 1e-300), cancellationToken);
        var starts = found.Take(MaxStarts).Select(start => start with { Coefficients = InModel(start.Coefficients) }).ToList();
        if (!regression.IsLinear)
        {
            // The logs of small counts flatten the slopes, so the likelihood of the rows with usual covariates is tried too.
            regression.Restart(new double[columns.Length]);
            for (var step = 0; step < CountSteps; step++)
            {
                regression.Step(trust, AbsorbedRegression.Rough);
            }

            starts.Add(new([.. regression.Slopes], 1));
        }

        return starts;

        double[] InModel(double[] coefficients) =>
        [
            0,
            .. Enumerable.Range(0, slopes.Columns)
                .Select(j => basis.CoefficientWeights(j) is { } weights ? Spans.Dot(weights, coefficients) : 0),
        ];
    }

    /// <summary>
    /// Moves a regression to some slopes and the medians of its levels, and overwrites the weights to start from.
    /// </summary>
    public static void Center(AbsorbedRegression regression, double[] slopes, double scale, double[] weights)
    {
        var model = regression.Model;
        var y = model.Response.Column(0);
        var eta = regression.Eta;
        regression.Restart(slopes);
        var residuals = Linked(model);
        RowKernels.Residuals(model.Mean.Z, residuals, regression.Slopes, residuals);
        Spans.Add(eta, MedianPolish(residuals, regression.Layout), eta);
        for (var row = 0; row < y.Length; row++)
        {
            var spread = regression.IsLinear
                ? scale / Math.Sqrt(model.Precisions?[row] ?? 1)
                : Math.Sqrt(1 / (Math.Min(y[row], Math.Exp(eta[row])) + Half) + regression.Dispersion);
            var score = Math.Abs(residuals[row]) / spread;
            weights[row] = score <= Far ? 1 : AbsorbedEquations.TraceWeight(score);
        }
    }

    /// <summary>The responses on the scale of the linear predictor, less its offset.</summary>
    public static double[] Linked(Model model)
    {
        double[] linked = [.. model.Response.Column(0)];
        if (!model.Distribution.IsLinearNormal)
        {
            Spans.Add(linked, Half, linked);
            Spans.Log(linked, linked);
        }

        if (model.Mean.Offset is { } offset)
        {
            Spans.Subtract(linked, offset, linked);
        }

        return linked;
    }

    /// <summary>Takes the medians of each factor's levels out of some values by turns, and returns what it took.</summary>
    private static double[] MedianPolish(double[] values, LevelLayout layout)
    {
        var factors = layout.Factors;
        var fitted = new double[values.Length];
        var turns = factors.Count > 1 ? 2 * factors.Count + 1 : 1;
        for (var turn = 0; turn < turns; turn++)
        {
            var factor = factors[turn % factors.Count];
            var medians = factor.Medians(values);
            factor.Add(medians, -1, values);
            factor.Add(medians, 1, fitted);
        }

        return fitted;
    }

    /// <summary>Weights that hold back the rows with a value far from those of their levels in any column.</summary>
    private static double[] Trust(double[][] columns, AbsorbedRegression regression)
    {
        var trust = new double[columns[0].Length];
        Array.Fill(trust, 1);
        foreach (var column in columns)
        {
            double[] residuals = [.. column];
            MedianPolish(residuals, regression.Layout);

            // What is left of a column that is mostly constant within levels is rounding, and has no spread to go by.
            var noise = 1e-9 * Statistics.Spread(column, 0);
            var limit = Far * Statistics.Spread(Array.FindAll(residuals, residual => Math.Abs(residual) > noise), 0);
            for (var row = 0; limit > 0 && row < trust.Length; row++)
            {
                var distance = Math.Clamp(Math.Abs(residuals[row]) / limit, 1, 1e30);
                trust[row] = Math.Min(trust[row], 1 / (distance * distance * distance * distance));
            }
        }

        return trust;
    }

    /// <summary>Each row less the one before it in its level, in a random order that follows from their content.</summary>
    private static Matrix Differences(Model model, LevelLayout layout, double[][] columns)
    {
        var rows = LevelSample.OrderOf(model, layout, columns).Evenly(model.Rows);
        new Rng(4).Shuffle(rows);
        var levels = layout.Factors[0];
        var previous = new int[levels.Count];
        Array.Fill(previous, -1);
        var differences = new Matrix(model.Rows - levels.Count, columns.Length);
        var count = 0;
        foreach (var row in rows)
        {
            var other = previous[levels.Codes[row]];
            previous[levels.Codes[row]] = row;
            if (other < 0)
            {
                continue;
            }

            var spread = Math.Sqrt(model.Precisions is { } precisions ? 1 / precisions[row] + 1 / precisions[other] : 2);
            for (var j = 0; j < columns.Length; j++)
            {
                differences[count, j] = (columns[j][row] - columns[j][other]) / spread;
            }

            count++;
        }

        return differences;
    }
}
