using System.Numerics;

namespace Disparity;

/// <summary>Expands the right side of a formula by the algebra of Wilkinson and Rogers, in the order that R gives.</summary>
internal sealed class TermExpander
{
    private readonly ColumnCatalog catalog;
    private readonly Func<IEnumerable<string>> otherColumns;
    private readonly Dictionary<string, int> indices = [];
    private readonly List<Node> factors = [];
    private readonly List<Node.Call> offsets = [];
    private bool hasIntercept = true;
    private bool removing;
    private int steps;

    private TermExpander(ColumnCatalog catalog, Func<IEnumerable<string>> otherColumns) =>
        (this.catalog, this.otherColumns) = (catalog, otherColumns);

    /// <param name="right">The right side.</param>
    /// <param name="catalog">The data's columns.</param>
    /// <param name="otherColumns">The columns that <c>.</c> stands for.</param>
    public static TermList Expand(Node right, ColumnCatalog catalog, Func<IEnumerable<string>> otherColumns)
    {
        var expander = new TermExpander(catalog, otherColumns);
        var found = expander.Terms(right);
        var terms = found.Select(Members).OrderBy(members => members.Length).ToList();

        // A factor that only appears in removed terms is not evaluated, so its missing values drop no rows.
        var used = Members(Union(found));
        return new(
            Array.ConvertAll(used, index => expander.factors[index]),
            terms.ConvertAll(term => Array.ConvertAll(term, index => used.AsSpan().BinarySearch(index))),
            expander.hasIntercept,
            [.. expander.offsets.DistinctBy(offset => offset.ToString()).Select(offset => offset.Single())]);
    }

    // While expanding, a term is the set of its factors, one bit each.
    private static int[] Members(BigInteger term)
    {
        var members = new int[(int)BigInteger.PopCount(term)];
        for (var k = 0; k < members.Length; k++, term &= term - 1)
        {
            members[k] = (int)BigInteger.TrailingZeroCount(term);
        }

        return members;
    }

    private static BigInteger Union(List<BigInteger> terms) => terms.Aggregate(BigInteger.Zero, (all, term) => all | term);

    private static DisparityException NotATerm(Place place, string symbol) => symbol == "|"
        ? place.Error(
            $"Random effects are not supported. Add the group as a term, absorb it as in y ~ x | g, or write I(a | b) for 'or'.")
        : place.Error($"'{symbol}' does not combine terms. Wrap the calculation in I(), as in I(x > 0).");

    private List<BigInteger> Terms(Node node)
    {
        switch (node)
        {
            case Node.Number { Value: 0 or 1 } number:
                hasIntercept = (number.Value == 1) != removing;
                return [];
            case Node.Number:
                throw node.Place.Error(
                    $"The only numbers that are terms are 1 and 0, for the intercept. Wrap arithmetic in I(), as in I(2 * x).");
            case Node.Text text:
                throw node.Place.Error($"Quoted text is not a term. Write a column's name in backticks: `{text.Value}`.");
            case Node.Dot:
                return Distinct(node.Place, otherColumns().Select(name => Factor(new Node.Name(node.Place, name))));
            case Node.Group group:
                return Terms(group.Inner);
            case Node.Unary { Operator: "+" } plus:
                return Terms(plus.Operand);
            case Node.Unary { Operator: "-" } minus:
                Removed(minus.Operand);
                return [];
            case Node.Unary other:
                throw NotATerm(other.Place, other.Operator);
            case Node.Call { Function: "offset" } offset:
                offsets.Add(removing ? throw node.Place.Error($"An offset cannot be removed. Write offset(-x) to subtract x.") : offset);
                return [];
            case Node.Chain chain:
                return Combine(chain);
            case Node.Name name:
                catalog.Find(name);
                return [Factor(node)];
            default:
                return [Factor(node)];
        }
    }

    private List<BigInteger> Combine(Node.Chain chain)
    {
        var terms = chain.Steps[0].Operator is ":" or "*" or "/" or "%in%" or "^" ? Interacting(chain.First) : Terms(chain.First);
        foreach (var (place, symbol, operand) in chain.Steps)
        {
            terms = symbol switch
            {
                "+" => Distinct(place, terms.Concat(Terms(operand))),
                "-" => Distinct(place, terms.Except(Removed(operand))),
                ":" => Interact(place, terms, Interacting(operand)),
                "*" => Cross(place, terms, Interacting(operand)),
                "/" => Distinct(place, terms.Concat(Interact(place, [Union(terms)], Interacting(operand)))),
                "%in%" => Interact(place, terms, [Union(Interacting(operand))]),
                "^" => Power(place, terms, operand),
                _ => throw NotATerm(place, symbol),
            };
        }

        return terms;
    }

    private List<BigInteger> Interacting(Node operand)
    {
        var offsetsBefore = offsets.Count;
        var terms = Terms(operand);
        return terms.Count > 0 && offsets.Count == offsetsBefore
            ? terms
            : throw operand.Place.Error($"'{operand}' cannot be part of an interaction. Add it with '+', or wrap arithmetic in I().");
    }

    private List<BigInteger> Removed(Node operand)
    {
        removing = !removing;
        var terms = Terms(operand);
        removing = !removing;
        return terms;
    }

    private List<BigInteger> Interact(Place place, List<BigInteger> left, List<BigInteger> right) =>
        Distinct(place, left.SelectMany(_ => right, (a, b) => a | b));

    private List<BigInteger> Cross(Place place, List<BigInteger> left, List<BigInteger> right) =>
        Distinct(place, left.Concat(right).Concat(Interact(place, left, right)));

    private List<BigInteger> Power(Place place, List<BigInteger> terms, Node exponent)
    {
        if (exponent is not Node.Number { Value: >= 1 and var order } || !double.IsInteger(order))
        {
            throw exponent.Place.Error($"'^' takes a whole number, the highest order of interaction. For a power, write I(x^{exponent}).");
        }

        // R reads x^2 as x, which is never what its writer meant.
        if (terms.Count == 1 && order > 1)
        {
            throw place.Error($"'^' crosses terms, so on a single term it does nothing. For a power, write I(x^{exponent}).");
        }

        var result = terms;
        for (var k = 1; k < Math.Min(order, terms.Count); k++)
        {
            result = Interact(place, terms, result);
        }

        return result;
    }

    private BigInteger Factor(Node node)
    {
        var name = node.ToString();
        if (indices.TryAdd(name, factors.Count))
        {
            factors.Add(node);
        }

        return BigInteger.One << indices[name];
    }

    private List<BigInteger> Distinct(Place place, IEnumerable<BigInteger> terms)
    {
        var (seen, result) = (new HashSet<BigInteger>(), new List<BigInteger>());
        foreach (var term in terms)
        {
            if (seen.Add(term))
            {
                result.Add(term);
            }

            if (result.Count > FormulaLimits.DesignColumns || ++steps > FormulaLimits.ExpansionSteps)
            {
                throw place.Error(
                    $"The formula expands to too many terms; the limit is {FormulaLimits.DesignColumns:N0}. Use fewer columns or interactions.");
            }
        }

        return result;
    }
}
