namespace Disparity;

/// <summary>Reads the columns of a fit's table on the rows that it used. Those of the formula are the fit's own copies.</summary>
internal sealed class FitColumns(RegressionFit fit)
{
    private readonly SourceTable source = fit.Model.Frame.Source;
    private readonly Dictionary<string, Variable> known = OwnCopies(fit).ToDictionary(column => column.Name);

    /// <summary>The columns that the left side of the formula reads.</summary>
    public IReadOnlyList<string> Responses => field ??= [.. source.Formula.ResponseColumns.Select(use => use.Name)];

    /// <summary>The columns that the right side reads.</summary>
    public IEnumerable<string> Covariates => fit.Model.Covariates.Select(column => column.Name).Except(Responses);

    /// <summary>The columns that the formula leaves out.</summary>
    public IEnumerable<string> Others => source.Columns
        .Where(entry => entry.Column is not RowNumberColumn)
        .Select(entry => entry.Name)
        .Except(Responses)
        .Except(Covariates);

    /// <summary>The columns that say how the rows were sampled.</summary>
    public IEnumerable<string> Design => Sampling.Columns(fit.Options.ForFrame())
        .SelectMany(name => source.Find(name) is null ? name.Split(':') : [name])
        .Except(Responses);

    /// <summary>The covariates, and the responses that are plain columns, as the fit read them.</summary>
    public static IEnumerable<Variable> OwnCopies(RegressionFit fit)
    {
        var frame = fit.Model.Frame;
        var plain = frame.Responses.Where((_, k) => frame.Source.Formula.Responses[k] is { Label: null, Value: Node.Name });
        return frame.Covariates.Concat(plain).DistinctBy(column => column.Name);
    }

    public bool IsCovariate(string name) => Covariates.Contains(name);

    /// <summary>A column on some rows; null if it cannot be read.</summary>
    public Variable? At(string name, int[] rows) => known.TryGetValue(name, out var column)
        ? column with { Values = Gather.Rows(column.Values, rows) }
        : source.Read(name, rows);

    /// <summary>A column that <see cref="At"/> could read, or the order of the rows, on all of them.</summary>
    public Variable Whole(string name)
    {
        if (!known.TryGetValue(name, out var column))
        {
            int[] rows = [.. Enumerable.Range(0, fit.Observations)];
            column = name == Clue.RowOrder ? Order(rows) : source.Read(name, rows);
            known[name] = column ??= new(name, LongArrays.Filled(rows.Length, double.NaN), [], IsDiscrete: true);
        }

        return column;
    }

    /// <summary>Some rows' own indices, as a column.</summary>
    public static Variable Order(int[] rows) => new(Clue.RowOrder, Array.ConvertAll(rows, row => (double)row), null, false);

    /// <summary>The first clustering on some rows; null if the fit has none.</summary>
    public Grouping? ClustersAt(int[] rows) => fit.Model.Frame.Sampling.Clusters is [var first, ..] ? first.Select(rows) : null;
}
