namespace Disparity;

/// <summary>
/// Starts for models that no regression on a link's scale can start: the fits that make the likeliest rows likeliest. They are
/// searched from small random subsets, as the minimum covariance determinant is.
/// </summary>
internal static class TrimmedLikelihood
{
    // With a quarter of the rows bad, a subset of 8 is clean among this many in 99 searches of 100.
    private const int Subsets = 50;
    private const int SampleRows = 300;
    private const int Finalists = 6;
    private const int Concentrations = 3;
    private const double KeptShare = 0.6;

    // An ordered level says little, so more rows are needed. Those beyond this normal score keep just enough weight to
    // prevent separation.
    private const int LevelRows = 2000;
    private const double FarLevel = 1.6;
    private const double LeftOver = 0.01;

    /// <summary>Up to so many values of θ, best first.</summary>
    public static IEnumerable<double[]> Search(Model model, int count, CancellationToken cancellationToken)
    {
        // These refuse a model that cannot be started, with its own rows in the message.
        var plain = model.Start(false, cancellationToken);
        var robust = model.Start(true, cancellationToken);
        if (model.Distribution.Curve is not null && robust.Contains(double.NegativeInfinity))
        {
            return [robust];
        }

        var sample = model.Select(ComparisonSample.Rows(model, Math.Max(SampleRows, 25 * model.MeanCoefficients)));
        var size = model.MeanCoefficients + model.Response.Columns + 1;
        var kept = (int)Math.Min(sample.Rows, KeptShare * sample.Rows + size / 2.0);
        var overall = Maximize(sample, plain, null, cancellationToken);
        var rng = new Rng(3);
        int[] rows = [.. Enumerable.Range(0, sample.Rows)];
        var candidates = new List<double[]>();
        for (var subset = 0; subset < Subsets && size < sample.Rows; subset++)
        {
            rng.Shuffle(rows);
            var few = sample.Select(rows[..size]);
            var from = model.Inputs is null ? StartOrNull(few, cancellationToken) : subset % 2 == 0 ? plain : overall;
            if (from is not null)
            {
                candidates.Add(WithZerosOf(overall, model, Maximize(few, from, null, cancellationToken)));
            }
        }

        return candidates
            .OrderByDescending(theta => Trim(sample, theta, kept).Sum)
            .Take(Finalists)
            .Concat([robust, overall])
            .Select(theta => Concentrate(sample, theta, kept, overall, cancellationToken))
            .Select(theta => (Theta: theta, Trim(sample, theta, kept).Sum))
            .Where(start => double.IsFinite(start.Sum))
            .OrderByDescending(start => start.Sum)
            .DistinctBy(start => Math.Round(start.Sum, 1))
            .Take(count)
            .Select(start => start.Theta);
    }

    /// <summary>For ordered levels, which a few rows would separate: the maximum without the rows farthest in their tails.</summary>
    public static double[] FromMaximum(Model model, double[] start, CancellationToken cancellationToken)
    {
        var sample = model.Select(ComparisonSample.Rows(model, Math.Max(LevelRows, 25 * model.MeanCoefficients)));
        var theta = Maximize(sample, start, null, cancellationToken);
        for (var step = 0; step < Concentrations; step++)
        {
            var sites = sample.Evaluate(theta);
            var weights = new double[sample.Rows];
            for (var row = 0; row < weights.Length; row++)
            {
                weights[row] = sample.Distribution.Tail(sites[row], [sample.Response[row, 0]]).Evidence < FarLevel ? 1 : LeftOver;
            }

            theta = Maximize(sample, theta, weights, cancellationToken);
        }

        return theta;
    }

    private static double[]? StartOrNull(Model few, CancellationToken cancellationToken)
    {
        try
        {
            return few.Start(false, cancellationToken);
        }
        catch (DisparityException)
        {
            // So few rows may be tied or collinear where all of them are not.
            return null;
        }
    }

    private static double[] Maximize(Model model, double[] start, double[]? weights, CancellationToken cancellationToken) =>
        Newton.Minimize(new LikelihoodObjective(model, weights), start, null, cancellationToken).Theta;

    private static double[] Concentrate(
        Model model, double[] theta, int kept, double[] overall, CancellationToken cancellationToken)
    {
        for (var step = 0; step < Concentrations; step++)
        {
            theta = WithZerosOf(overall, model, Maximize(model, theta, Trim(model, theta, kept).Weights, cancellationToken));
        }

        return theta;
    }

    /// <summary>
    /// Puts back the chance of a zero that all the rows give. A few rows, or the likeliest, would separate it.
    /// </summary>
    private static double[] WithZerosOf(double[] overall, Model model, double[] theta)
    {
        if (model.Predictors[^1] is { Parameter.Role: ParameterRole.Zeros } zeros)
        {
            overall.AsSpan(zeros.First, zeros.Count).CopyTo(theta.AsSpan(zeros.First));
        }

        return theta;
    }

    /// <summary>Weights that keep the likeliest rows, and their log likelihood.</summary>
    private static (double[] Weights, double Sum) Trim(Model model, double[] theta, int kept)
    {
        var sites = model.Evaluate(theta);
        double[] y = new double[model.Response.Columns], losses = new double[model.Rows], weights = new double[model.Rows];
        for (var row = 0; row < losses.Length; row++)
        {
            model.Response.CopyRow(row, y);
            var loss = -model.Distribution.LogDensity(sites[row], y);
            losses[row] = double.IsNaN(loss) ? double.PositiveInfinity : loss;
        }

        int[] order = [.. Enumerable.Range(0, model.Rows)];
        Array.Sort(losses, order);
        Array.ForEach(order[..kept], row => weights[row] = 1);
        return (weights, -losses.Take(kept).Sum());
    }
}
