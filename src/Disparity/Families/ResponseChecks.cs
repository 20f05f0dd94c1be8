namespace Disparity;

/// <summary>Refuses responses that a family cannot have produced.</summary>
internal static class ResponseChecks
{
    public static Variable Single(ModelFrame frame, string family) => frame.Responses.Count == 1
        ? frame.Responses[0]
        : throw Refusal.Of(
            $"The {family} family takes one response, but the formula has {frame.Responses.Count}. "
            + $"Choose binomial for cbind(successes, failures), multivariate-normal for continuous responses, "
            + $"or joint for a discrete and a continuous one.");

    public static double[] Numbers(Variable response, string family) => response.Levels is not { } levels
        ? response.Values
        : throw Refusal.Of(
            $"The {family} family needs a numeric response, but '{response.Name}' has the levels "
            + $"{string.Join(", ", levels.Take(3))}{(levels.Count > 3 ? ", ..." : "")}. "
            + $"Choose the {(levels.Count <= 2 ? "binomial" : "multinomial")} family.");

    public static double[] Counts(ModelFrame frame, Variable response, string family, string remedy)
    {
        Require(frame, response, family, value => value >= 0 && double.IsInteger(value), "whole numbers from 0 up", remedy);
        return response.Values;
    }

    public static void Require(
        ModelFrame frame, Variable response, string family, Predicate<double> isValid, string range, string remedy)
    {
        var row = Array.FindIndex(Numbers(response, family), value => !isValid(value));
        if (row >= 0)
        {
            throw Refusal.Of(
                $"The {family} family needs {range}, but '{response.Name}' is {response.Values[row]} in row {frame.RowLabel(row)}. "
                + $"{remedy}");
        }
    }

    /// <summary>
    /// The log of a starting scale, or −∞ if beside the responses' size it is only the rounding of a few functions.
    /// </summary>
    public static double LogScaleOrExact(double scale, double size) =>
        scale > 2e-14 * size ? Math.Log(scale) : double.NegativeInfinity;

    /// <summary>
    /// The log of a starting scale, for models whose other parameters cannot be estimated beside an exact fit.
    /// </summary>
    public static double LogScale(double scale, double[] y, string name) => scale > 1e-14 * Statistics.Mad(y, 0)
        ? Math.Log(scale)
        : throw Refusal.Of(
            $"'{name}' is constant, mostly tied at the same value, or an exact function of the other variables, "
            + $"so it has no scale. Fit it alone, with the gaussian family.");
}
