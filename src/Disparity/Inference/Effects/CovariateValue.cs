using System.Text.RegularExpressions;

namespace Disparity;

/// <summary>A level of a factor, or a value of a numeric covariate.</summary>
internal sealed partial record CovariateValue(Variable Covariate, double Value, string Label)
{
    /// <summary>Whether it lies beyond the values that were fitted.</summary>
    public bool IsExtrapolated => Value < Spans.Min(Covariate.Values) || Value > Spans.Max(Covariate.Values);

    /// <summary>A factor's levels, in the order that the formula gives them, if it gives one.</summary>
    public static List<CovariateValue> LevelsOf(Variable factor, ModelFrame frame)
    {
        double[] values = [.. factor.Values.Distinct().Order()];
        var operand = new Operand(values, factor.Levels).AsFactor();
        var places = (frame.CategoriesOf(factor.Name) ?? []).Index().ToDictionary(each => each.Item, each => each.Index);
        return [.. values
            .Select((value, i) => new CovariateValue(factor, value, operand.TextAt(i)!))
            .OrderBy(level => places.GetValueOrDefault(level.Label, -1))];
    }

    /// <summary>Reads text such as <c>day=0, 21, diet=A</c>, in which a value belongs to the last name before it.</summary>
    /// <param name="text">The text.</param>
    /// <param name="find">The covariate of a name.</param>
    public static List<CovariateValue> Parse(string text, Func<string, Variable> find)
    {
        var values = new List<CovariateValue>();
        Variable? covariate = null;
        foreach (Match item in Items().Matches(text))
        {
            var name = item.Groups["name"];
            covariate = name.Success ? find(name.Value.Trim()) : covariate;
            if (covariate is null)
            {
                break;
            }

            values.Add(Read(covariate, item.Groups["value"].Value.Trim()));
        }

        return values.Count > 0
            ? [.. values.DistinctBy(value => (value.Covariate.Name, value.Value))]
            : throw Refusal.Of($"--at needs a column and its values, as in \"day=21\" or \"day=0,10,21\", but it is '{text}'.");
    }

    private static CovariateValue Read(Variable covariate, string text)
    {
        text = text is ['"', .., '"'] or ['\'', .., '\''] or ['`', .., '`'] ? text[1..^1] : text;
        if (covariate.Levels is { } levels)
        {
            var flag = ReferenceEquals(levels, Levels.Boolean) ? BooleanWords.Parse(text) : null;
            var code = flag is { } isTrue ? Convert.ToInt32(isTrue) : levels.ToList().IndexOf(text);
            return code >= 0
                ? new(covariate, code, levels[code])
                : throw Refusal.Of($"'{covariate.Name}' has no level '{text}'. {Spelling.Suggest(text, levels, "levels")}");
        }

        if (covariate.IsDate)
        {
            return Literals.Days(text) is { } days
                ? new(covariate, days, text)
                : throw Refusal.Of($"'{covariate.Name}' holds dates, but --at gives it '{text}'. Write one such as 2024-01-31.");
        }

        var number = ColumnReader.ParseNumber(text);
        return double.IsFinite(number)
            ? new(covariate, number, text)
            : throw Refusal.Of($"'{covariate.Name}' holds numbers, but --at gives it '{text}'. Write one such as 2.5.");
    }

    /// <summary>A value, perhaps after a name and '='. Commas and semicolons part them, except within quotes.</summary>
    [GeneratedRegex("""(?=[^,;\s])((?<name>`[^`]*`\s*|[^,;=<>"'`]+)=)?\s*(?<value>"[^"]*"|'[^']*'|`[^`]*`|[^,;]*)""")]
    private static partial Regex Items();
}
