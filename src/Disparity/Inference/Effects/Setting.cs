namespace Disparity;

/// <summary>One level of each of some factors.</summary>
internal sealed record Setting(IReadOnlyList<(Variable Factor, double Value, string Label)> Levels)
{
    private const int MostCombinations = 10_000;

    public static Setting None { get; } = new([]);

    /// <summary>Every combination of the factors' levels, the first factor varying fastest.</summary>
    public static IReadOnlyList<Setting> All(IEnumerable<Variable> factors, ModelFrame frame)
    {
        List<Setting> settings = [None];
        foreach (var factor in factors)
        {
            var levels = LevelsOf(factor, frame);
            if ((long)settings.Count * levels.Count > MostCombinations)
            {
                throw Refusal.Of(
                    $"With '{factor.Name}' there are more than {MostCombinations:N0} levels to report. Name fewer factors.");
            }

            settings = [.. levels.SelectMany(_ => settings, (level, earlier) => new Setting([.. earlier.Levels, level]))];
        }

        return settings;
    }

    /// <summary>Whether a fitted row has these levels.</summary>
    public bool Holds(int row) => Levels.All(level => level.Factor.Values[row] == level.Value);

    /// <summary>In the order that the formula gives them, if it gives one.</summary>
    private static List<(Variable Factor, double Value, string Label)> LevelsOf(Variable factor, ModelFrame frame)
    {
        double[] values = [.. factor.Values.Distinct().Order()];
        var operand = new Operand(values, factor.Levels).AsFactor();
        List<string> order = [.. frame.CategoriesOf(factor.Name) ?? []];
        return [.. values
            .Select((value, i) => (Factor: factor, Value: value, Label: operand.TextAt(i)!))
            .OrderBy(level => order.IndexOf(level.Label))];
    }
}
