namespace Disparity;

/// <summary>The functions that make a factor, and order or merge its levels.</summary>
internal static class FactorFunctions
{
    public static IReadOnlyList<string> Names { get; } = ["C", "factor", "as.factor", "relevel", "tolower", "toupper"];

    public static Operand Apply(Node.Call call, Evaluator evaluator)
    {
        switch (call.Function)
        {
            case "C" or "relevel":
                var arguments = call.Bind(call.Function == "C" ? 1 : 2, "x", "ref");
                var factor = evaluator.Evaluate(arguments[0]!).AsFactor();
                return arguments[1] is { } reference ? WithReference(factor, reference, evaluator) : factor;
            case "factor":
                arguments = call.Bind(1, "x", "levels");
                factor = evaluator.Evaluate(arguments[0]!).AsFactor();
                return arguments[1] is { } order ? WithOrder(factor, order, evaluator) : factor;
            case "as.factor":
                return evaluator.Evaluate(call.Single()).AsFactor();
            default:
                factor = evaluator.Evaluate(call.Single()).AsFactor();
                var folded = factor.Levels!.Select(level => call.Function == "tolower" ? level.ToLowerInvariant() : level.ToUpperInvariant());
                var (merged, levels) = Levels.Encode(factor.Levels!.Count, folded.ToList().ElementAt);
                return new(Levels.Recode(factor.Values, merged), levels);
        }
    }

    /// <summary>The constants of <c>c(...)</c>, or a single one, as levels.</summary>
    public static List<string> Literals(Node node, Evaluator evaluator) =>
        [.. (node is Node.Call { Function: "c" } ? node.Children : [node]).Select(item => Literal(item, evaluator)).Distinct()];

    private static string Literal(Node node, Evaluator evaluator) =>
        (Evaluator.IsLiteral(node) ? evaluator.Evaluate(node).AsFactor().TextAt(0) : null)
        ?? throw node.Place.Error($"A level must be a number or quoted text, such as 'control'.");

    private static Operand WithReference(Operand factor, Node reference, Evaluator evaluator)
    {
        var (level, levels) = (Literal(reference, evaluator), factor.Levels!);
        if (evaluator.IsFitting && !Levels.Used(factor.Values, levels).Contains(level))
        {
            throw reference.Place.Error($"No row that is used has the level '{level}'. {Spelling.Suggest(level, levels, "levels")}");
        }

        return Reordered(factor, [level, .. levels.Where(other => other != level)]);
    }

    // R turns a level that is not listed into a missing value, which hides a misspelling.
    private static Operand WithOrder(Operand factor, Node order, Evaluator evaluator)
    {
        var levels = Literals(order, evaluator);
        return Levels.Used(factor.Values, factor.Levels!).Except(levels).FirstOrDefault() is { } unlisted
            ? throw order.Place.Error($"The level '{unlisted}' is in the data but not in this list. Add it, or remove its rows.")
            : Reordered(factor, levels);
    }

    private static Operand Reordered(Operand factor, List<string> levels) =>
        new(Levels.Translate(factor.Values, factor.Levels!, levels), levels);
}
