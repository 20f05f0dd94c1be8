namespace Disparity;

/// <summary>The factors whose levels each have an intercept of their own, but no column in the design.</summary>
/// <param name="Codings">The factors.</param>
/// <param name="ListedAt">
/// For a factor that was written as a term, the design column that its coefficients come before. Null after a '|'.
/// </param>
internal sealed record AbsorbedFactors(IReadOnlyList<FactorCoding> Codings, int? ListedAt)
{
    // From here on a dense fit takes seconds, and its time grows with the cube of the levels.
    private const int ManyLevels = 100;

    // With more levels than this share of the rows, a factor is an identifier.
    private const double IdentifierShare = 0.9;

    /// <summary>Whether the levels have coefficients in the table.</summary>
    public bool IsListed => ListedAt is not null;

    /// <summary>The factors' names, without the C() that makes levels of numbers.</summary>
    public IEnumerable<string> Names => Codings.Select(
        coding => coding.Input is Node.Call { Function: "C", Arguments: [var only] } ? $"{only.Value}" : coding.Name);

    /// <summary>Whether one of the factors is made from a column.</summary>
    public bool Reads(string? column) => Codings.Any(coding => coding.Input.Names().Contains(column));

    /// <summary>
    /// The refusal of something that needs a column for each level, named in words that can start a sentence.
    /// </summary>
    public DisparityException Refuse(string purpose) => IsListed
        ? Refusal.Of(
            $"{purpose} needs a column for each of the {Codings[0].Categories!.Count:N0} levels of {Names.First()}, which is "
            + $"too many. Merge levels, or write y ~ x | {Names.First()}, whose slopes can be tested, contrasted and bootstrapped.")
        : Refusal.Of(
            $"{purpose} cannot be used with factors absorbed by '|', which are for plain gaussian and poisson fits "
            + $"by the weighted or ml method. Do without it, or write {string.Join(" and ", Names)} before the '|' (numbers in C()).");

    /// <summary>Parts a right side into its terms and the factors after its '|'.</summary>
    public static (Node Terms, List<Node> Factors) Split(Node right)
    {
        if (right is not Node.Chain { Steps: [{ Operator: "|" } bar, ..] } chain)
        {
            return (right, []);
        }

        if (chain.Steps.Count > 1)
        {
            throw chain.Steps[1].Place.Error($"A formula has only one '|'. Join the absorbed factors with '+'.");
        }

        var items = bar.Operand is Node.Chain sum && sum.Steps.All(step => step.Operator == "+")
            ? sum.Children
            : [bar.Operand];
        return (chain.First, [.. items.Select(AsFactor).DistinctBy(factor => factor.ToString())]);
    }

    /// <summary>The terms with some absorbed factors, which bring an intercept with them.</summary>
    public static TermList Join(TermList list, List<Node> factors) => factors.Count == 0 ? list : list with
    {
        Factors = [.. list.Factors, .. factors],
        Absorbed = [.. Enumerable.Range(list.Factors.Count, factors.Count)],
        HasIntercept = true,
    };

    /// <summary>Which term is a factor worth absorbing: the largest that is in no interaction; or −1.</summary>
    public static int LargestTerm(TermList list, FactorCoding[] codings, int rows)
    {
        if (!list.HasIntercept || list.Absorbed.Count > 0)
        {
            return -1;
        }

        // A saved fit has no rows.
        var most = rows > 0 ? IdentifierShare * rows : int.MaxValue;
        return Enumerable.Range(0, list.Terms.Count)
            .Where(t => LevelsOf(t) > ManyLevels && LevelsOf(t) <= most)
            .Where(t => list.Terms.Count(term => term.Contains(list.Terms[t][0])) == 1)
            .OrderByDescending(LevelsOf)
            .FirstOrDefault(-1);

        int LevelsOf(int t) => list.Terms[t] is [var factor] ? codings[factor].Categories?.Count ?? 0 : 0;
    }

    private static Node AsFactor(Node item) => item switch
    {
        Node.Call call when FactorFunctions.Names.Contains(call.Function) => call,
        Node.Name or Node.Call { Function: not "offset" } when TermBasis.Of(item) is null =>
            new Node.Call(item.Place, "C", [new(null, item)]),
        _ when Combinations.PartsOf(item) is not null => new Node.Call(item.Place, "C", [new(null, item)]),
        _ => throw item.Place.Error(
            $"Only factors can follow '|', joined with '+', as in y ~ x | firm + year. For combinations, write state:year."),
    };
}
