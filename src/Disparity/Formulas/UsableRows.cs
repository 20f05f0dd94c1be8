namespace Disparity;

/// <summary>The columns and expressions of a formula on the rows where all of them are finite and the weight is not zero.</summary>
internal sealed class UsableRows
{
    private readonly Dictionary<string, Variable> columns = [];
    private readonly Dictionary<Node, Operand> values = new(ReferenceEqualityComparer.Instance);
    private readonly ColumnCatalog catalog;
    private readonly RowNames names;
    private readonly List<FitWarning> warnings;

    public UsableRows(
        ColumnCatalog catalog, int total, RowNames names, ModelFormula formula, FrameOptions options, List<FitWarning> warnings)
    {
        this.catalog = catalog;
        this.names = names;
        this.warnings = warnings;
        Filter = new(total);
        if (options.Subset is { } condition)
        {
            Filter.Choose(Subset.Test(condition, catalog, total, warnings));
        }

        foreach (var use in formula.CovariateColumns.Concat(formula.ResponseColumns).DistinctBy(use => use.Name))
        {
            columns[use.Name] = use.Read(catalog, Filter.Positions, warnings);
            use.CheckText(columns[use.Name], RowNumber, warnings);
        }

        var slopes = formula.Sides.SelectMany(side => side.Factors).Select(TermBasis.InputOf).OfType<Node.Name>();
        foreach (var name in slopes.Where(name => catalog.Contains(name.Value)))
        {
            if (ColumnOrigin.Of(catalog.Find(name))?.CodeWarning is { } doubt)
            {
                warnings.Add(new(WarningKind.DataFile, doubt));
            }
        }

        ReadAmounts(options.Trials, "trials");
        ReadAmounts(options.Weights, "weights");
        ReadAmounts(options.SamplingWeights, "sampling weights");
        foreach (var weights in new[] { options.Weights, options.SamplingWeights }.OfType<string>())
        {
            Filter.Mark("of weight 0", columns[weights].Values, weight => weight == 0);
        }

        var clusters = (options.Cluster ?? []).SelectMany(cluster => Sampling.PartsOf(cluster, catalog.Contains));
        foreach (var name in clusters.Append(options.Serial).OfType<string>().Where(name => !columns.ContainsKey(name)))
        {
            var use = name == options.Serial ? new(name) : ColumnUse.OfLevels(name);
            columns[name] = use.Read(catalog, Filter.Positions, warnings);
        }

        foreach (var column in columns.Values)
        {
            Filter.MarkNonFinite($"'{column.Name}'", column.Values, isComputed: false);
        }

        DropMarked();
        do
        {
            Evaluate(formula);
            MarkEmptyCells(formula, options);
        }
        while (DropMarked());
    }

    /// <summary>No rows, with the columns and the learned state of an earlier fit.</summary>
    public UsableRows(ColumnCatalog catalog, RowNames names, ModelFormula formula, FrameState saved)
    {
        this.catalog = catalog;
        this.names = names;
        warnings = [];
        Filter = new(0);
        Learned = saved.Learned;
        columns = saved.Columns.ToDictionary(column => column.Name, column => column.ToVariable());
        Evaluate(formula);
    }

    public RowFilter Filter { get; }

    /// <summary>It holds mean(x) and the like, taken once, on the rows whose columns are complete.</summary>
    public LearnedState Learned { get; } = new();

    public bool Has(string name) => columns.ContainsKey(name);

    public Variable Column(string name) => columns[name];

    public Operand ValueOf(Node expression) => values[expression];

    private int RowNumber(int row) => names.Number(Filter.Position(row));

    private void ReadAmounts(string? name, string role)
    {
        if (name is null)
        {
            return;
        }

        var column = columns[name] = new ColumnUse(name).Read(catalog, Filter.Positions, warnings);
        if (new Operand(column.Values, column.Levels).IsText)
        {
            throw Refusal.Of(
                $"The {role} must be numbers, but '{name}' is text, with the values {Spelling.List(column.Levels!)}. Use a numeric column.");
        }

        if (Array.FindIndex(column.Values, value => value < 0) is >= 0 and var row)
        {
            throw Refusal.Of(
                $"The {role} cannot be negative, but '{name}' is {column.Values[row]} in row {RowNumber(row)}. "
                + $"Correct or remove that row.");
        }
    }

    private void Evaluate(ModelFormula formula)
    {
        var evaluator = new Evaluator(columns.Values, Filter.Count, Learned, isFitting: Filter.Count > 0) { Warnings = warnings };
        var factors = formula.Sides.SelectMany(side => side.Factors).Select(TermBasis.InputOf);
        foreach (var node in formula.Responses.Select(response => response.Value).Concat(factors))
        {
            values[node] = evaluator.Column(node);
        }

        foreach (var node in formula.Sides.SelectMany(side => side.Offsets))
        {
            values[node] = new(evaluator.NumericColumn(node));
        }

        var limits = formula.Curve is { } curve ? RowsAtLimit(curve, formula.Mean.Factors) : [];
        foreach (var (node, value) in values.Where(pair => pair.Key is not Node.Name))
        {
            var judged = value.Values;
            if (limits.Count > 0 && formula.Mean.Factors.Contains(node))
            {
                judged = [.. judged];
                limits.ForEach(row => judged[row] = 0);
            }

            Filter.MarkNonFinite(node.ToString(), judged, isComputed: true);
        }
    }

    /// <summary>The rows in which an input of a curve is infinite, and the curve is not.</summary>
    private List<int> RowsAtLimit(CurveFormula curve, IReadOnlyList<Node> inputs)
    {
        double[][] x = [.. inputs.Select(input => values[input].Values)];
        return Array.TrueForAll(x, column => double.IsFinite(Spans.Sum(column)))
            ? []
            : [.. Enumerable.Range(0, Filter.Count).Where(row => curve.HasLimitAt(Array.ConvertAll(x, column => column[row])))];
    }

    /// <summary>A binomial row without trials says nothing, as a row of weight 0 does.</summary>
    private void MarkEmptyCells(ModelFormula formula, FrameOptions options)
    {
        List<Operand> counts = [.. formula.Responses.Select(response => values[response.Value])];
        if (options.Trials is { } trials)
        {
            counts.Add(new(columns[trials].Values));
        }

        if (options.HasTrials && counts is [{ IsText: false } successes, { IsText: false } others])
        {
            var sizes = Operators.Map(successes, others, (a, b) => Math.Abs(a) + Math.Abs(b));
            Filter.Mark("with no trials", sizes.Values, size => size == 0);
        }
    }

    private bool DropMarked()
    {
        if (Filter.DropMarked() is not { } remaining)
        {
            return false;
        }

        foreach (var column in columns.Values.ToList())
        {
            columns[column.Name] = (column with { Values = Gather.Rows(column.Values, remaining) }).WithUsedLevels();
        }

        return true;
    }
}
