using System.Buffers;
using System.Globalization;

namespace Disparity.Data;

/// <summary>The currencies and units that may stand beside a number, or in a row below the header.</summary>
internal static class Units
{
    private static readonly SearchValues<char> NumberParts = SearchValues.Create("0123456789-+()");

    private static readonly string[] Currencies = "USD EUR GBP CHF JPY CNY INR CAD AUD SEK NOK DKK PLN R$ US$ A$ C$ kr kr. zł Kč Fr.".Split(' ');

    private static readonly HashSet<string> Measures =
    [
        .. ("% ‰ ° °C °F K t kg g mg µg μg ug ng lb lbs oz km m cm mm µm μm nm mi ft in ha m2 m3 m² m³ l L dl dL ml mL mol mmol "
            + "ms s sec min h hr d day days week weeks month months year years yr Hz kHz V mV mA W kW kWh J kJ kcal Pa hPa kPa MPa bar mmHg "
            + "ppm ppb mph rpm KB MB GB").Split(' '),
    ];

    public static bool IsCurrency(string text) =>
        (text is [var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol) || Currencies.Contains(text);

    public static bool IsUnit(string text) => IsCurrency(text) || text.Split('/').All(Measures.Contains);

    /// <summary>Takes a currency from the start of a number, or any unit from its end.</summary>
    public static bool TryRemove(ref string text, out string unit)
    {
        var first = text.AsSpan().IndexOfAny(NumberParts);
        var last = text.AsSpan().LastIndexOfAny(NumberParts);
        if (first > 0 && text[..first].Trim() is var before && (IsCurrency(before) || before == "%"))
        {
            (unit, text) = (before, text[first..]);
        }
        else if (first > 1 && text[first - 1] == '.' && IsCurrency(text[..(first - 1)]))
        {
            (unit, text) = (text[..(first - 1)], text[(first - 1)..]);
        }
        else if (last >= 0 && text[(last + 1)..].Trim() is var after && IsUnit(after))
        {
            (unit, text) = (after, text[..(last + 1)]);
        }
        else
        {
            unit = "";
        }

        return unit.Length > 0;
    }
}
