using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>
/// A formula evaluated on the usable rows of some data. It holds its own copy, whose arrays are shared and must not be changed.
/// </summary>
internal sealed class ModelFrame
{
    private readonly RowFilter filter;
    private readonly RowNames names;
    private readonly ModelFormula formula;
    private readonly IReadOnlyList<Variable> responseColumns;
    private readonly IReadOnlyList<Variable> amountColumns;
    private readonly LearnedState learned;
    private readonly DesignRecipe? scaleRecipe;
    private readonly DesignRecipe? zerosRecipe;
    private DesignRecipe meanRecipe;

    /// <param name="data">The table.</param>
    /// <param name="text">The formula.</param>
    /// <param name="options">What else to read.</param>
    /// <param name="saved">The state of an earlier frame, to restore it on a table of no rows.</param>
    public ModelFrame(DataFrame data, string text, FrameOptions options, FrameState? saved = null)
    {
        var catalog = new ColumnCatalog(data);
        var warnings = new List<FitWarning>();
        formula = new ModelFormula(data, text, options, hasResponse: true, saved?.Dot);
        if (data.Rows.Count is 0 or > int.MaxValue && saved is null)
        {
            throw Refusal.Of($"The data have {(data.Rows.Count == 0 ? "no" : "too many")} rows. Check how they were read or filtered.");
        }

        // Each term takes at least one column, so this much is known before anything is read.
        FormulaLimits.CheckDesign(data.Rows.Count, formula.Sides.Max(side => side.Terms.Count));
        names = new(data, options.Labels);
        var rows = saved is null
            ? new UsableRows(catalog, (int)data.Rows.Count, names, formula, options, warnings)
            : new UsableRows(catalog, names, formula, saved);
        Formula = text.Trim();
        filter = rows.Filter;
        learned = rows.Learned;
        Source = new(data, filter, formula);
        if (filter.Dropped > 0)
        {
            warnings.Insert(0, filter.Warning(names.Label));
        }

        Warnings = [.. warnings.Distinct()];
        Responses = saved is null
            ? [.. formula.Responses.Select(response => Response(response, rows.ValueOf(response.Value)))]
            : [.. saved.Responses.Select(response => response.ToVariable())];
        responseColumns = [.. formula.ResponseColumns.Select(use => Covariate(use, rows.Column(use.Name)) with { Values = [] })];
        Covariates = [.. formula.CovariateColumns.Select(use => Covariate(use, rows.Column(use.Name)))];
        amountColumns = [.. new[] { options.Weights, options.Trials }.OfType<string>()
            .Where(rows.Has)
            .Select(name => rows.Column(name) with { Values = [] })];
        Weights = options.Weights is { } weights ? rows.Column(weights).Values : null;
        Sampling = new(options, rows.Column, rows.Has);
        Trials = options.Trials is { } trials && rows.Has(trials) ? rows.Column(trials).Values : null;
        meanRecipe = new(formula.Mean, rows.ValueOf, Count, learned, options.MayAbsorb);
        scaleRecipe = formula.Scale is null ? null : new(formula.Scale, rows.ValueOf, Count, learned);
        Curve = formula.Curve;
        var mean = meanRecipe.Build(rows.ValueOf, Count);
        Mean = Curve is null ? RequireFinite(mean) : mean;
        Scale = scaleRecipe is null ? null : RequireFinite(scaleRecipe.Build(rows.ValueOf, Count));
        zerosRecipe = formula.Zeros is null ? null : new(formula.Zeros, rows.ValueOf, Count, learned);
        Zeros = zerosRecipe is null ? null : RequireFinite(zerosRecipe.Build(rows.ValueOf, Count));
    }

    public string Formula { get; }

    /// <summary>The table itself, for what needs its other rows and columns.</summary>
    public SourceTable Source { get; }

    /// <summary>The number of rows that are used.</summary>
    public int Count => filter.Count;

    public int DroppedRows => filter.Dropped;

    public IReadOnlyList<FitWarning> Warnings { get; }

    /// <summary>The response, or one per argument of cbind(). Text and Boolean ones have levels.</summary>
    public IReadOnlyList<Variable> Responses { get; }

    /// <summary>Each distinct column that the mean, the scale and their offsets read.</summary>
    public IReadOnlyList<Variable> Covariates { get; }

    public Design Mean { get; private set; }

    /// <summary>The factors of the mean that have no columns; null if there are none.</summary>
    public AbsorbedFactors? Absorbed => meanRecipe.Absorbed;

    /// <summary>Whether <see cref="WithLevelColumns"/> can give each absorbed level a column.</summary>
    public bool HasRoomForLevelColumns =>
        Absorbed is { IsListed: true } && FormulaLimits.Allows(Count, Mean.Matrix.Columns + Absorbed.Codings[0].Width(full: false));

    /// <summary>The design of the scale formula, or null without one.</summary>
    public Design? Scale { get; }

    /// <summary>The design of the formula for extra zeros, or null without one.</summary>
    public Design? Zeros { get; }

    /// <summary>The nonlinear curve whose inputs are the columns of <see cref="Mean"/>, or null for a linear predictor.</summary>
    public CurveFormula? Curve { get; }

    public double[]? Weights { get; }

    public Sampling Sampling { get; }

    /// <summary>The values of the column of trials, or null without one.</summary>
    public double[]? Trials { get; }

    public bool HasLabels => names.HasLabels;

    /// <summary>All that new rows need of this frame.</summary>
    public FrameState State => new(
        formula.Names,
        formula.Dot ?? [],
        [.. Covariates.Concat(responseColumns).Concat(amountColumns).DistinctBy(column => column.Name).Select(ColumnState.Of)],
        [.. Responses.Select(ColumnState.Of)],
        learned);

    /// <summary>What to do if the rows are too few for the coefficients, by the likeliest cause.</summary>
    public string AdviceOnTooFewRows()
    {
        var advice = new List<string>();
        if (meanRecipe.Widest is { Categories: { Count: > 2 } levels } factor && 2 * levels.Count > Count)
        {
            advice.Add(FormattableString.Invariant(
                $"{factor.Name} is a factor with {levels.Count} levels, such as '{levels[0]}', and each takes a coefficient."));
            advice.Add("If it holds numbers or dates, correct how they are written; if it names the rows, leave it out.");
        }

        if (filter.Dropped > 0)
        {
            advice.Add($"{filter.Warning(names.Label).Message} Fill them in, or leave those columns out.");
        }

        if (filter.Excluded > 0)
        {
            advice.Add(FormattableString.Invariant(
                $"The subset leaves out {filter.Excluded} rows: widen it, or drop some terms."));
        }

        return advice.Count > 0 ? string.Join(' ', advice) : "Drop some terms, or collect more rows.";
    }

    /// <summary>The same frame with nothing absorbed, or a refusal.</summary>
    /// <param name="purpose">What needs it, in words that can start a sentence.</param>
    public ModelFrame WithLevelColumns(string purpose)
    {
        if (Absorbed is null)
        {
            return this;
        }

        if (!HasRoomForLevelColumns)
        {
            throw Absorbed.Refuse(purpose);
        }

        var evaluator = new Evaluator(Covariates, Count, learned, isFitting: false);
        var dense = (ModelFrame)MemberwiseClone();
        dense.meanRecipe = new(formula.Mean, evaluator.Column, Count, learned);
        dense.Mean = dense.meanRecipe.Build(evaluator.Column, Count);
        return dense;
    }

    /// <summary>The 1-based position of a used row in the original data.</summary>
    public int RowNumber(int row) => names.Number(filter.Position(row));

    /// <summary>The label of a used row, or else its number.</summary>
    public string RowLabel(int row) => names.Label(filter.Position(row));

    /// <summary>The levels, in the mean's order, of a factor that is made from one column alone; null if there is none.</summary>
    public IReadOnlyList<string>? CategoriesOf(string column) => meanRecipe.CategoriesOf(column);

    /// <summary>The designs at other values of <see cref="Covariates"/>, coded as in the fit. Missing values flow through as NaN.</summary>
    public (Design Mean, Design? Scale) DesignAt(IReadOnlyList<Variable> covariates, int rows)
    {
        var evaluator = new Evaluator(covariates, rows, learned, isFitting: false);
        return (meanRecipe.Build(evaluator.Column, rows), scaleRecipe?.Build(evaluator.Column, rows));
    }

    /// <summary>Like <see cref="DesignAt"/>, for <see cref="Zeros"/>.</summary>
    public Design? ZerosAt(IReadOnlyList<Variable> covariates, int rows) =>
        zerosRecipe?.Build(new Evaluator(covariates, rows, learned, isFitting: false).Column, rows);

    /// <summary>
    /// The design of another formula on the same rows. It may read only the <see cref="Covariates"/>, and its dot stands for this
    /// one's terms.
    /// </summary>
    public Design NestedDesign(string formula, FrameOptions options)
    {
        var (left, right) = FormulaParser.Parse(formula);
        var own = FormulaParser.Parse(Formula);
        if (left is not (null or Node.Dot) && left.ToString() != own.Left?.ToString())
        {
            throw left.Place.Error($"This is not the response of '{Formula}'. Write the same one, or leave it out.");
        }

        var known = Covariates.Select(covariate => covariate.Name).ToList();
        if (right.Names().FirstOrDefault(name => !known.Contains(name) && Evaluator.Constant(name) is null) is { } unknown)
        {
            var advice = Spelling.Suggest(unknown, known, "covariates");
            throw Refusal.Of($"'{unknown}' is not a covariate of '{Formula}', so '{formula}' is not nested in it. {advice}");
        }

        var offsets = own.Right.Descendants().Where(node => node is Node.Call { Function: "offset" }).Select(node => node.ToString());
        var dot = $"({string.Join(" + ", meanRecipe.Spelled.Concat(offsets))})";
        var expanded = right.Descendants().OfType<Node.Dot>().Reverse()
            .Aggregate(formula, (text, node) => text[..node.Place.Index] + dot + text[(node.Place.Index + 1)..]);
        var header = new DataFrame(known.Select(name => new DoubleDataFrameColumn(name)));
        var terms = new ModelFormula(header, expanded, options with { Scale = null, Zeros = null }, hasResponse: false).Mean;
        var state = learned.Copy();
        var evaluator = new Evaluator(Covariates, Count, state, isFitting: true);
        return RequireFinite(new DesignRecipe(terms, evaluator.Column, Count, state).Build(evaluator.Column, Count));
    }

    /// <summary>
    /// The numeric factors with more than two values, as transformed. Of several made from the same columns, such as x and x², the
    /// first.
    /// </summary>
    public List<double[]> ContinuousFactors()
    {
        var evaluator = new Evaluator(Covariates, Count, learned, isFitting: false);
        return [.. meanRecipe.NumericInputs.Concat(scaleRecipe?.NumericInputs ?? []).Concat(zerosRecipe?.NumericInputs ?? [])
            .Select(input => (Columns: input.Names().Distinct().Order(StringComparer.Ordinal), evaluator.Column(input).Values))
            .Where(factor => !ColumnReader.HasAtMostTwoValues(factor.Values))
            .DistinctBy(factor => string.Join('\0', factor.Columns))
            .Select(factor => WithinFiniteRange(factor.Values))];
    }

    /// <summary>The <see cref="Covariates"/> in new data, read as the fit's were. A mismatch is refused.</summary>
    public IReadOnlyList<Variable> ReadCovariates(DataFrame newData, UnseenLevels unseenLevels = UnseenLevels.Refuse)
    {
        var covariates = Read(newData, Covariates, formula.CovariateColumns, unseenLevels);
        return unseenLevels == UnseenLevels.Refuse ? covariates : WithoutUnseenLevels(covariates, (int)newData.Rows.Count);
    }

    /// <summary>One row of <see cref="Mean"/>, <see cref="Scale"/> or <see cref="Zeros"/>, at other covariates.</summary>
    /// <returns>Null if it has a level that the fit has not seen.</returns>
    public DesignRow? RowAt(Design design, IReadOnlyList<Variable> covariates)
    {
        var other = ReferenceEquals(design, Scale) ? scaleRecipe : zerosRecipe;
        var recipe = ReferenceEquals(design, Mean) ? meanRecipe : other!;
        return recipe.BuildRow(new Evaluator(covariates, 1, learned, isFitting: false).Column);
    }

    /// <summary>The left side, or each argument of its cbind(), in new data.</summary>
    public List<Operand> ReadResponses(DataFrame newData)
    {
        var columns = Read(newData, responseColumns, formula.ResponseColumns);
        var evaluator = new Evaluator(columns, (int)newData.Rows.Count, learned, isFitting: false);
        return [.. formula.Responses.Select(response => evaluator.Column(response.Value))];
    }

    /// <summary>A column of weights or trials in new data, read as the fit's was if it had one.</summary>
    public Variable ReadAmounts(DataFrame newData, string name) =>
        amountColumns.FirstOrDefault(column => column.Name == name && column.Levels is null) is { } fitted
            ? Read(newData, [fitted], [new(name)])[0]
            : ColumnReader.Read(newData.Columns[name]);

    private List<Variable> Read(
        DataFrame newData, IEnumerable<Variable> fitted, IEnumerable<ColumnUse> uses, UnseenLevels unseen = UnseenLevels.Refuse)
    {
        var catalog = new ColumnCatalog(newData);
        return [.. fitted.Zip(uses, (column, use) => column with { Values = Coded(column, use.ReadAs(column, catalog)) })];

        double[] Coded(Variable column, Operand value)
        {
            if (column.Levels is null)
            {
                return value.Values;
            }

            return unseen == UnseenLevels.Missing
                ? Levels.Translate(value.Values, value.Levels!, column.Levels)
                : Levels.TranslateToFitted(column.Name, value, column.Levels, arePrivate: Absorbed?.Reads(column.Name) == true);
        }
    }

    /// <summary>Blanks the rows in which a factor that is computed, such as C(year), has a new level.</summary>
    private List<Variable> WithoutUnseenLevels(List<Variable> covariates, int rows)
    {
        var evaluator = new Evaluator(covariates, rows, learned, isFitting: false);
        var codes = new[] { meanRecipe, scaleRecipe, zerosRecipe }
            .SelectMany(recipe => recipe?.Categorical ?? [])
            .Select(coding => coding.CodesOrMissing(evaluator.Column(coding.Input)))
            .ToList();
        var isBlank = Enumerable.Range(0, rows).Select(row => codes.Exists(factor => double.IsNaN(factor[row]))).ToList();
        return covariates.ConvertAll(column => column with
        {
            Values = [.. column.Values.Select((value, row) => isBlank[row] ? double.NaN : value)],
        });
    }

    /// <summary>
    /// A curve's input may be infinite, where the curve has a limit. Such rows stand with the outermost others.
    /// </summary>
    private static double[] WithinFiniteRange(double[] values)
    {
        if (Spans.AreFinite(values))
        {
            return values;
        }

        var finite = Array.FindAll(values, double.IsFinite);
        var (least, most) = (finite.Min(), finite.Max());
        return Array.ConvertAll(values, value => Math.Clamp(value, least, most));
    }

    private static Variable Response(Node.Argument response, Operand value)
    {
        var name = response.Label ?? (response.Value as Node.Name)?.Value ?? response.Value.ToString();
        return new Variable(name, value.Values, value.Levels, IsDiscrete: false).WithUsedLevels();
    }

    private static Variable Covariate(ColumnUse use, Variable column)
    {
        if (column.Values.Length == 0)
        {
            return column;
        }

        if (column.Levels is null && (column.IsDate || column.Reading.Unit is not null))
        {
            column = column with { Reading = column.Reading with { Mean = Spans.Average(column.Values) } };
        }

        return use.AsNumber ? column.WithUsedLevels() : use.AsFactor ? column with { IsDiscrete = true } : column;
    }

    /// <summary>Finite factors can still overflow as products or powers.</summary>
    private Design RequireFinite(Design design)
    {
        for (var j = design.HasIntercept ? 1 : 0; j < design.Matrix.Columns; j++)
        {
            var column = design.Matrix.Column(j);
            if (Count > 0 && !Covariates.Any(covariate => covariate.Values == column)
                && !Spans.AreFinite(column))
            {
                var row = RowLabel(Array.FindIndex(column, value => !double.IsFinite(value)));
                throw Refusal.Of($"The term {design.ColumnNames[j]} overflows in row {row}. Rescale its columns.");
            }
        }

        return design;
    }
}
