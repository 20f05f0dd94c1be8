namespace Disparity;

/// <summary>
/// A measurement with a spike at one value, or on a short scale. No normal errors describe it, so a reading of them takes
/// ordinary rows for outliers. Only a row that stands apart from all of them is a fault.
/// </summary>
internal sealed class TiedResponses
{
    // A spike holds this share of the rows, and this many times as many as either neighboring value.
    private const double SpikeShare = 0.1;
    private const int SpikeHeight = 3;

    // A spike whose rows the search rejects, but for this share, is a code for something else.
    private const double KeptOfCode = 0.1;

    // A short scale has at most so many values, as one from 0 to 10 does. They and a spike need so many rows each.
    private const int MostValues = 11;
    private const int RowsPerValue = 5;

    // The share of the rows that it must hold.
    private const double OnScale = 0.8;

    // A value is off the scale if the gap before it is this many times the widest one so far, as 9 is after 1 to 5.
    private const double OffScale = 3;

    // The distance between the ends of a short scale; null for a spike.
    private readonly double? range;

    private TiedResponses(FitWarning warning, double? range)
    {
        Warning = warning;
        this.range = range;
    }

    public FitWarning Warning { get; }

    /// <summary>The ties in the response of a verdict's model; null if it has none that matter.</summary>
    public static TiedResponses? Find(Verdict verdict)
    {
        var model = verdict.Model;
        var y = model.Response.Column(0);
        if (model.Distribution.IsContinuous is not [true] || model.Distribution.HasPointMass || verdict.Widening != default
            || (verdict.Rounding ?? Rounding.Of(y)).TiedShare * MostValues < 1 - SpikeShare)
        {
            return null;
        }

        var groups = Grouping.Of(y);
        var values = groups.Maxima(y);
        var sizes = groups.Sizes();
        var mode = sizes.AsSpan().IndexOf(sizes.Max());
        var name = model.ResponseNames[0];
        var tied = FormattableString.Invariant($"{100.0 * sizes[mode] / y.Length:F0}% of the rows tied at {values[mode]:G6}");
        var (first, last) = ScaleAround(values, mode);
        var count = last - first + 1;
        if (count is > 1 and <= MostValues
            && sizes[first..(last + 1)].Sum() >= Math.Max(RowsPerValue * count, OnScale * y.Length))
        {
            var family = count == 2 ? "binomial" : "ordinal";
            return new(
                Refusal.Warning(
                    WarningKind.TiedResponses,
                    $"'{name}' lies on a scale of {count} values, with {tied}. None of those values was taken for a fault, "
                    + $"so the fit describes their mean. For the chance of each value, use --family {family}."),
                values[last] - values[first]);
        }

        var neighbors = Math.Max(sizes.ElementAtOrDefault(mode - 1), sizes.ElementAtOrDefault(mode + 1));
        var kept = groups.Sums(verdict.SoundWeights ?? verdict.Weights);
        var isCode = kept[mode] < KeptOfCode * sizes[mode]
            && (values[mode] != 0 || sizes[mode] < WiderReadings.StructuralShare * y.Length);
        if (values.Length == 1 || isCode
            || sizes[mode] < Math.Max(SpikeShare * y.Length, Math.Max(RowsPerValue, SpikeHeight * neighbors)))
        {
            return null;
        }

        var end = kept[(mode + 1)..].Sum() < Root.LowWeight ? ", as at a ceiling" : "";
        return new(
            Refusal.Warning(
                WarningKind.TiedResponses,
                $"{100.0 * sizes[mode] / y.Length:F0}% of the responses are tied at {values[mode]:G6}{end}. They were kept, "
                + $"so the fit describes the mean of all the rows. If that value is a code, read it as missing with --missing."),
            null);
    }

    /// <summary>The verdict in which only the rows that stand apart from a robust fit are faults.</summary>
    public Verdict Judge(WeightedSolution robust, Model model)
    {
        var scores = robust.Residuals();
        var unit = range / RootEvidence.Gross ?? Statistics.Spread(Array.FindAll(scores, IsMoreThanRounding), 0);
        Spans.Divide(scores, unit > 0 ? unit : 1, scores);

        // No two values of a scale are further apart than its ends. Rounding must not put a row beyond them.
        var weights = range is null
            ? SoundRows.BeforeBreaks(scores)
            : Array.ConvertAll(scores, score => Math.Abs(score) < RootEvidence.Gross * (1 + 1.0 / MostValues) ? 1.0 : 0);
        var theta = robust.Solution.IsExact ? model.Start(false, default) : robust.Verdict.Theta;
        return new(model, theta, weights) { Scores = () => scores, HasFoundTails = true, Warnings = [Warning] };

        bool IsMoreThanRounding(double residual) => Math.Abs(residual) > 1e-9 * Math.Abs(model.Response[0, 0]);
    }

    /// <summary>The first and last of the rising values that are joined to the commonest by no wide gap.</summary>
    private static (int First, int Last) ScaleAround(double[] values, int mode)
    {
        var first = mode;
        var last = mode;
        var widest = double.NaN;
        while (last - first < MostValues)
        {
            var below = first > 0 ? values[first] - values[first - 1] : double.PositiveInfinity;
            var above = last < values.Length - 1 ? values[last + 1] - values[last] : double.PositiveInfinity;
            var gap = Math.Min(below, above);
            if (double.IsInfinity(gap) || gap > OffScale * widest)
            {
                break;
            }

            widest = double.MaxNumber(widest, gap);
            first -= below == gap ? 1 : 0;
            last += above == gap ? 1 : 0;
        }

        return (first, last);
    }
}
