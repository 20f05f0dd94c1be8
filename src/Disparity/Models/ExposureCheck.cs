using MathNet.Numerics.Statistics;

namespace Disparity;

/// <summary>Notices an exposure that was given as the offset of a log link without its log.</summary>
internal static class ExposureCheck
{
    // On the log scale. Means that differ by e⁴⁰ are beyond any count that a double holds exactly.
    private const double ImpossibleRange = 40;

    // The offsets are measured between this quantile and its mirror, so that a few wild ones do not count.
    private const double Tail = 0.1;

    public static void Check(Model model, string? offsetColumn, List<FitWarning> warnings)
    {
        if (model.Distribution.Link != LinkFunction.Log || model.Mean.Offset is not { Length: > 1 } offset
            || Array.Exists(offset, value => value < 0))
        {
            return;
        }

        var range = offset.Quantile(1 - Tail) - offset.Quantile(Tail);
        var positive = Array.FindAll(model.Response.Column(0), value => value > 0);
        var unlogged = offsetColumn is not null ? Node.Name.Quote(offsetColumn) : Unlogged(model.Frame.Formula);
        if (positive.Length == 0 || unlogged is null)
        {
            return;
        }

        // A true offset moves the log of the response one for one. Zeros hide how low the means go, hence the margin.
        var observed = Math.Log(positive.Max() / positive.Min());
        if (range <= 2 * observed + 2)
        {
            return;
        }

        var warning = Refusal.Warning(
            WarningKind.PoorFit,
            $"The offset {unlogged} runs from {offset.Min():G6} to {offset.Max():G6}, "
            + $"far more than the log of the response does. An offset is added to the log of the mean: "
            + $"for an exposure, write offset(log({unlogged})) in the formula instead.");
        warnings.Add(range > ImpossibleRange ? throw new DisparityException(warning.Message) : warning);
    }

    private static string? Unlogged(string formula) => FormulaParser.Parse(formula).Right.Descendants()
        .OfType<Node.Call>()
        .Where(call => call.Function == "offset")
        .Select(call => call.Single())
        .FirstOrDefault(offset => !offset.Descendants().Any(node => node is Node.Call { Function: "log" }))
        ?.ToString();
}
