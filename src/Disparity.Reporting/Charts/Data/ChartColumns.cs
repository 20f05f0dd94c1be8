using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>What a chart of raw data draws. Rows with a missing value are still here, since another panel may use them.</summary>
/// <param name="Formula">The formula, for the title.</param>
/// <param name="Responses">The left side; empty if there is none.</param>
/// <param name="Covariates">What the terms of the right side are made of.</param>
/// <param name="Color">The column that groups the rows, if any.</param>
/// <param name="LabelOf">The name of a row.</param>
/// <param name="Warnings">Doubts about the columns.</param>
internal sealed record ChartColumns(
    string Formula,
    IReadOnlyList<Variable> Responses,
    IEnumerable<Variable> Covariates,
    Variable? Color,
    Func<int, string> LabelOf,
    IEnumerable<FitWarning> Warnings)
{
    public const string EveryColumn = "~ .";

    /// <summary>Sentences on the columns that were passed over.</summary>
    public IEnumerable<string> Notes { get; private init; } = [];

    /// <summary>The rows and columns that a fit used.</summary>
    public static ChartColumns Of(RegressionFit fit, string? color)
    {
        ModelFrame frame = fit.Model.Frame;
        Variable? groups = color is null ? null : ColorOf(fit, color);
        return new(
            fit.Formula, [.. frame.Responses.Select(WithKind)], frame.Covariates, groups, frame.RowLabel, frame.Warnings);
    }

    /// <summary>The covariate of a fit that is to color its chart.</summary>
    public static Variable ColorOf(RegressionFit fit, string color)
    {
        string[] names = [.. fit.Model.Covariates.Select(covariate => covariate.Name)];
        string hint = Spelling.Nearest(color, names) is { } nearest ? $" Did you mean '{nearest}'?" : "";
        return fit.Model.Covariates.FirstOrDefault(covariate => covariate.Name == color) ?? throw Refusal.Of(
            $"'{color}' is not a covariate of '{fit.Formula}', so the fit has no curve for its levels.{hint} "
            + $"Add it to the formula, or plot the table itself, which any column can color.");
    }

    /// <summary>
    /// Evaluates a formula on a table. The covariates are read as they are asked for, since a table may be wide.
    /// </summary>
    public static ChartColumns Of(DataFrame data, string text, string? color, FrameOptions options)
    {
        if (data.Rows.Count == 0)
        {
            throw Refusal.Of($"The data have no rows to draw. Check how they were read or filtered.");
        }

        var formula = new ModelFormula(data, text, options, hasResponse: FormulaParser.Parse(text).Left is not null);
        var catalog = new ColumnCatalog(data);
        var names = new RowNames(data, options.Labels);
        var warnings = new List<FitWarning>();
        var notes = new List<string>();
        var rows = new RowFilter((int)data.Rows.Count);
        if (options.Subset is { } condition)
        {
            rows.Choose(Subset.Test(condition, catalog, rows.Count, warnings));
        }

        string subject = text.Trim() == EveryColumn ? "every column" : text.Trim();
        return new(
            subject + (options.Subset is null ? "" : $", where {options.Subset.Trim()}"),
            [.. formula.Responses.Select(response => Evaluate(response.Value))],
            Inputs(formula.Mean).Select(EvaluateOrSkip).OfType<Variable>(),
            color is null ? null : Evaluate(ColorExpression(color, catalog)),
            row => names.Label(rows.Position(row)),
            warnings)
        { Notes = notes };

        // Of the columns that '.' stands for, one that cannot be read must not hide the others, nor identifiers take a panel.
        Variable? EvaluateOrSkip(Node node)
        {
            bool isUnasked = node is Node.Name name && formula.Dot?.Contains(name.Value) == true;
            try
            {
                Variable variable = Evaluate(node);
                if (isUnasked && variable.Levels?.Count > Math.Max(DataAxis.MostLevels, rows.Count / 2))
                {
                    notes.Add($"{variable.Name} is not drawn, since most rows have a value of their own.");
                    return null;
                }

                return variable;
            }
            catch (DisparityException refusal) when (isUnasked)
            {
                warnings.Add(new(WarningKind.DataFile, refusal.Message));
                return null;
            }
        }

        Variable Evaluate(Node node)
        {
            List<Variable> columns =
                [.. ColumnUse.In([node], catalog).Select(use => use.Read(catalog, rows.Positions, warnings))];
            Operand value = new Evaluator(columns, rows.Count, new(), isFitting: true) { Warnings = warnings }.Column(node);
            string name = (node as Node.Name)?.Value ?? node.ToString();
            var variable = new Variable(name, value.Values, value.Levels, IsDiscrete: true);
            return value.IsDate ? variable with { Reading = new(ColumnKind.Date), IsDiscrete = false } : WithKind(variable);
        }
    }

    /// <summary>Numbers are levels if they are two values that repeat, such as 0 and 1.</summary>
    private static Variable WithKind(Variable variable)
    {
        IEnumerable<double> present = variable.Values.Where(double.IsFinite);
        bool isBinary = present.Distinct().Take(3).Count() == 2 && present.Skip(2).Any();
        return variable with { IsDiscrete = variable.Levels is not null || isBinary };
    }

    /// <summary>Each factor of the terms once: a spline or polynomial is its variable, and I(x^2) adds nothing to x.</summary>
    private static IEnumerable<Node> Inputs(TermList terms)
    {
        Node[] inputs = [.. terms.Terms.SelectMany(term => term).Concat(terms.Absorbed).Distinct().Order()
            .Select(factor => TermBasis.InputOf(terms.Factors[factor]))
            .DistinctBy(input => input.ToString())];
        HashSet<string> plain = [.. inputs.OfType<Node.Name>().Select(name => name.Value)];
        return inputs.Where(input => input is not Node.Call { Function: "I" } || !input.Names().All(plain.Contains));
    }

    /// <summary>A column by its name as it is, or else an expression such as <c>price > 10</c>.</summary>
    private static Node ColorExpression(string color, ColumnCatalog catalog) =>
        !catalog.Contains(color) && color.AsSpan().ContainsAny("(<>=") && FormulaParser.Parse(color) is (null, var expression)
            ? expression
            : new Node.Name(new(color, 0), catalog.Find(color).Name);
}
