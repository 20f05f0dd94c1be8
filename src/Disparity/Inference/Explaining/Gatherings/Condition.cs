using System.Globalization;

namespace Disparity;

/// <summary>That a column has one of some values, or lies in a range.</summary>
/// <param name="Column">The column, whose levels the values may be codes of.</param>
/// <param name="Values">The values, of which NaN is a missing one; or the two ends of the range, which may be infinite.</param>
/// <param name="IsRange">Whether it is a range.</param>
internal sealed record Condition(Variable Column, double[] Values, bool IsRange)
{
    /// <summary>More values than this are counted rather than named.</summary>
    public const int MostNamed = 6;

    public bool IsMissing => Values is [double.NaN];

    /// <summary>Whether it is short enough to be written in a formula.</summary>
    public bool IsShort => Values.Length <= MostNamed;

    /// <summary>Such as "lab is 'B' or 'C'".</summary>
    public string Words => $"{Column.Name} is " + this switch
    {
        { IsMissing: true } => "missing",
        { IsRange: true, Values: [double.NegativeInfinity, var high] } => $"at most {Text(high)}",
        { IsRange: true, Values: [var low, double.PositiveInfinity] } => $"at least {Text(low)}",
        { IsRange: true } => $"from {Text(Values[0])} to {Text(Values[1])}",
        { IsShort: true } => Phrases.List([.. Values.Select(Text)], "or"),
        _ => $"one of {Phrases.Count(Values.Length)} values, such as {Text(Values[0])} and {Text(Values[1])},",
    };

    /// <summary>The same in the language of formulas and subsets.</summary>
    public string Expression => this switch
    {
        { IsMissing: true } => $"is.na({Name})",
        { IsRange: true } => Comparisons([">=", "<="], "&"),
        { Values: [var only] } => $"{Name} == {Literal(only)}",
        _ => $"{Name} %in% c({string.Join(", ", Values.Select(Literal))})",
    };

    /// <summary>Its opposite, written without the '!(' that a shell would expand.</summary>
    public string Negation => this switch
    {
        { IsMissing: true } => $"is.na({Name}) == FALSE",
        { IsRange: true } => Comparisons(["<", ">"], "|"),
        _ => Comparisons(Values.Select(_ => "!="), "&"),
    };

    private string Name => Node.Name.Quote(Column.Name);

    /// <summary>Tests the rows of another reading of the column, whose levels may have other codes.</summary>
    public Predicate<int> On(Variable column)
    {
        var cells = column.Values;
        if (IsRange)
        {
            return row => cells[row] >= Values[0] && cells[row] <= Values[1];
        }

        HashSet<double> chosen = [.. Column.Levels is { } levels ? Levels.Translate(Values, levels, column.Levels!) : Values];
        return row => chosen.Contains(cells[row]);
    }

    /// <summary>A value of the column, for people.</summary>
    public string Text(double value) => Column.Levels switch
    {
        null => Number(value, "G10"),
        var levels when ReferenceEquals(levels, Levels.Boolean) => value == 1 ? "true" : "false",
        var levels => $"'{levels[(int)value]}'",
    };

    private string Comparisons(IEnumerable<string> signs, string joint) => string.Join(
        $" {joint} ",
        Values.Zip(signs).Where(end => double.IsFinite(end.First)).Select(end => $"{Name} {end.Second} {Literal(end.First)}"));

    private string Literal(double value)
    {
        if (Column.Levels is not { } levels)
        {
            return Column.IsDate ? $"'{Number(value, "R")}'" : Number(value, "R");
        }

        var level = levels[(int)value];
        return ReferenceEquals(levels, Levels.Boolean) ? level : $"'{level.Replace(@"\", @"\\").Replace("'", @"\'")}'";
    }

    private string Number(double value, string format)
    {
        if (!Column.IsDate)
        {
            return value.ToString(format, CultureInfo.InvariantCulture);
        }

        var date = DateTime.UnixEpoch.AddMilliseconds(Math.Round(value * TimeSpan.MillisecondsPerDay));
        return date.ToString(double.IsInteger(value) ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }
}
