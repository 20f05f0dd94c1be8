namespace Disparity;

/// <summary>
/// A high-breakdown first fit. A disparity has several minima, and this picks the basin; it also names the rows that must not choose the
/// bandwidths.
/// </summary>
/// <param name="Solution">The fit.</param>
/// <param name="IsOutlier">Whether each row is far from it.</param>
internal sealed record Pilot(Solution Solution, bool[] IsOutlier)
{
    // Deficits of log density. For a normal response they are about 3 and 28 standard deviations.
    private const double OutlierDeficit = 4.3, RemoteDeficit = 400;
    private const int MaxRounds = 20, ConcentrationRounds = 6;

    public bool IsExact => Solution.IsExact;

    public static Pilot Fit(Model model, CancellationToken cancellationToken)
    {
        var solution = model.IsGeneralizedLinear
            ? new WeightedFit(model, DisparityMeasure.Ned, cancellationToken) { FindsSpread = false }.Solve().Solution
            : RejectAndRefit(model, cancellationToken);
        var pilot = new Pilot(solution, []);
        return pilot.IsExact
            ? pilot
            : pilot with { IsOutlier = Array.ConvertAll(Deficits(model, solution.Theta), deficit => deficit > Threshold(model)) };
    }

    /// <summary>How far each row's log density lies below that of the median row.</summary>
    public static double[] Deficits(Model model, double[] theta)
    {
        var (sites, y, deficits) = (model.Evaluate(theta), new double[model.Response.Columns], new double[model.Rows]);
        for (var row = 0; row < deficits.Length; row++)
        {
            model.Response.CopyRow(row, y);
            deficits[row] = -model.Distribution.RelativeLogDensity(sites[row], y) is var loss && double.IsNaN(loss)
                ? double.PositiveInfinity
                : loss;
        }

        var median = Statistics.Median(deficits);
        return Array.ConvertAll(deficits, loss => loss - median);
    }

    public static bool[] FindRemote(Model model, double[] theta) => Array.ConvertAll(Deficits(model, theta), deficit => deficit > RemoteDeficit);

    /// <summary>
    /// Raises a Gaussian start's scale to allow for the kernel, since a model narrower than the nodes' spacing can fall between them.
    /// </summary>
    public static double[] Widen(Model model, double[] theta, double[] bandwidths)
    {
        if (!LinearProblem.Covers(model))
        {
            return theta;
        }

        var widened = theta.ToArray();
        model.Predictors[1].SetConstant(widened, Math.Log(double.Hypot(LinearProblem.ScaleOf(model, theta), bandwidths[0])));
        return widened;
    }

    // Each further component adds to the spread of the log density.
    private static double Threshold(Model model) => OutlierDeficit + 0.9 * (model.Response.Columns - 1);

    /// <summary>Beyond generalized linear models: maximum likelihood on the rows near the last fit, until they settle.</summary>
    private static Solution RejectAndRefit(Model model, CancellationToken cancellationToken)
    {
        var solution = new Solution(model.Start(true, cancellationToken));
        double[]? kept = null;

        // A user's start may be far from every row, so the first rounds keep only the nearest three fifths.
        for (var round = model.Inputs is null ? 0 : -ConcentrationRounds; round < MaxRounds; round++)
        {
            if (solution.IsExact)
            {
                return MaximumLikelihoodEstimator.Maximize(model, solution.Theta, null, cancellationToken);
            }

            var deficits = Deficits(model, solution.Theta);
            var limit = round < 0
                ? deficits.Order().ElementAt(Math.Min(model.Rows - 1, (3 * model.Rows + 2 * model.Dimension) / 5))
                : Threshold(model);
            var next = Array.ConvertAll(deficits, deficit => deficit <= limit && double.IsFinite(deficit) ? 1.0 : 0);
            if (round > 0 && next.SequenceEqual(kept!))
            {
                break;
            }

            kept = next.Contains(1) ? next : [.. next.Select(_ => 1.0)];
            var refit = MaximumLikelihoodEstimator.Maximize(model, solution.Theta, kept, cancellationToken);

            // Every row of a rare level is improbable. Without them its odds run to zero, where the disparity is too flat to return from.
            if (kept.Contains(0) && Separation.IsFound(model, refit.Theta))
            {
                break;
            }

            solution = refit;
        }

        return solution;
    }
}
