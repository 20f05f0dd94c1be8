namespace Disparity;

/// <summary>Finds estimates that are running off to infinity, by the vast standard errors of their linear predictors.</summary>
internal static class Separation
{
    // Newton's method stops on such a path with standard errors in the thousands; a sound fit has them near or below 1.
    private const double VastError = 30;

    // A predictor is at the edge of its link's range within this share of the predictors' typical distance from it.
    private const double AtEdge = 1e-4;

    public static IEnumerable<FitWarning> Check(Model model, Solution solution, Matrix covariance, CancellationToken cancellationToken)
    {
        if (AtEdgeOfRange(model, solution) is >= 0 and var row)
        {
            yield return Refusal.Warning(
                WarningKind.PoorFit,
                $"With this link the fitted mean reaches the edge of its range, as in row {model.Frame.RowLabel(row)}, "
                + $"so the standard errors do not hold. Leave the link out, or bend the formula.");
        }

        if (model.Predictors[^1] is { Parameter.Role: ParameterRole.Zeros } zeros && Diverges(zeros, solution.Theta, covariance))
        {
            yield return new(
                WarningKind.PoorFit,
                "The chance of an extra zero tends to 0 or 1 for some or all rows, so the zeros' coefficients have no finite "
                + "estimate. Drop the terms with vast standard errors from their formula; if it has none, leave zeros out.");
        }

        if (!IsPossible(model) || solution.Warnings.Any(warning => warning.Kind == WarningKind.Separation))
        {
            yield break;
        }

        var separated = IsFound(model, solution.Theta, covariance);
        if (!separated && solution.Density is not null)
        {
            // Smoothing hides separation: the estimate is then finite, but set by the bandwidth alone.
            separated = IsFound(model, new MaximumLikelihoodEstimator().Fit(model, new(), cancellationToken).Theta);
        }

        if (separated)
        {
            yield return new(
                WarningKind.Separation,
                "The data are separated: the covariates predict some responses perfectly (such as a level with only zeros), "
                + "so some coefficients have no finite "
                + "estimate, and their values and standard errors mean nothing. "
                + "Drop or merge the terms with vast standard errors, or collect more rows.");
        }
        else if (model.Distribution.VanishingScaleAdvice is { } advice && Diverges(model.Scale!, solution.Theta, covariance))
        {
            yield return new(WarningKind.PoorFit, advice);
        }
    }

    /// <summary>Marks a separated bootstrap sample as not converged, since its arbitrary estimate would swamp the others.</summary>
    public static Solution FailIfFound(Model model, Solution solution) =>
        IsPossible(model) && IsFound(model, solution.Theta, solution.Covariance ?? FisherInformation.Covariance(model, solution.Theta))
            ? solution with { Converged = false }
            : solution;

    public static bool IsFound(Model model, double[] theta) =>
        IsPossible(model) && IsFound(model, theta, FisherInformation.Covariance(model, theta));

    /// <summary>The first row that counts and whose mean is at the edge of its range, or −1.</summary>
    private static int AtEdgeOfRange(Model model, Solution solution)
    {
        var (least, most) = model.Distribution.PredictorRange;
        if (double.IsInfinity(least) && double.IsInfinity(most))
        {
            return -1;
        }

        var eta = new double[model.Rows];
        model.Mean.Evaluate(solution.Theta, eta);
        var room = Array.ConvertAll(eta, value => Math.Min(value - least, most - value));
        var limit = model.Distribution.IsContinuous[0] ? 0 : AtEdge * Math.Min(1, room.Average());
        return Enumerable.Range(0, room.Length).FirstOrDefault(row => room[row] <= limit && !(solution.RowWeights?[row] == 0), -1);
    }

    private static bool IsPossible(Model model) => !model.Distribution.IsContinuous[0] && model.Inputs is null;

    // In a joint model only the first predictor is that of a discrete response.
    private static bool IsFound(Model model, double[] theta, Matrix covariance) => model.Predictors
        .Take(model.Response.Columns > 1 ? 1 : model.Predictors.Count)
        .Any(predictor => predictor.Parameter.Role == ParameterRole.Mean && Diverges(predictor, theta, covariance));

    private static bool Diverges(Predictor predictor, double[] theta, Matrix covariance)
    {
        var form = PredictorCovariance.Form(predictor, predictor, covariance);
        var rows = predictor.Z.Rows;
        Span<double> eta = stackalloc double[Math.Min(rows, RowKernels.BlockRows)];
        Span<double> variances = stackalloc double[eta.Length];
        for (var first = 0; first < rows; first += eta.Length)
        {
            var count = Math.Min(eta.Length, rows - first);
            predictor.Evaluate(theta, first, eta[..count]);
            form.Evaluate(first, variances[..count]);
            for (var row = 0; row < count; row++)
            {
                if (!(variances[row] < VastError * VastError * double.MaxNative(1, eta[row] * eta[row])) || double.IsNaN(eta[row]))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
