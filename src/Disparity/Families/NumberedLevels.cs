using System.Globalization;
using System.Text.RegularExpressions;

namespace Disparity;

/// <summary>Orders levels such as "grade 2" or "1.000-1.999" by their numbers, where those leave no doubt.</summary>
internal static partial class NumberedLevels
{
    private const RegexOptions Flags =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace;

    /// <summary>The levels from low to high, or null.</summary>
    public static List<string>? Order(IReadOnlyList<string> levels)
    {
        var units = levels.SelectMany(level => Unit().Matches(level)).Select(match => match.Groups[1].Value.ToUpperInvariant());
        if (units.Distinct().Count() > 1 || levels.Any(Multiplier().IsMatch))
        {
            return null;
        }

        // 5.000 is five or five thousand. If that matters, the reading counts under which no bands overlap.
        var byPoint = OrderUnder('.', levels);
        var byComma = OrderUnder(',', levels);
        if (byPoint is null || byComma is null || byPoint.SequenceEqual(byComma))
        {
            return byPoint ?? byComma;
        }

        return (AreDisjoint(byPoint, '.'), AreDisjoint(byComma, ',')) switch
        {
            (true, false) => byPoint,
            (false, true) => byComma,
            _ => null,
        };
    }

    private static List<string>? OrderUnder(char decimalMark, IReadOnlyList<string> levels) =>
        LevelOrder.Ranked(
            levels, level => BandOf(level, decimalMark) is { } band ? (band.First, band.Side) : default((double, int)?));

    private static bool AreDisjoint(List<string> order, char decimalMark)
    {
        var bands = order.ConvertAll(level => BandOf(level, decimalMark)!.Value);
        return bands.TrueForAll(band => band.Least <= band.Most)
            && bands.Zip(bands.Skip(1)).All(pair => pair.First.Most <= pair.Second.Least);
    }

    private static Band? BandOf(string level, char decimalMark)
    {
        var numbers = Number().Matches(level).Take(2).Select(match => Parse(match.Value, decimalMark)).ToList();
        if (numbers.Count == 0 || double.IsNaN(numbers[0]))
        {
            return null;
        }

        return level switch
        {
            _ when numbers.Count == 2 => new(numbers[0], numbers[0], numbers[1], Side: Above().IsMatch(level) ? 1 : 0),
            _ when Below().IsMatch(level) => new(numbers[0], double.NegativeInfinity, numbers[0], Side: -1),
            _ when Above().IsMatch(level) => new(numbers[0], numbers[0], double.PositiveInfinity, Side: 1),
            _ => new(numbers[0], numbers[0], numbers[0], Side: 0),
        };
    }

    /// <summary>NaN if the digits cannot be read with this mark before the decimals.</summary>
    private static double Parse(string number, char decimalMark)
    {
        var parts = number.Replace('−', '-').Split(decimalMark);
        if (parts.Length > 2 || !Whole().IsMatch(parts[0]))
        {
            return double.NaN;
        }

        parts[0] = string.Concat(parts[0].Where(c => c == '-' || char.IsAsciiDigit(c)));
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return double.TryParse(string.Join('.', parts), Plain, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
    }

    [GeneratedRegex(
        @"(?: (?<![\w%+]) [-−] )? (?: [0-9]+ | (?<![\w.]) (?=\.[0-9]) ) (?: [.,][0-9]+ | [\s'’][0-9]{3}(?![0-9]) )*", Flags)]
    private static partial Regex Number();

    // Plain digits, or groups of three, which in India are of two before the last.
    [GeneratedRegex(@"^ -? (?: [0-9]* | [1-9][0-9]{0,2} (?: [^0-9][0-9]{2,3} )* [^0-9][0-9]{3} ) $", Flags)]
    private static partial Regex Whole();

    [GeneratedRegex(
        @"^\s* (?: < | ≤ | under | below | (?:less|fewer)\sthan | up\sto ) | (?:or|and) \s (?:less|fewer|under|below)", Flags)]
    private static partial Regex Below();

    [GeneratedRegex(@"^\s* (?: > | ≥ | over | above | more\sthan ) | \+ | (?:or|and) \s (?:more|over|above|older)", Flags)]
    private static partial Regex Above();

    [GeneratedRegex(
        @"[0-9+] \s? ( [mµk]?g | t | lb | oz | [mcd]?l | [mck]m | ft | inch | feet | mile | [kmgt]b | sec | second | min | minute
            | h | hr | hour | d | day | wk | week | mo | month | y | yr | year ) (?:e?s)? \b",
        Flags)]
    private static partial Regex Unit();

    [GeneratedRegex(
        @"[0-9] \s? (?: (?: [km] | bn | mn | mio | tsd | thousand | [mb]illion | lakh | crore ) s? \b | [千万萬億亿] )", Flags)]
    private static partial Regex Multiplier();

    /// <summary>The values that a level covers. A band below its first number, on side −1, comes before one from it.</summary>
    private readonly record struct Band(double First, double Least, double Most, int Side);
}
