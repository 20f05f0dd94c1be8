using MathNet.Numerics;

namespace Disparity;

/// <summary>
/// A fault in a covariate makes its row unusual and puts it at an end of that column, wherever the fault fell. So far
/// values are no evidence of a range, unless they lie close together as those of another population do.
/// </summary>
internal static class StrayCovariates
{
    // In robust standard deviations from the median.
    private const double Reach = 3;

    // A column of amounts is judged by its logs if its upper tail is so many times as long as its lower one.
    private const double SkewRatio = 3;

    // Far values lie close together if this share of them do, by a margin that scattered ones reach so seldom.
    private const double CloseShare = 0.75;
    private const double Chance = 0.01;

    /// <summary>A covariate on some rows, with NaN for the scattered far values of marked ones.</summary>
    public static Variable Without(Variable column, bool[] marks)
    {
        double[] sound = [.. column.Values.Where((_, place) => !marks[place])];
        if (column.IsDiscrete || sound.Length == 0)
        {
            return column;
        }

        var scale = ScaleOf(sound);
        sound = Array.ConvertAll(sound, scale);
        var median = Statistics.Median(sound);
        var spread = Statistics.Spread(sound, median);
        double[] values = [.. column.Values];
        foreach (var side in new[] { -1, 1 })
        {
            double Distance(int place) => side * (scale(column.Values[place]) - median);
            int[] far = [.. Enumerable.Range(0, marks.Length).Where(place => marks[place] && Distance(place) > Reach * spread)];
            if (!AreClose([.. far.Select(Distance).Order()]))
            {
                Array.ForEach(far, place => values[place] = double.NaN);
            }
        }

        return column with { Values = values };
    }

    private static Converter<double, double> ScaleOf(double[] values)
    {
        var tenth = values.Length / 10;
        Selection.Place(values, [.. new[] { tenth, values.Length / 2, values.Length - 1 - tenth }.Distinct()]);
        var median = values[values.Length / 2];
        var isSkewed = Spans.Min(values) >= 0 && values[^(tenth + 1)] - median > SkewRatio * (median - values[tenth]);

        // Zeros count as the least amount.
        var least = values.Where(value => value > 0).DefaultIfEmpty(1).Min();
        return isSkewed ? value => Math.Log(Math.Max(value, least)) : value => value;
    }

    private static bool AreClose(double[] distances)
    {
        var count = Math.Max(GatheringSearch.FewestMarked, (int)Math.Ceiling(CloseShare * distances.Length));
        if (count > distances.Length)
        {
            return false;
        }

        var narrowest = distances.Skip(count - 1).Zip(distances, (last, first) => (last - first) / last).Min();
        var choices = SpecialFunctions.BinomialLn(distances.Length, count) + Math.Log(count);
        return choices + (count - 1) * Math.Log(narrowest) < Math.Log(Chance);
    }
}
