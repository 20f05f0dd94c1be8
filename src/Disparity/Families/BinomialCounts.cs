namespace Disparity;

/// <summary>Turns the ways in which people record a binomial response into whole successes and trials.</summary>
internal static class BinomialCounts
{
    private const string Name = "binomial";
    private const int MostDecimals = 12;

    // A proportion of two decimals, times its trials, misses the successes by up to this much for each trial.
    private const double ErrorPerTrial = 0.005;

    // In successes. Beyond it a number is no count, however many trials there are.
    private const double LargestError = 0.1;

    // What arithmetic may leave of a 0 or a 1.
    private const double Noise = 1e-9;

    /// <summary>Whether the responses lie from 0 to 1, and some strictly between.</summary>
    public static bool AreProportions(Variable response) =>
        response.Levels is null
        && Array.TrueForAll(response.Values, value => value is >= 0 and <= 1)
        && Array.Exists(response.Values, value => value is > Noise and < 1 - Noise);

    /// <summary>The counts of <c>cbind(successes, failures)</c>.</summary>
    public static (double[] Successes, double[] Trials) OfPair(ModelFrame frame)
    {
        var first = ResponseChecks.Numbers(frame.Responses[0], Name);
        double[] totals = [.. first.Zip(ResponseChecks.Numbers(frame.Responses[1], Name), (a, b) => a + b)];
        var successes = Whole(frame, frame.Responses[0], totals, "Give the number of successes, not their proportion.");
        var failures = Whole(frame, frame.Responses[1], totals, "Write cbind(successes, total - successes).");
        return (successes, [.. successes.Zip(failures, (a, b) => a + b)]);
    }

    /// <summary>The successes behind a response that counts them, or gives their share of the trials.</summary>
    public static double[] Successes(ModelFrame frame, Variable response, double[] trials)
    {
        if (!AreProportions(response))
        {
            return Whole(frame, response, trials, "Give the number of successes, or their proportion from 0 to 1.");
        }

        var lastDigit = double.Exp10(-response.Values.Max(Decimals));
        double[] successes = [.. response.Values.Zip(trials, (share, total) => Math.Round(share * total))];
        for (var row = 0; row < successes.Length; row++)
        {
            if (Math.Abs(successes[row] / trials[row] - response.Values[row]) > 0.501 * lastDigit)
            {
                throw Refusal.Of(
                    $"'{response.Name}' is {response.Values[row]} in row {frame.RowLabel(row)}, which is no whole number of "
                    + $"successes in {trials[row]} trials. Give each proportion its own total, as the trials or the weights.");
            }
        }

        return successes;
    }

    private static double[] Whole(ModelFrame frame, Variable response, double[] trials, string remedy)
    {
        static double Snap(double value, double total) =>
            Math.Abs(value - Math.Round(value)) <= Math.Min(LargestError, ErrorPerTrial * total)
                ? Math.Round(value) + 0.0
                : value;
        var rounded = LongArrays.Copy(ResponseChecks.Numbers(response, Name));
        for (var row = 0; row < rounded.Length; row++)
        {
            rounded[row] = Snap(rounded[row], trials[row]);
        }

        return ResponseChecks.Counts(frame, response with { Values = rounded }, Name, remedy);
    }

    /// <summary>The decimals that a proportion shows. One that was computed counts as single precision at best.</summary>
    private static int Decimals(double share)
    {
        const int SinglePrecision = 6;
        var decimals = 0;
        while (decimals < SinglePrecision && Math.Round(share, decimals) != Math.Round(share, MostDecimals))
        {
            decimals++;
        }

        return decimals;
    }
}
