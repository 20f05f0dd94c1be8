using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A column that a formula reads, and what the formula says about its meaning.</summary>
internal sealed class ColumnUse(string name)
{
    public string Name { get; } = name;

    /// <summary>It is wrapped in C() or the like, so its values are levels whatever they look like.</summary>
    public bool AsFactor { get; private set; }

    /// <summary>It is wrapped in as.numeric(), so its text is to be parsed.</summary>
    public bool AsNumber { get; private set; }

    /// <summary>Somewhere it stands outside those functions.</summary>
    public bool AsItIs { get; private set; }

    /// <summary>A column whose values only name groups.</summary>
    public static ColumnUse OfLevels(string name) => new(name) { AsFactor = true };

    /// <summary>The distinct columns that the expressions read, first use first.</summary>
    public static List<ColumnUse> In(IEnumerable<Node> expressions, ColumnCatalog catalog)
    {
        var uses = new OrderedDictionary<string, ColumnUse>();
        foreach (var expression in expressions)
        {
            Visit(expression, null);
        }

        return [.. uses.Values];

        void Visit(Node node, string? function)
        {
            if (node is Node.Name name && (catalog.Contains(name.Value) || Evaluator.Constant(name.Value) is null))
            {
                catalog.Find(name);
                var use = uses.TryGetValue(name.Value, out var known) ? known : uses[name.Value] = new(name.Value);
                var asFactor = function is not null && FactorFunctions.Names.Contains(function);
                use.AsFactor |= asFactor;
                use.AsNumber |= function == "as.numeric";
                use.AsItIs |= !asFactor && function != "as.numeric";
                return;
            }

            if (node is Node.Call call)
            {
                Evaluator.RequireKnown(call, catalog);
            }

            // In C(a:b), both columns stand for levels.
            var around = Combinations.PartsOf(node) is null ? (node as Node.Call)?.Function : function;
            foreach (var child in node.Children)
            {
                Visit(child, around);
            }
        }
    }

    /// <summary>Reads the column as the formula means it, and passes on the doubts of its file's reader.</summary>
    /// <param name="catalog">The data.</param>
    /// <param name="rows">The positions of the rows to read; all if null.</param>
    /// <param name="warnings">Where the doubts go.</param>
    public Variable Read(ColumnCatalog catalog, int[]? rows, List<FitWarning> warnings)
    {
        var column = catalog.Find(Name);
        if (ColumnOrigin.Of(column) is { Warnings: var doubts })
        {
            warnings.AddRange(doubts.Select(text => new FitWarning(WarningKind.DataFile, text)));
        }

        if (column is UnusableColumn doubtful)
        {
            // The rows that raised the doubt may lie outside the subset.
            column = Settle(rows is null ? doubtful : (UnusableColumn)column.Clone(new Int32DataFrameColumn(Name, rows)));
            rows = null;
        }

        var isLevels = AsFactor && !AsItIs && !AsNumber;
        var variable = ColumnReader.Read(isLevels ? NumericCodes.AsLevels(column, warnings) : column);
        if (!isLevels && LongIdentifiers.Doubt(column, variable) is { } merged)
        {
            warnings.Add(AsFactor ? throw new DisparityException(merged) : new(WarningKind.DataFile, merged));
        }

        if (AddedRows.Doubt(column, variable) is { } added)
        {
            warnings.Add(new(WarningKind.DataFile, added));
        }

        if (rows is not null)
        {
            variable = (variable with { Values = Gather.Rows(variable.Values, rows) }).WithUsedLevels();
        }

        return AsNumber && variable.Levels is { } levels
            ? new(Name, new Operand(variable.Values, levels).ParseNumbers(), null, IsDiscrete: false)
            : variable;
    }

    /// <summary>Reads the column in new data, with the reading and the spelling of levels of the fitted one.</summary>
    public Operand ReadAs(Variable fitted, ColumnCatalog catalog)
    {
        var column = catalog.Find(Name);
        if (fitted.Levels is not null)
        {
            return NewLevels.Read(fitted, column);
        }

        column = NewNumbers.Reread(column, fitted.Reading);
        var isParsed = AsNumber && column.DataType == typeof(string);
        return new(isParsed ? Read(catalog, null, []).Values : NewNumbers.Read(fitted, column));
    }

    /// <summary>Refuses text that is mostly numbers, and warns of levels that differ only in case, unless the formula settles it.</summary>
    public void CheckText(Variable variable, Func<int, int> rowNumber, List<FitWarning> warnings)
    {
        if (AsFactor || variable.Levels is not { } levels || ReferenceEquals(levels, Levels.Boolean))
        {
            return;
        }

        var quoted = Node.Name.Quote(Name);
        var isNumber = levels.Select(level => !double.IsNaN(ColumnReader.ParseNumber(level.Replace(',', '.')))).ToArray();
        var balance = isNumber.Contains(true) ? variable.Values.Sum(code => double.IsNaN(code) ? 0 : isNumber[(int)code] ? 1 : -1) : 0;
        if (balance > 0 && !variable.Reading.IsVerbatim)
        {
            var stray = Array.FindIndex(variable.Values, code => !double.IsNaN(code) && !isNumber[(int)code]);
            var row = stray >= 0 ? stray : Array.FindIndex(variable.Values, code => !double.IsNaN(code));
            var finding = stray >= 0 ? "is mostly numbers, but" : "holds numbers as text:";
            var remedy = $"Correct the column, write as.numeric({quoted}) to drop the rows that are not numbers, or C({quoted}) for a factor.";
            throw Refusal.Of(
                $"Column '{Name}' {finding} row {rowNumber(row)} is '{levels[(int)variable.Values[row]]}'. {remedy}");
        }

        var seen = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (levels.FirstOrDefault(level => !seen.TryAdd(level, level)) is { } twin)
        {
            var remedy = $"Write tolower({quoted}) to merge them, or C({quoted}) to keep them apart.";
            warnings.Add(
                Refusal.Warning(WarningKind.SimilarLevels, $"The levels '{seen[twin]}' and '{twin}' of '{Name}' differ only in case. {remedy}"));
        }
    }

    /// <summary>A formula that says C(x) or as.numeric(x) has answered the reader's question.</summary>
    private DataFrameColumn Settle(UnusableColumn doubtful)
    {
        var asText = new StringDataFrameColumn(Name, doubtful);
        if (doubtful.Origin is not null && AsFactor && !AsItIs && !AsNumber)
        {
            return asText;
        }

        var settled = doubtful.Settled();
        return AsNumber && settled is UnusableColumn { HasStrayText: true } ? asText : settled;
    }
}
