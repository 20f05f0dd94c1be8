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
            var used = learned.LevelsOf(Name, () => Levels.Used(value.Values, value.Levels));
            Categories = ReferenceEquals(used, Levels.Boolean) ? used : LevelList.Of(used);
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
    public double[] Codes(Operand value, bool arePrivate = true) =>
        Levels.TranslateToFitted(Name, value, Categories!, arePrivate);

    /// <summary>Like <see cref="Codes"/>, but a level that the fit has not seen is missing.</summary>
    public double[] CodesOrMissing(Operand value) => Levels.Translate(value.Values, value.Levels!, Categories!);

    /// <summary>The <see cref="Columns"/> of one row that may not be zero, given its number or its code.</summary>
    public DesignCell[] Cells(double value, bool full)
    {
        if (Categories is null)
        {
            return basis is null
                ? [new(0, value)]
                : [.. basis.Apply(learnedByBasis, [value]).Select((column, index) => new DesignCell(index, column[0]))];
        }

        // The reference level has no column. Its zero still lets another factor's missing value through.
        var index = value - (full ? 0 : 1);
        return [index >= 0 ? new((int)index, 1) : new(0, 0 * value)];
    }

    public double[][] Columns(Operand value, bool full)
    {
        if (Categories is null)
        {
            return basis?.Apply(learnedByBasis, value.Values) ?? [value.Values];
        }

        var codes = Codes(value, arePrivate: false);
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
