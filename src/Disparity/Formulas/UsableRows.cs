namespace Disparity;

/// <summary>The columns and expressions of a formula on the rows where all of them are finite and the weight is not zero.</summary>
internal sealed class UsableRows
{
    private readonly Dictionary<string, Variable> columns = [];
    private readonly Dictionary<Node, Operand> values = new(ReferenceEqualityComparer.Instance);

    public UsableRows(ColumnCatalog catalog, int total, RowNames names, ModelFormula formula, FitOptions options, List<FitWarning> warnings)
    {
        Filter = new(total);
        foreach (var use in formula.CovariateColumns.Concat(formula.ResponseColumns).Where(use => !columns.ContainsKey(use.Name)))
        {
            use.CheckText(columns[use.Name] = use.Read(catalog), names, warnings);
        }

        ReadAmounts(catalog, names, options.Trials?.Column, "trials");
        ReadAmounts(catalog, names, options.Weights, "weights");
        if (options.Weights is { } weights)
        {
            Filter.Mark("of weight 0", columns[weights].Values, weight => weight == 0);
        }

        foreach (var column in columns.Values)
        {
            Filter.MarkNonFinite($"'{column.Name}'", column.Values, isComputed: false);
        }

        DropMarked();
        do
        {
            Evaluate(formula);
        }
        while (DropMarked());
    }

    public RowFilter Filter { get; }

    /// <summary>The values of mean(x) and the like, taken once, on the rows whose columns are complete.</summary>
    public Dictionary<string, double> Summaries { get; } = [];

    public Variable Column(string name) => columns[name];

    public Operand ValueOf(Node expression) => values[expression];

    private void ReadAmounts(ColumnCatalog catalog, RowNames names, string? name, string role)
    {
        if (name is null)
        {
            return;
        }

        var column = columns[name] = ColumnReader.Read(catalog.Find(name));
        if (new Operand(column.Values, column.Levels).IsText)
        {
            throw Refusal.Of(
                $"The {role} must be numbers, but '{name}' is text, with the values {Spelling.List(column.Levels!)}. Use a numeric column.");
        }

        if (Array.FindIndex(column.Values, value => value < 0) is >= 0 and var row)
        {
            throw Refusal.Of(
                $"The {role} cannot be negative, but '{name}' is {column.Values[row]} in row {names.Number(row)}. Correct or remove that row.");
        }
    }

    private void Evaluate(ModelFormula formula)
    {
        var evaluator = new Evaluator(columns.Values, Filter.Count, Summaries, isFitting: true);
        var factors = formula.Sides.SelectMany(side => side.Factors).Select(Polynomial.Input);
        foreach (var node in formula.Responses.Select(response => response.Value).Concat(factors))
        {
            Keep(node, evaluator.Column(node));
        }

        foreach (var node in formula.Sides.SelectMany(side => side.Offsets))
        {
            Keep(node, new(evaluator.NumericColumn(node)));
        }
    }

    private void Keep(Node node, Operand value)
    {
        values[node] = value;
        if (node is not Node.Name)
        {
            Filter.MarkNonFinite(node.ToString(), value.Values, isComputed: true);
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
