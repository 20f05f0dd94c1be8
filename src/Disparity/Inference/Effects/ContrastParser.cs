using System.Globalization;
using System.Text.RegularExpressions;

namespace Disparity;

/// <summary>
/// Reads linear combinations of coefficients, such as <c>(siteB + siteC) / 2 - siteD</c>. The formula's parser cannot, since
/// a coefficient's name may hold any character. So at each place the longest name that fits is taken.
/// </summary>
internal sealed partial class ContrastParser(RegressionFit fit, string text)
{
    private const int MostNesting = 50;

    private readonly List<string> terms = fit.TermNames;
    private int at;
    private int depth;

    /// <summary>The combinations in some texts, each of which may hold several between semicolons.</summary>
    public static CoefficientTable Evaluate(RegressionFit fit, IEnumerable<string> texts)
    {
        var rows = texts.SelectMany(text => new ContrastParser(fit, text).All())
            .Select(each => new Coefficient(
                each.Name,
                each.Estimand.Value,
                each.Estimand.StdError(fit.Solution.Covariance!),
                new(() => fit.FreedomOf(each.Estimand)),
                fit.Options.Level))
            .ToList();
        return rows.Count > 0
            ? new(rows, fit.Options.Level)
            : throw Refusal.Of($"There is no combination to estimate. Write one such as \"x1 - x2\".");
    }

    [GeneratedRegex(@"\G(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G[^\s+\-*/;=]*")]
    private static partial Regex Word();

    private static bool IsOptional(char letter) => letter == '`' || char.IsWhiteSpace(letter);

    private IEnumerable<(string Name, Estimand Estimand)> All()
    {
        while (SkipSpaces() < text.Length)
        {
            var start = at;
            var estimand = Sum();
            estimand = Take('=') ? estimand.Plus(Sum(), -1) : estimand;
            var name = text[start..at].Trim();
            if (SkipSpaces() < text.Length && !Take(';'))
            {
                throw Error($"A sign is missing. Join coefficients by + or -, and multiply by *, as in 2 * x1 - x2.");
            }

            yield return estimand.IsConstant
                ? throw Refusal.Of($"'{name}' does not depend on any coefficient. Write one such as \"x1 - x2\".")
                : (name, estimand);
        }
    }

    private Estimand Sum()
    {
        var sum = Product();
        while (Sign() is { } sign)
        {
            sum = sum.Plus(Product(), sign);
        }

        return sum;
    }

    private Estimand Product()
    {
        var product = Signed();
        while (true)
        {
            var divides = Take('/');
            if (!divides && !Take('*'))
            {
                return product;
            }

            var place = new Place(text, SkipSpaces());
            var factor = Signed();
            product = factor.IsConstant && divides && factor.Value != 0 ? product.Times(1 / factor.Value)
                : factor.IsConstant && !divides ? product.Times(factor.Value)
                : product.IsConstant && !divides ? factor.Times(product.Value)
                : throw place.Error($"A combination must be linear. Multiply by numbers, or divide by one that is not 0.");
        }
    }

    private Estimand Signed() => Sign() is { } sign ? Primary().Times(sign) : Primary();

    private Estimand Primary()
    {
        SkipSpaces();
        var (term, end) = terms.Select((name, index) => (Index: index, End: EndOf(name))).MaxBy(match => match.End);
        if (end > at)
        {
            var estimand = fit.Maps[term].Weights is null
                ? throw Error($"'{terms[term]}' is aliased, so it has no estimate. Leave it out.")
                : Estimand.Of(fit.Maps[term], fit.Solution.Theta);
            at = end;
            return estimand;
        }

        if (Number().Match(text, at) is { Success: true } number)
        {
            var value = double.Parse(number.Value, CultureInfo.InvariantCulture);
            at += double.IsFinite(value) ? number.Length : throw Error($"This number is too large.");
            return Estimand.Constant(value, fit.Model.Dimension);
        }

        return Take('(') ? Parenthesized() : throw Unknown();
    }

    private Estimand Parenthesized()
    {
        var inner = ++depth <= MostNesting ? Sum() : throw Error($"The parentheses nest too deeply. Multiply some out.");
        depth--;
        return Take(')') ? inner : throw Error($"A closing parenthesis is missing.");
    }

    /// <summary>Where a name ends if it stands here, with or without its spaces and backticks; else -1.</summary>
    private int EndOf(string name)
    {
        var end = at;
        foreach (var letter in name.Where(letter => !IsOptional(letter)))
        {
            while (end < text.Length && IsOptional(text[end]))
            {
                end++;
            }

            if (end == text.Length || text[end++] != letter)
            {
                return -1;
            }
        }

        end += end < text.Length && text[end] == '`' ? 1 : 0;
        var goesOn = end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] is '_' or '.' or ':');
        return goesOn ? -1 : end;
    }

    private DisparityException Unknown() => Word().Match(text, at).Value is { Length: > 0 } word
        ? Error($"There is no coefficient '{word}'. {Spelling.Suggest(word, terms, "coefficients")}")
        : Error($"A coefficient or a number is missing.");

    private DisparityException Error(FormattableString message) => new Place(text, SkipSpaces()).Error(message);

    private double? Sign() => Take('+') ? 1 : Take('-') ? -1 : null;

    private bool Take(char symbol)
    {
        var isThere = SkipSpaces() < text.Length && text[at] == symbol;
        at += isThere ? 1 : 0;
        return isThere;
    }

    private int SkipSpaces()
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at;
    }
}
