namespace Disparity;

/// <summary>How one factor of a term becomes columns: as it is, through a basis, or as indicators of the fitted levels.</summary>
internal sealed class FactorCoding
{
    private readonly TermBasis? basis;
    private readonly double[] learnedByBasis = [];

    public FactorCoding(Node factor, Operand value, LearnedState learned)
    {
        Name = factor.ToString();
        basis = TermBasis.Of(factor);
        Input = basis?.Input ?? factor;
        if (basis is not null)
        {
            var function = ((Node.Call)factor).Function;
            learnedByBasis = value.IsText
                ? throw Input.Place.Error($"{function}() needs numbers, but {Input} is text. Use it as a term of its own.")
                : learned.NumbersOf(Name, () => basis.Learn(value.Values));
        }
        else if (value.Levels is not null)
        {
            Categories = learned.LevelsOf(Name, () => Levels.Used(value.Values, value.Levels));
            if (Categories.Count < 2)
            {
                throw factor.Place.Error(
                    $"{Name} is '{Categories[0]}' in every row that is used, so its effect cannot be estimated. Remove it.");
            }
        }
    }

    public string Name { get; }

    public Node Input { get; }

    /// <summary>The fitted levels, the reference first; null for a numeric factor.</summary>
    public IReadOnlyList<string>? Categories { get; }

    /// <summary>The number of columns. A categorical factor has one for its reference level only if it is coded in full.</summary>
    public int Width(bool full) => basis?.Width ?? (Categories is null ? 1 : Categories.Count - (full ? 0 : 1));

    public IEnumerable<string> ColumnNames(bool full) =>
        Categories is not null ? Categories.Skip(full ? 0 : 1).Select(level => Name + level)
        : basis?.Width > 1 ? Enumerable.Range(1, basis.Width).Select(k => FormattableString.Invariant($"{Name}{k}"))
        : [Name];

    /// <summary>Each row's place among the <see cref="Categories"/>.</summary>
    public double[] Codes(Operand value) => Levels.TranslateToFitted(Name, value.Values, value.Levels!, Categories!);

    public double[][] Columns(Operand value, bool full)
    {
        if (Categories is null)
        {
            return basis?.Apply(learnedByBasis, value.Values) ?? [value.Values];
        }

        var codes = Codes(value);
        var indicators = new Matrix(codes.Length, Width(full));
        var skipped = full ? 0 : 1;
        for (var i = 0; i < codes.Length; i++)
        {
            if (codes[i] >= skipped)
            {
                indicators[i, (int)codes[i] - skipped] = 1;
            }
            else if (double.IsNaN(codes[i]))
            {
                for (var j = 0; j < indicators.Columns; j++)
                {
                    indicators[i, j] = double.NaN;
                }
            }
        }

        return [.. indicators.AllColumns];
    }
}
