namespace Disparity.Reporting;

/// <summary>Picks what a chart shows: the item that the user named, or else the first few.</summary>
internal static class Choice
{
    public const int MostPanels = 12;

    public static T Named<T>(IEnumerable<T> items, string name, Func<T, string> nameOf, string noun)
    {
        string[] names = [.. items.Select(nameOf)];
        int index = Array.IndexOf(names, name);
        string hint = index >= 0 ? "" : Spelling.Nearest(name, names) is string nearest ? $"Did you mean '{nearest}'?"
            : names.Length == 0 ? "Leave it out." : $"Choose from: {string.Join(", ", names.Take(30))}.";
        return index >= 0 ? items.ElementAt(index) : throw new DisparityException($"There is no {noun} '{name}'. {hint}");
    }

    /// <summary>The named term, or else the first terms, with a caption if some are left out.</summary>
    public static (string[] Terms, string Caption) Terms(IEnumerable<string> terms, string? name)
    {
        string[] all = [.. terms.Distinct()];
        if (all.Length == 0)
        {
            throw new DisparityException("There is nothing to draw, since no term was estimated. See the errors in the result's table.");
        }

        return name is not null ? ([Named(all, name, term => term, "estimated term")], "")
            : all.Length <= MostPanels ? (all, "")
            : (all[..MostPanels], $"The first {MostPanels} of {all.Length} terms are shown; name a term to see another.");
    }

    public static IEnumerable<string> Estimated(IEnumerable<Coefficient> coefficients) =>
        coefficients.Where(coefficient => !coefficient.IsAliased).Select(coefficient => coefficient.Term);
}
