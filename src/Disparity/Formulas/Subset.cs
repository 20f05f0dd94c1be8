namespace Disparity;

/// <summary>Evaluates the condition that chooses which rows to fit.</summary>
internal static class Subset
{
    /// <summary>For each row, 1 if the condition holds, 0 if it does not, and NaN if a missing value leaves it open.</summary>
    public static double[] Test(string condition, ColumnCatalog catalog, int rows, List<FitWarning> warnings)
    {
        if (string.IsNullOrWhiteSpace(condition) || FormulaParser.Parse(condition) is not (null, var test))
        {
            throw Refusal.Of($"The subset must be a condition, such as age >= 18 & group != 'pilot'.");
        }

        var columns = ColumnUse.In([test], catalog).Select(use => use.Read(catalog, null, warnings));
        var value = new Evaluator(columns, rows, new(), isFitting: true) { Warnings = warnings }.Column(test);
        if (!ReferenceEquals(value.Levels, Levels.Boolean))
        {
            var kind = value.IsText ? "text" : "a number";
            throw test.Place.Error(
                $"The subset must be true or false in each row, but it is {kind}. Compare it with ==, < or %in%.");
        }

        var advice = warnings.Find(warning => warning.Kind == WarningKind.AbsentLevel)?.Message ?? "Check the condition.";
        return value.Values.Contains(1)
            ? value.Values
            : throw Refusal.Of($"No row is in the subset {condition.Trim()}. {advice}");
    }
}
