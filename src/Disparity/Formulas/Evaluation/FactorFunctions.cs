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
                var value = Values(arguments[0]!, evaluator);
                return arguments[1] is { } reference ? WithReference(value, reference, evaluator) : value.AsFactor();
            case "factor":
                arguments = call.Bind(1, "x", "levels");
                value = Values(arguments[0]!, evaluator);
                return arguments[1] is { } order ? WithOrder(value, order, evaluator) : value.AsFactor();
            case "as.factor":
                return Values(call.Single(), evaluator).AsFactor();
            default:
                var factor = Values(call.Single(), evaluator).AsFactor();
                var folded = factor.Levels!.Select(level => call.Function == "tolower" ? level.ToLowerInvariant() : level.ToUpperInvariant());
                var (merged, levels) = Levels.Encode(factor.Levels!.Count, folded.ToList().ElementAt);
                return new(Levels.Recode(factor.Values, merged), levels);
        }
    }

    /// <summary>The constants of <c>c(...)</c>, or a single one, as levels of a value.</summary>
    public static List<string> LevelsIn(Node node, Operand value, Evaluator evaluator)
    {
        var items = node is Node.Call { Function: "c" } ? node.Children : [node];
        return [.. items.Select(item => Level(item, value, evaluator)).Distinct()];
    }

    private static Operand Values(Node node, Evaluator evaluator) =>
        Combinations.PartsOf(node) is { } parts ? Combinations.Of(parts.Select(evaluator.Evaluate)) : evaluator.Evaluate(node);

    private static string Level(Node node, Operand value, Evaluator evaluator)
    {
        if (!Evaluator.IsLiteral(node))
        {
            throw node.Place.Error($"A level must be a number or quoted text, such as 'control'.");
        }

        var level = node is Node.Text text ? Literals.Like(value, text) : evaluator.Evaluate(node);
        if (level.Levels is null && DateParts.NameOf(level[0], value) is { } name)
        {
            return name;
        }

        var isFlag = value.Levels is not null && !value.IsText && level[0] is 0 or 1;
        return isFlag ? Levels.Boolean[(int)level[0]] : level.AsFactor().TextAt(0)!;
    }

    private static Operand WithReference(Operand value, Node reference, Evaluator evaluator)
    {
        var factor = value.AsFactor();
        var levels = factor.Levels!;
        var level = Level(reference, value, evaluator);
        if (evaluator.IsFitting && !Levels.Used(factor.Values, levels).Contains(level))
        {
            throw reference.Place.Error($"No row that is used has the level '{level}'. {Spelling.Suggest(level, levels, "levels")}");
        }

        return Reordered(factor, [level, .. levels.Where(other => other != level)]);
    }

    // R turns a level that is not listed into a missing value, which hides a misspelling.
    private static Operand WithOrder(Operand value, Node order, Evaluator evaluator)
    {
        var factor = value.AsFactor();
        var levels = LevelsIn(order, value, evaluator);
        var unlisted = Levels.Used(factor.Values, factor.Levels!).Except(levels).ToList();
        return evaluator.IsFitting && unlisted is [var first, ..]
            ? throw order.Place.Error($"The level '{first}' is in the data but not in this list. Add it, or remove its rows.")
            : Reordered(factor, [.. levels, .. unlisted]);
    }

    private static Operand Reordered(Operand factor, List<string> levels) =>
        new(Levels.Translate(factor.Values, factor.Levels!, levels), levels);
}
