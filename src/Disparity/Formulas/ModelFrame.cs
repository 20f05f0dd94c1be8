using System.Numerics.Tensors;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>
/// A formula evaluated on the usable rows of some data. It holds its own copy, whose arrays are shared and must not be changed.
/// </summary>
internal sealed class ModelFrame
{
    private readonly RowFilter filter;
    private readonly RowNames names;
    private readonly IReadOnlyList<ColumnUse> covariateUses;
    private readonly Dictionary<string, double> summaries;
    private readonly DesignRecipe meanRecipe;
    private readonly DesignRecipe? scaleRecipe;

    private ModelFrame(DataFrame data, string text, FitOptions options)
    {
        var (catalog, warnings) = (new ColumnCatalog(data), new List<FitWarning>());
        var formula = new ModelFormula(data, text, options, hasResponse: true);
        if (data.Rows.Count is 0 or > int.MaxValue)
        {
            throw Refusal.Of($"The data have {(data.Rows.Count == 0 ? "no" : "too many")} rows. Check how they were read or filtered.");
        }

        // Each term takes at least one column, so this much is known before anything is read.
        FormulaLimits.CheckDesign(data.Rows.Count, formula.Sides.Max(side => side.Terms.Count));
        names = new(data, options.Labels);
        var rows = new UsableRows(catalog, (int)data.Rows.Count, names, formula, options, warnings);
        (Formula, filter, summaries, covariateUses, Warnings) = (text.Trim(), rows.Filter, rows.Summaries, formula.CovariateColumns, warnings);
        if (filter.Dropped > 0)
        {
            warnings.Insert(0, filter.Warning(names.Label));
        }

        Responses = [.. formula.Responses.Select(response => Response(response, rows.ValueOf(response.Value)))];
        Covariates = [.. covariateUses.Select(use => Covariate(use, rows.Column(use.Name)))];
        Weights = options.Weights is { } weights ? rows.Column(weights).Values : null;
        Trials = options.Trials?.Column is { } trials ? rows.Column(trials).Values : null;
        meanRecipe = new(formula.Mean, rows.ValueOf, Count);
        scaleRecipe = formula.Scale is null ? null : new(formula.Scale, rows.ValueOf, Count);
        Mean = RequireFinite(meanRecipe.Build(rows.ValueOf, Count));
        Scale = scaleRecipe is null ? null : RequireFinite(scaleRecipe.Build(rows.ValueOf, Count));
    }

    public string Formula { get; }

    /// <summary>The number of rows that are used.</summary>
    public int Count => filter.Count;

    public int DroppedRows => filter.Dropped;

    public IReadOnlyList<FitWarning> Warnings { get; }

    /// <summary>The response, or one per argument of cbind(). Text and Boolean ones have levels.</summary>
    public IReadOnlyList<Variable> Responses { get; }

    /// <summary>Each distinct column that the mean, the scale and their offsets read.</summary>
    public IReadOnlyList<Variable> Covariates { get; }

    public Design Mean { get; }

    /// <summary>The design of <see cref="FitOptions.Scale"/>, or null without one.</summary>
    public Design? Scale { get; }

    public double[]? Weights { get; }

    /// <summary>The values of the column of trials, or null without one.</summary>
    public double[]? Trials { get; }

    public bool HasLabels => names.HasLabels;

    public static ModelFrame Build(DataFrame data, string formula, FitOptions options) => new(data, formula, options);

    /// <summary>The 1-based position of a used row in the original data.</summary>
    public int RowNumber(int row) => names.Number(filter.Position(row));

    /// <summary>The label of a used row, or else its number.</summary>
    public string RowLabel(int row) => names.Label(filter.Position(row));

    /// <summary>The designs at other values of <see cref="Covariates"/>, coded as in the fit. Missing values flow through as NaN.</summary>
    public (Design Mean, Design? Scale) DesignAt(IReadOnlyList<Variable> covariates, int rows)
    {
        var evaluator = new Evaluator(covariates, rows, summaries, isFitting: false);
        return (meanRecipe.Build(evaluator.Column, rows), scaleRecipe?.Build(evaluator.Column, rows));
    }

    /// <summary>
    /// The design of another formula on the same rows. It may read only the <see cref="Covariates"/>, and its dot stands for this
    /// one's terms.
    /// </summary>
    public Design DesignOf(string formula, FitOptions options)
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
        var terms = new ModelFormula(header, expanded, options with { Scale = null }, hasResponse: false).Mean;
        var evaluator = new Evaluator(Covariates, Count, new(summaries), isFitting: true);
        return RequireFinite(new DesignRecipe(terms, evaluator.Column, Count).Build(evaluator.Column, Count));
    }

    /// <summary>
    /// The numeric factors with more than two values, as transformed. Of several made from the same columns, such as x and x², the
    /// first.
    /// </summary>
    public List<double[]> ContinuousFactors()
    {
        var evaluator = new Evaluator(Covariates, Count, summaries, isFitting: false);
        return [.. meanRecipe.NumericInputs.Concat(scaleRecipe?.NumericInputs ?? [])
            .Select(input => (Columns: input.Names().Distinct().Order(StringComparer.Ordinal), evaluator.Column(input).Values))
            .Where(factor => !ColumnReader.HasAtMostTwoValues(factor.Values))
            .DistinctBy(factor => string.Join('\0', factor.Columns))
            .Select(factor => factor.Values)];
    }

    /// <summary>The <see cref="Covariates"/> in new data, with the fit's level codes. An unseen level is refused.</summary>
    public IReadOnlyList<Variable> ReadCovariates(DataFrame newData)
    {
        var catalog = new ColumnCatalog(newData);
        return [.. Covariates.Zip(covariateUses, (fitted, use) => fitted with { Values = CodedAs(fitted, use.Read(catalog)) })];
    }

    private static Variable Response(Node.Argument response, Operand value)
    {
        var name = response.Label ?? (response.Value as Node.Name)?.Value ?? response.Value.ToString();
        return new Variable(name, value.Values, value.Levels, IsDiscrete: false).WithUsedLevels();
    }

    private static Variable Covariate(ColumnUse use, Variable column) =>
        use.AsNumber ? column.WithUsedLevels() : use.AsFactor ? column with { IsDiscrete = true } : column;

    private static double[] CodedAs(Variable fitted, Variable fresh)
    {
        var value = new Operand(fresh.Values, fresh.Levels);
        if (fitted.Levels is null)
        {
            return value.IsText && Array.FindIndex(value.Values, double.IsFinite) is >= 0 and var row
                ? throw Refusal.Of(
                    $"'{fitted.Name}' was numeric in the fit, but here it is text, such as '{value.TextAt(row)}'. Convert it to numbers.")
                : value.Values;
        }

        var (codes, levels) = value.AsFactor();
        return Levels.TranslateToFitted(fitted.Name, codes, levels!, fitted.Levels);
    }

    /// <summary>Finite factors can still overflow as products or powers.</summary>
    private Design RequireFinite(Design design)
    {
        for (var j = design.HasIntercept ? 1 : 0; j < design.Matrix.Columns; j++)
        {
            var column = design.Matrix.Column(j);
            if (!Covariates.Any(covariate => covariate.Values == column) && !TensorPrimitives.IsFiniteAll<double>(column))
            {
                var row = RowLabel(Array.FindIndex(column, value => !double.IsFinite(value)));
                throw Refusal.Of($"The term {design.ColumnNames[j]} overflows in row {row}. Rescale its columns.");
            }
        }

        return design;
    }
}
