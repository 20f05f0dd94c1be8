namespace Disparity;

/// <summary>Turns values into a design matrix, with the levels and bases learned from the fitted rows.</summary>
internal sealed class DesignRecipe
{
    public const string Intercept = "(Intercept)";

    private const int ManyLevels = 20;

    private readonly TermList list;
    private readonly FactorCoding[] codings;
    private readonly bool[][] isFull;
    private readonly List<string> columnNames = [];
    private readonly List<DesignTerm> terms = [];

    /// <param name="list">The terms.</param>
    /// <param name="valueOf">The value of an expression on the fitted rows.</param>
    /// <param name="rows">The number of fitted rows.</param>
    /// <param name="learned">What is known of them already, and gains what is not.</param>
    /// <param name="mayAbsorb">Whether a term that is a large factor is absorbed.</param>
    public DesignRecipe(TermList list, Func<Node, Operand> valueOf, int rows, LearnedState learned, bool mayAbsorb = false)
    {
        codings = [.. list.Factors.Select(factor => new FactorCoding(factor, valueOf(TermBasis.InputOf(factor)), learned))];
        var largest = mayAbsorb ? AbsorbedFactors.LargestTerm(list, codings, rows) : -1;
        this.list = list = largest < 0
            ? list
            : list with { Terms = [.. list.Terms.Where((_, t) => t != largest)], Absorbed = list.Terms[largest] };
        isFull = ChooseFullCodings();
        CheckSize(rows);
        if (list.HasIntercept)
        {
            columnNames.Add(Intercept);
        }

        foreach (var (t, term) in list.Terms.Index())
        {
            var first = columnNames.Count;
            columnNames.AddRange(Products(term.Select((factor, k) => codings[factor].ColumnNames(isFull[t][k])), (a, b) => $"{a}:{b}"));
            terms.Add(new(string.Join(':', term.Select(factor => codings[factor].Name)), first, columnNames.Count - first, term)
            {
                Covariates = term.SelectMany(factor => codings[factor].Input.Names()),
            });
        }

        int? listedAt = largest < 0 ? null : terms.ElementAtOrDefault(largest)?.FirstColumn ?? columnNames.Count;
        Absorbed = list.Absorbed.Count == 0 ? null : new([.. list.Absorbed.Select(factor => codings[factor])], listedAt);
    }

    public AbsorbedFactors? Absorbed { get; }

    /// <summary>The expressions behind the numeric factors; for a basis, its variable.</summary>
    public IEnumerable<Node> NumericInputs => codings.Where(coding => coding.Categories is null).Select(coding => coding.Input);

    public IEnumerable<FactorCoding> Categorical => codings.Where(coding => coding.Categories is not null);

    /// <summary>The categorical factor with the most levels, if there is one.</summary>
    public FactorCoding? Widest => Categorical.MaxBy(coding => coding.Categories!.Count);

    /// <summary>The intercept and the terms, as a formula would spell them.</summary>
    public IEnumerable<string> Spelled => terms.Select(term => term.Name).Prepend(list.HasIntercept ? "1" : "0");

    public IReadOnlyList<string>? CategoriesOf(string column) => Array.Find(
        codings, coding => coding.Categories is not null && coding.Input.Names().SequenceEqual([column]))?.Categories;

    /// <summary>The design on some rows. A plain numeric term shares its array with its variable.</summary>
    public Design Build(Func<Node, Operand> valueOf, int rows)
    {
        var columns = new List<double[]>(columnNames.Count);
        if (list.HasIntercept)
        {
            columns.Add(LongArrays.Filled(rows, 1));
        }

        var values = Array.ConvertAll(codings, coding => valueOf(coding.Input));
        foreach (var (t, term) in list.Terms.Index())
        {
            columns.AddRange(
                Products<double[]>(term.Select((factor, k) => codings[factor].Columns(values[factor], isFull[t][k])), Multiply));
        }

        var offset = list.Offsets.Count == 0 ? null : list.Offsets.Select(node => valueOf(node).Values).Aggregate(Add);
        return new(new(rows, [.. columns]), columnNames, terms, list.HasIntercept, offset)
        {
            AbsorbedCodes = [.. list.Absorbed.Select(factor => codings[factor].Codes(values[factor]))],
        };
    }

    /// <summary>What <see cref="Build"/> makes of a single row; null if it has a level that the fit has not seen.</summary>
    public DesignRow? BuildRow(Func<Node, Operand> valueOf)
    {
        var values = new double[codings.Length];
        for (var factor = 0; factor < values.Length; factor++)
        {
            var coding = codings[factor];
            var value = valueOf(coding.Input);
            values[factor] = coding.Categories is null ? value[0] : coding.CodesOrMissing(value)[0];
            if (double.IsNaN(values[factor]) && !double.IsNaN(value[0]))
            {
                return null;
            }
        }

        var cells = new List<DesignCell>(terms.Count + 1);
        if (list.HasIntercept)
        {
            cells.Add(new(0, 1));
        }

        for (var t = 0; t < terms.Count; t++)
        {
            AddProducts(t, 0, new(terms[t].FirstColumn, 1), stride: 1);
        }

        return new(cells, list.Offsets.Sum(node => valueOf(node)[0]), [.. list.Absorbed.Select(factor => values[factor])]);

        void AddProducts(int t, int k, DesignCell product, int stride)
        {
            if (k == list.Terms[t].Length)
            {
                cells.Add(product);
                return;
            }

            var factor = list.Terms[t][k];
            foreach (var cell in codings[factor].Cells(values[factor], isFull[t][k]))
            {
                var next = new DesignCell(product.Column + stride * cell.Column, product.Value * cell.Value);
                AddProducts(t, k + 1, next, stride * codings[factor].Width(isFull[t][k]));
            }
        }
    }

    /// <summary>Every product of one item from each set, the first set varying fastest.</summary>
    private static IEnumerable<T> Products<T>(IEnumerable<IEnumerable<T>> sets, Func<T, T, T> multiply) =>
        sets.Aggregate((left, right) => [.. right.SelectMany(_ => left, (b, a) => multiply(a, b))]);

    private static double[] Multiply(double[] a, double[] b)
    {
        var product = new double[a.Length];
        Spans.Multiply(a, b, product);
        return product;
    }

    private static double[] Add(double[] a, double[] b)
    {
        var sum = new double[a.Length];
        Spans.Add(a, b, sum);
        return sum;
    }

    /// <summary>
    /// R's rule: a factor keeps its reference level if the rest of its term lies in no earlier term.
    /// Without an intercept, so does the first categorical factor that would have lost it.
    /// </summary>
    private bool[][] ChooseFullCodings()
    {
        var full = new bool[list.Terms.Count][];
        var needsIntercept = !list.HasIntercept;
        foreach (var (t, term) in list.Terms.Index())
        {
            full[t] = new bool[term.Length];
            for (var k = 0; k < term.Length; k++)
            {
                var factor = term[k];
                if (codings[factor].Categories is null)
                {
                    continue;
                }

                var hasMargin = term.Length == 1
                    || list.Terms.Take(t).Any(earlier => term.All(other => other == factor || earlier.Contains(other)));
                full[t][k] = !hasMargin || needsIntercept;
                needsIntercept &= !hasMargin;
            }
        }

        return full;
    }

    private void CheckSize(int rows)
    {
        var columns = list.HasIntercept ? 1.0 : 0;
        for (var t = 0; t < list.Terms.Count; t++)
        {
            var width = 1.0;
            for (var k = 0; k < list.Terms[t].Length; k++)
            {
                width *= codings[list.Terms[t][k]].Width(isFull[t][k]);
            }

            columns += width;
        }

        var widest = Widest;
        FormulaLimits.CheckDesign(rows, columns, widest?.Categories?.Count > ManyLevels
            ? FormattableString.Invariant(
                $"{widest.Name} has {widest.Categories.Count:N0} levels: if it identifies rows, leave it out; otherwise merge its levels.")
                + " A gaussian or poisson fit can also absorb it, as in y ~ x | g."
            : null);
    }
}
