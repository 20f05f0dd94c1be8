namespace Disparity;

/// <summary>
/// What the terms of a formula learned from the fitted rows, as plain data under the text of each expression: the
/// value of mean(x), the knots of ns(x, 3), the levels of a factor. It is learned once, and then only looked up.
/// </summary>
internal sealed class LearnedState
{
    public Dictionary<string, double[]> Numbers { get; init; } = [];

    public Dictionary<string, IReadOnlyList<string>> Levels { get; init; } = [];

    public double[] NumbersOf(string expression, Func<double[]> learn) =>
        Numbers.TryGetValue(expression, out var known) ? known : Numbers[expression] = learn();

    public IReadOnlyList<string> LevelsOf(string expression, Func<IReadOnlyList<string>> learn) =>
        Levels.TryGetValue(expression, out var known) ? known : Levels[expression] = learn();

    public LearnedState Copy() => new() { Numbers = new(Numbers), Levels = new(Levels) };
}
