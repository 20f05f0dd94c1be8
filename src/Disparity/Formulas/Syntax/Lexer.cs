using System.Globalization;
using System.Text;

namespace Disparity;

/// <summary>Splits a formula into tokens.</summary>
internal static class Lexer
{
    // Longer symbols come before their prefixes.
    private static readonly string[] Symbols =
    [
        "+", "~", "(", ")", "-", "**", "*", ":", "^", "/", ",", "%in%", "%/%", "%%", "<=", ">=", "==", "!=", "<", ">", "=", "!",
        "&&", "&", "||", "|",
    ];

    public static List<Token> Split(string formula)
    {
        var tokens = new List<Token>();
        for (var index = 0; index < formula.Length;)
        {
            if (char.IsWhiteSpace(formula[index]))
            {
                index++;
            }
            else
            {
                tokens.Add(Next(formula, ref index));
            }
        }

        tokens.Add(new(TokenKind.End, "", new(formula, formula.Length)));
        return tokens;
    }

    public static bool IsPlainName(string name) =>
        name is not ("" or ".") && StartsName(name[0]) && !StartsNumber(name, 0) && name.All(ContinuesName);

    private static Token Next(string formula, ref int index)
    {
        var (place, first) = (new Place(formula, index), formula[index]);
        if (first is '`' or '"' or '\'')
        {
            return new(first == '`' ? TokenKind.Name : TokenKind.Text, Quoted(place, ref index), place);
        }

        if (StartsNumber(formula, index))
        {
            return Number(place, ref index);
        }

        if (StartsName(first))
        {
            Skip(formula, ref index, ContinuesName);
            var name = formula[place.Index..index];
            return new(name == "." ? TokenKind.Symbol : TokenKind.Name, name, place);
        }

        foreach (var symbol in Symbols)
        {
            if (formula.AsSpan(index).StartsWith(symbol, StringComparison.Ordinal))
            {
                index += symbol.Length;
                return new(TokenKind.Symbol, symbol switch { "**" => "^", "&&" => "&", "||" => "|", _ => symbol }, place);
            }
        }

        throw place.Error($"A formula cannot contain '{first}' here. If it is part of a column's name, put the name in `backticks`.");
    }

    private static Token Number(Place place, ref int index)
    {
        var formula = place.Formula;
        Skip(formula, ref index, c => char.IsAsciiDigit(c) || c == '.');
        if (formula.AsSpan(index) is ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            index += 2;
        }

        Skip(formula, ref index, ContinuesName);
        var word = formula[place.Index..index];
        var digits = word.EndsWith('L') ? word[..^1] : word;
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? new(TokenKind.Number, digits, place)
            : throw place.Error($"'{word}' is not a number. If it is a column's name, put it in `backticks`.");
    }

    private static string Quoted(Place place, ref int index)
    {
        var (formula, quote, text) = (place.Formula, place.Formula[index], new StringBuilder());
        for (index++; index < formula.Length && formula[index] != quote; index++)
        {
            var escapes = formula[index] == '\\' && index + 1 < formula.Length && (formula[index + 1] == quote || formula[index + 1] == '\\');
            text.Append(formula[escapes ? ++index : index]);
        }

        return index++ < formula.Length ? text.ToString() : throw place.Error($"This {quote} is never closed. Add the closing {quote}.");
    }

    private static void Skip(string formula, ref int index, Func<char, bool> belongs)
    {
        while (index < formula.Length && belongs(formula[index]))
        {
            index++;
        }
    }

    private static bool StartsNumber(string text, int index) =>
        text.AsSpan(index) is [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..];

    private static bool StartsName(char c) => char.IsLetter(c) || c is '.' or '_';

    private static bool ContinuesName(char c) =>
        StartsName(c)
        || char.IsDigit(c) || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
