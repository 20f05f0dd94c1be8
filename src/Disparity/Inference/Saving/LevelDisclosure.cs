using static System.FormattableString;

namespace Disparity;

/// <summary>Says what the file of a fit with absorbed factors gives away, since their levels are often people.</summary>
internal static class LevelDisclosure
{
    /// <summary>Null if nothing is absorbed. A model without its rows cannot count the levels that have only one.</summary>
    public static string? Of(Model model)
    {
        if (model.Levels is null || model.Frame.Absorbed is not { } absorbed)
        {
            return null;
        }

        var factors = absorbed.Names.Zip(
            absorbed.Codings, (name, coding) => Invariant($"{coding.Categories!.Count:N0} levels of {name}"));
        var alone = model.Frame.Mean.AbsorbedCodes.Sum(codes => codes.CountBy(code => code).Count(level => level.Value == 1));
        var count = alone > 0 ? Invariant($" ({alone:N0} here)") : "";
        return $"The saved fit names all {string.Join(" and ", factors)}, with the effect and the covariates' means of each. "
            + $"A level with one row{count} gives that row away. Guard the file as you do the data, "
            + "or write it with --save-slopes, which leaves the levels out.";
    }
}
