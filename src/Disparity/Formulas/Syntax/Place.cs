namespace Disparity;

/// <summary>A position in the text of a formula.</summary>
internal readonly record struct Place(string Formula, int Index)
{
    private const int Context = 50;

    /// <summary>
    /// A refusal that ends with the formula and a pointer at this position. The pointer stands within the text, since
    /// notebooks show errors in a proportional font, where a caret on the next line would miss.
    /// </summary>
    public DisparityException Error(FormattableString message)
    {
        var (start, end) = (Math.Max(0, Index - Context), Math.Min(Formula.Length, Index + Context));
        var before = start > 0 ? "..." : "";
        var excerpt = string.Concat(Formula[start..end].Select(c => char.IsControl(c) ? ' ' : c))
            .Insert(Index - start, "►");
        var after = end < Formula.Length ? "..." : "";
        return Refusal.Of($"{FormattableString.Invariant(message)} At character {Index + 1}:\n  {before}{excerpt}{after}");
    }
}
