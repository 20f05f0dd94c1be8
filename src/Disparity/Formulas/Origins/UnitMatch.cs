namespace Disparity;

/// <summary>Checks that new numbers are in the unit of the fitted ones.</summary>
internal static class UnitMatch
{
    private const string Percent = "%";

    private static readonly string[][] Synonyms =
    [
        ["$", "USD", "US$"], ["€", "EUR"], ["£", "GBP"], ["lb", "lbs"], ["µg", "μg", "ug"], ["µm", "μm"], ["m2", "m²"],
        ["m3", "m³"], ["l", "L"], ["dl", "dL"], ["ml", "mL"], ["s", "sec"], ["h", "hr"], ["d", "day", "days"],
        ["week", "weeks"], ["month", "months"], ["year", "years", "yr"],
    ];

    /// <summary>The values as the fit counts them. Only the two ways to write a percentage are converted.</summary>
    /// <param name="name">The column.</param>
    /// <param name="values">The new numbers.</param>
    /// <param name="unit">Their unit, as in <see cref="ColumnReading.Unit"/>.</param>
    /// <param name="fitted">The fitted column's reading.</param>
    public static double[] InFittedUnit(string name, double[] values, string? unit, ColumnReading fitted)
    {
        if (unit is null || fitted.Unit is not { } known || unit == known
            || Array.Exists(Synonyms, names => names.Contains(unit) && names.Contains(known)))
        {
            return values;
        }

        var wereFractions = Math.Abs(fitted.Mean ?? 0) <= 1;
        var agrees = (known, unit) switch
        {
            (Percent, ColumnReading.PercentCells) or (ColumnReading.PercentCells, Percent) => true,
            (Percent, "") => wereFractions || !AreFractions(values),
            (ColumnReading.PercentCells, "") => !wereFractions || !Array.Exists(values, value => Math.Abs(value) > 1),
            (_, "") => true,
            ("", Percent) => !wereFractions,
            ("", ColumnReading.PercentCells) => wereFractions,
            ("", _) => IsCurrencySign(unit) || name.Split(' ', '_', '.', '(', ')', '[', ']').Contains(unit),
            _ => false,
        };
        if (!agrees)
        {
            var remedy = known switch
            {
                "" => "Write plain numbers on the scale of the fitted ones",
                Percent or ColumnReading.PercentCells => "Write percentages with their sign, as in 50%",
                _ => $"Convert it to {known}",
            };
            throw Refusal.Of($"'{name}' was in {Describe(known)} in the fit, but here it is in {Describe(unit)}. {remedy}.");
        }

        return (known, unit) switch
        {
            (Percent, ColumnReading.PercentCells) => Array.ConvertAll(values, value => Math.Round(100 * value, 12)),
            (ColumnReading.PercentCells, Percent) => Array.ConvertAll(values, value => value / 100),
            _ => values,
        };
    }

    private static bool AreFractions(double[] values) =>
        !Array.Exists(values, value => Math.Abs(value) > 1) && Array.Exists(values, value => Math.Abs(value) is > 0 and < 1);

    private static bool IsCurrencySign(string unit) =>
        char.GetUnicodeCategory(unit[^1]) == System.Globalization.UnicodeCategory.CurrencySymbol;

    private static string Describe(string unit) => unit.Length == 0 ? "plain numbers" : unit;
}
