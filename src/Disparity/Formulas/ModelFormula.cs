using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A formula and the options that name columns, parsed and expanded against the columns of some data.</summary>
internal sealed class ModelFormula
{
    public ModelFormula(DataFrame data, string formula, FrameOptions options, bool hasResponse)
    {
        var catalog = new ColumnCatalog(data);
        var (left, right) = FormulaParser.Parse(formula);
        if (left is null && hasResponse)
        {
            throw new Place(formula, 0).Error($"The formula has no response. Write it before a '~', as in y ~ x1 + x2.");
        }

        Responses = !hasResponse ? [] : left is Node.Call { Function: "cbind", Arguments.Count: > 0 } bound ? bound.Arguments : [new(null, left!)];
        ResponseColumns = ColumnUse.In(Responses.Select(response => response.Value), catalog);
        if (hasResponse && ResponseColumns.Count == 0)
        {
            throw left!.Place.Error(
                $"The response uses no column of the data. Write a column's name, in `backticks` if it is not a plain word.");
        }

        Mean = TermExpander.Expand(right, catalog, OtherColumns);
        if (options.Offset is { } offset)
        {
            Mean = Mean with { Offsets = [.. Mean.Offsets, new Node.Name(new(offset, 0), catalog.Find(offset).Name)] };
        }

        if (options.Scale is { } scale)
        {
            var (scaleLeft, scaleRight) = FormulaParser.Parse(scale);
            Scale = scaleLeft is null
                ? TermExpander.Expand(scaleRight, catalog, OtherColumns)
                : throw scaleLeft.Place.Error($"The scale formula has no left side. Write it as ~ x1 + x2.");
        }

        CovariateColumns = ColumnUse.In(Sides.SelectMany(side => side.Expressions), catalog);
        var responses = Responses.Select(response => response.Value.ToString()).ToList();
        if (Sides.SelectMany(side => side.Factors).FirstOrDefault(factor => responses.Contains(factor.ToString())) is { } repeated)
        {
            throw repeated.Place.Error($"{repeated} is the response, so it cannot also be a term. Remove it from the right side.");
        }

        IEnumerable<string> OtherColumns() => data.Columns
            .Where(column => column is not (RowLabelColumn or RowNumberColumn))
            .Select(column => (string?)column.Name)
            .Except([.. left?.Names() ?? [], options.Weights, options.Offset, options.Labels, options.Trials])
            .OfType<string>();
    }

    /// <summary>The left side, or the arguments of its cbind().</summary>
    public IReadOnlyList<Node.Argument> Responses { get; }

    public TermList Mean { get; }

    public TermList? Scale { get; }

    public IEnumerable<TermList> Sides => Scale is null ? [Mean] : [Mean, Scale];

    public IReadOnlyList<ColumnUse> ResponseColumns { get; }

    public IReadOnlyList<ColumnUse> CovariateColumns { get; }
}
