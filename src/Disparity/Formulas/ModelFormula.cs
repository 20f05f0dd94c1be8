using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A formula and the options that name columns, parsed and expanded against the columns of some data.</summary>
internal sealed class ModelFormula
{
    public ModelFormula(DataFrame data, string formula, FrameOptions options, bool hasResponse, IReadOnlyList<string>? dot = null)
    {
        Dot = dot;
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

        (right, var absorbed) = AbsorbedFactors.Split(right);
        Curve = options.Start is { } start ? new(right, start) : null;
        Mean = Curve?.Terms(catalog) ?? CurveFormula.HintAtStart(right, catalog, () => TermExpander.Expand(right, catalog, OtherColumns));
        Mean = AbsorbedFactors.Join(Mean, absorbed);
        if (options.Offset is { } offset)
        {
            Mean = Mean with { Offsets = [.. Mean.Offsets, new Node.Name(new(offset, 0), catalog.Find(offset).Name)] };
        }

        Scale = OneSided(options.Scale, "scale");
        Zeros = OneSided(options.Zeros, "zeros");
        Sides = [.. new[] { Mean, Scale, Zeros }.OfType<TermList>()];
        CovariateColumns = ColumnUse.In(Sides.SelectMany(side => side.Expressions), catalog);
        var responses = Responses.Select(response => response.Value.ToString()).ToList();
        if (Sides.SelectMany(side => side.Factors).FirstOrDefault(factor => responses.Contains(factor.ToString())) is { } repeated)
        {
            throw repeated.Place.Error($"{repeated} is the response, so it cannot also be a term. Remove it from the right side.");
        }

        Names = [.. catalog.Found];

        TermList? OneSided(string? text, string option)
        {
            if (text is null)
            {
                return null;
            }

            var (unwanted, terms) = FormulaParser.Parse(text);
            return unwanted is null
                ? TermExpander.Expand(terms, catalog, OtherColumns)
                : throw unwanted.Place.Error($"The {option} formula has no left side. Write it as ~ x1 + x2.");
        }

        IEnumerable<string> OtherColumns()
        {
            List<string?> taken =
            [
                .. left?.Names() ?? [], options.Weights, options.Offset, options.Labels, options.Trials,
                .. Sampling.Columns(options), .. absorbed.SelectMany(factor => factor.Names()),
            ];
            return Dot ??= data.Columns
                .Where(column => column is not (RowLabelColumn or RowNumberColumn) && !taken.Contains(column.Name))
                .Select(column => column.Name)
                .ToList();
        }
    }

    /// <summary>The columns that <c>.</c> stands for; null if it is not used.</summary>
    public IReadOnlyList<string>? Dot { get; private set; }

    /// <summary>The columns that are mentioned, even if only to remove them.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The left side, or the arguments of its cbind().</summary>
    public IReadOnlyList<Node.Argument> Responses { get; }

    public TermList Mean { get; }

    public TermList? Scale { get; }

    public TermList? Zeros { get; }

    /// <summary>The right side as a nonlinear curve, whose inputs are the terms of <see cref="Mean"/>; otherwise null.</summary>
    public CurveFormula? Curve { get; }

    public IReadOnlyList<TermList> Sides { get; }

    public IReadOnlyList<ColumnUse> ResponseColumns { get; }

    public IReadOnlyList<ColumnUse> CovariateColumns { get; }
}
