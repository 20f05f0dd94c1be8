namespace Disparity;

/// <summary>Starts for any model that outliers cannot capture.</summary>
internal static class RobustStarts
{
    /// <summary>On the link's scale. A fit with smaller errors is exact, since a Gamma's shape is then too large to work with.</summary>
    public const double ExactScale = 1e-7;

    private const int MaxStarts = 3;

    // In robust standard deviations along a column of the basis. Normal covariates have one row in 2,000 beyond.
    private const double FarRow = 3.5;

    /// <summary>Values of θ, best first. An exact fit has a log scale of −∞.</summary>
    public static List<Iterate> For(ModelEquations equations, CancellationToken cancellationToken)
    {
        var model = equations.Model;
        var starts = new List<double[]>();
        if (equations.Linked is null && (model.Inputs is not null || model.Distribution.IsContinuous.Contains(true)))
        {
            starts.AddRange(TrimmedLikelihood.Search(model, MaxStarts, cancellationToken));
        }
        else
        {
            // A single outcome has no residuals to fit, but can do harm only from a far row of the design.
            var plain = model.Start(false, cancellationToken);
            if (equations.Linked is { } linked && !model.HasOneOutcome)
            {
                starts.AddRange(OnLinkScale(model, linked, plain, cancellationToken));
            }

            if (model.Distribution.Thresholds is not null)
            {
                starts.Add(TrimmedLikelihood.FromMaximum(model, plain, cancellationToken));
            }

            if (CentralRows(LeverageCredit.BasisOfMeasured(equations)) is { } central)
            {
                starts.Add(Newton.Minimize(new LikelihoodObjective(model, central), plain, null, cancellationToken).Theta);
            }
        }

        return starts.ConvertAll(theta => new Iterate(theta, 1));
    }

    private static IEnumerable<double[]> OnLinkScale(Model model, double[] linked, double[] plain, CancellationToken cancellationToken)
    {
        // A response that the link cannot take, such as a negative one under a log, stands far below the others.
        var least = linked.Where(double.IsFinite).DefaultIfEmpty(0).Min();
        var y = Array.ConvertAll(linked, value => double.IsFinite(value) ? value : least - 1 - Math.Abs(least));
        var floor = model.Distribution.IsLinearNormal ? Rounding.Of(y).ExactScale : ExactScale;
        foreach (var candidate in SEstimator.Search(model.Mean.Z, y, floor, cancellationToken).Take(MaxStarts))
        {
            double[] theta = [.. plain];
            candidate.Coefficients.CopyTo(theta, 0);
            var scale = candidate.Scale > 0 ? ScaleAt(model, theta) ?? candidate.Scale : 0;
            model.Scale?.SetConstant(theta, Math.Log(model.Distribution.IsContinuous[0] ? scale : Math.Max(scale, ExactScale)));
            yield return theta;
        }
    }

    /// <summary>A measurement's robust scale, from its errors on a scale without bounds, whatever its link; null for counts.</summary>
    private static double? ScaleAt(Model model, double[] theta)
    {
        if (model.Distribution is not UnivariateDistribution { Support.IsContinuous: true } distribution || model.Scale is null)
        {
            return null;
        }

        model.Scale.SetConstant(theta, 0);
        var sites = model.Evaluate(theta);
        var distances = new double[model.Rows];
        for (var row = 0; row < distances.Length; row++)
        {
            var distance = distribution.AsFault(sites[row], [model.Response[row, 0]]).Position;
            distances[row] = double.IsNaN(distance) ? double.MaxValue : distance;
        }

        // The S-estimate fits as many rows exactly as it has coefficients, so it understates the median error.
        return Statistics.Spread(distances, 0) * model.Rows / Math.Max(1, model.Rows - model.Mean.Count);
    }

    /// <summary>Weights that all but drop the rows far out along some measured column; null if there are none.</summary>
    private static double[]? CentralRows(Matrix z)
    {
        double[]? weights = null;
        foreach (var column in z.AllColumns)
        {
            var center = Statistics.Median(column);
            var limit = FarRow * Statistics.Mad(column, center);
            for (var row = 0; limit > 1e-9 && row < z.Rows; row++)
            {
                // What little weight is left still fixes a coefficient whose rows are all far.
                var distance = Math.Abs(column[row] - center) / limit;
                if (distance > 1)
                {
                    weights ??= [.. Enumerable.Repeat(1.0, z.Rows)];
                    weights[row] = Math.Min(weights[row], 0.01 / Math.Pow(distance, 3));
                }
            }
        }

        return weights;
    }
}
