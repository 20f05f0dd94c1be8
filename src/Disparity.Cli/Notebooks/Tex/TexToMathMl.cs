using System.Text;
using System.Text.RegularExpressions;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>
/// Converts the TeX of everyday statistics to MathML, which browsers typeset without scripts. A formula with anything else in it
/// is shown as its source, marked and with the reason, never in part.
/// </summary>
internal sealed partial class TexToMathMl
{
    private const int MaxDepth = 60;
    private const string ThinSpace = "<mspace width=\"0.17em\"/>";

    private readonly TexReader _reader;
    private Func<char, string>? _alphabet;
    private int _depth;

    private TexToMathMl(string tex) => _reader = new TexReader(tex);

    public static string Convert(string tex, bool isDisplay)
    {
        try
        {
            var converter = new TexToMathMl(tex);
            string row = converter.Row();
            return converter._reader.Peek() is { Length: > 0 } stray
                ? throw new FormatException($"{stray} is out of place")
                : $"<math{(isDisplay ? " display=\"block\"" : "")} alttext=\"{HtmlFormat.Escape(tex.Trim())}\">{row}</math>";
        }
        catch (FormatException error)
        {
            return $"<span class=\"tex-error\"><code>{HtmlFormat.Escape(tex)}</code> (not typeset: {HtmlFormat.Escape(error.Message)})</span>";
        }
    }

    private string Row(string closing = "}")
    {
        var row = new StringBuilder();
        while (_reader.Peek() is not ("" or "}" or "&" or @"\\" or @"\right" or @"\end") && _reader.Peek() != closing)
        {
            if (_reader.Skip(@"\displaystyle"))
            {
                row.Append("<mstyle displaystyle=\"true\">").Append(Nested(() => Row(closing))).Append("</mstyle>");
            }
            else
            {
                row.Append(PrecedesSign(_reader.Last) && _reader.Skip("-") ? Tight("−") : Scripted());
            }
        }

        return $"<mrow>{row}</mrow>";
    }

    private string Scripted()
    {
        string name = _reader.Peek() is ['\\', .. var command] ? command : "";
        string nucleus = _reader.Peek() is "^" or "_" ? "<mrow></mrow>" : Atom(wholeNumber: true);
        bool hasLimits = _reader.Skip(@"\limits") || name == "underbrace" || nucleus.StartsWith("<mo movablelimits", StringComparison.Ordinal);
        string? below = null, above = null;
        while (_reader.Peek() is "^" or "_" or "'")
        {
            switch (_reader.Read())
            {
                case "'":
                    // The glyph is already raised.
                    nucleus = $"<mrow>{nucleus}{Identifier("′", upright: true)}</mrow>";
                    break;
                case "_":
                    below = below is null ? Atom() : throw new FormatException("there are two subscripts");
                    break;
                default:
                    above = above is null ? Atom() : throw new FormatException("there are two superscripts");
                    break;
            }
        }

        string? tag = (below, above) switch
        {
            (null, null) => null,
            (_, null) => hasLimits ? "munder" : "msub",
            (null, _) => hasLimits ? "mover" : "msup",
            _ => hasLimits ? "munderover" : "msubsup",
        };
        string scripted = tag is null ? nucleus : $"<{tag}>{nucleus}{below}{above}</{tag}>";
        bool isFunction = TexSymbols.Functions.Contains(name) || name == "operatorname";
        return !isFunction ? scripted : ThinSpace + scripted + (_reader.Peek() is "(" or "[" or @"\{" or @"\left" ? "" : ThinSpace);
    }

    private string Atom(bool wholeNumber = false) => Nested(() => _reader.Read() switch
    {
        "" or "}" or "&" or "^" or "_" => throw new FormatException("an argument is missing"),
        "{" => Group("}"),
        ['\\', .. var command] => Symbol(command) ?? Structure(command),
        [>= '0' and <= '9'] digit => $"<mn>{Spell(digit + (wholeNumber ? _reader.ReadDigits() : ""))}</mn>",
        "~" => Symbol(" ")!,
        "-" => "<mo>−</mo>",
        "*" => "<mo>∗</mo>",
        "'" => Identifier("′", upright: true),
        ("(" or ")" or "[" or "]" or "|" or "/" or "." or "!") and var tight => Tight(tight),
        var other => char.IsLetter(other, 0) ? Identifier(other) : $"<mo>{HtmlFormat.Escape(other)}</mo>",
    });

    private string Nested(Func<string> read)
    {
        string mathMl = ++_depth <= MaxDepth ? read() : throw new FormatException("it is nested too deeply");
        _depth--;
        return mathMl;
    }

    private string Group(string closing)
    {
        string row = Row(closing);
        _reader.Expect(closing);
        return row;
    }

    private string? Symbol(string name) =>
        TexSymbols.Letters.TryGetValue(name, out string? symbol) ? Identifier(symbol)
        : TexSymbols.Upright.TryGetValue(name, out symbol) ? Identifier(symbol, upright: true)
        : TexSymbols.Operators.TryGetValue(name, out symbol) ? $"<mo stretchy=\"false\">{HtmlFormat.Escape(symbol)}</mo>"
        : TexSymbols.Delimiters.TryGetValue(name, out symbol) ? Tight(symbol)
        : TexSymbols.Limits.TryGetValue(name, out symbol) ? WithLimits(symbol)
        : TexSymbols.Spaces.TryGetValue(name, out symbol) ? $"<mspace width=\"{symbol}em\"/>"
        : TexSymbols.Functions.Contains(name) ? $"<mi>{name}</mi>"
        : null;

    private string Structure(string name) => name switch
    {
        "frac" => $"<mfrac>{Atom()}{Atom()}</mfrac>",
        "dfrac" or "tfrac" => $"<mstyle displaystyle=\"{(name == "dfrac" ? "true" : "false")}\"><mfrac>{Atom()}{Atom()}</mfrac></mstyle>",
        "binom" => Fenced("(", $"<mfrac linethickness=\"0\">{Atom()}{Atom()}</mfrac>", ")"),
        "sqrt" => _reader.Skip("[") ? Attach("mroot", Group("]")) : $"<msqrt>{Atom()}</msqrt>",
        "overset" or "stackrel" => Attach("mover", Atom()),
        "underset" => Attach("munder", Atom()),
        "underbrace" => $"<munder>{Atom()}<mo>⏟</mo></munder>",
        "text" or "textrm" or "mbox" => $"<mtext>{Text()}</mtext>",
        "operatorname" => _reader.Skip("*") ? WithLimits(Text()) : $"<mi mathvariant=\"normal\">{Text()}</mi>",
        "tag" => $"<mspace width=\"2em\"/><mtext>({Text()})</mtext>",
        "left" => LeftRight(),
        "begin" => Table(_reader.ReadText()),
        _ when TexSymbols.Accents.TryGetValue(name, out string? accent) => $"<mover accent=\"true\">{Atom()}"
            + $"<mo stretchy=\"{(name is "widehat" or "widetilde" or "overline" ? "true" : "false")}\">{accent}</mo></mover>",
        _ when TexSymbols.Sizes.TryGetValue(name.TrimEnd('l', 'r', 'm'), out string? size) =>
            $"<mo stretchy=\"true\" symmetric=\"true\" minsize=\"{size}em\" maxsize=\"{size}em\" lspace=\"0\" rspace=\"0\">{Delimiter()}</mo>",
        _ => InAlphabet(TexSymbols.Alphabet(name) ?? throw new FormatException($@"\{name} is not supported")),
    };

    // TeX writes the index or the limit first, and MathML last.
    private string Attach(string tag, string attachment) => $"<{tag}>{Atom()}{attachment}</{tag}>";

    private string InAlphabet(Func<char, string> alphabet)
    {
        (var outer, _alphabet) = (_alphabet, alphabet);
        string atom = Atom();
        _alphabet = outer;
        return atom;
    }

    private string LeftRight()
    {
        var (left, row) = (Delimiter(), Row());
        _reader.Expect(@"\right");
        return Fenced(left, row, Delimiter());
    }

    private string Delimiter() => _reader.Read() switch
    {
        "." => "",
        ("(" or ")" or "[" or "]" or "|" or "/") and var plain => plain,
        ['\\', .. var name] when TexSymbols.Delimiters.TryGetValue(name, out string? symbol) => symbol,
        var other => throw new FormatException($"'{other}' is not a bracket"),
    };

    private string Table(string environment)
    {
        var (left, right, kind) = environment.TrimEnd('*') switch
        {
            "aligned" or "align" or "split" => ("", "", "aligned"),
            "cases" => ("{", "", "cases"),
            "matrix" or "equation" or "gathered" or "gather" => ("", "", "matrix"),
            "pmatrix" => ("(", ")", "matrix"),
            "bmatrix" => ("[", "]", "matrix"),
            "vmatrix" => ("|", "|", "matrix"),
            _ => throw new FormatException($"the environment {environment} is not supported"),
        };
        var table = new StringBuilder();
        do
        {
            var cells = new List<string>();
            do
            {
                // An empty identifier before a leading "=" gives it the spacing of a relation.
                var (side, lead) = kind != "aligned" ? (kind == "cases" ? "left" : "center", "")
                    : cells.Count % 2 == 0 ? ("right", "") : ("left", "<mi></mi>");
                cells.Add($"<mtd class=\"{side}\">{Row().Insert("<mrow>".Length, lead)}</mtd>");
            }
            while (_reader.Skip("&"));
            table.Append("<mtr>").AppendJoin("", cells).Append("</mtr>");
        }
        while (_reader.SkipLineBreak() && _reader.Peek() != @"\end");
        _reader.Expect(@"\end");
        return _reader.ReadText() == environment
            ? Fenced(left, $"<mtable class=\"{kind}\">{table}</mtable>", right)
            : throw new FormatException($"{environment} is not ended");
    }

    private string Text()
    {
        string source = _reader.ReadText();
        string text = Escaped().Replace(source, match => match.Groups[1].Value is "," or ";" ? " " : match.Groups[1].Value);
        return Escaped().Replace(source, "").AsSpan().ContainsAny('\\', '$')
            ? throw new FormatException("commands and formulas within text are not supported")
            : HtmlFormat.Escape(text).Replace(' ', '\u00A0');
    }

    private string Spell(string text) => HtmlFormat.Escape(_alphabet is null ? text : string.Concat(text.Select(_alphabet)));

    private string Identifier(string text, bool upright = false) =>
        $"<mi{(upright || _alphabet is not null ? " mathvariant=\"normal\"" : "")}>{Spell(text)}</mi>";

    // Unlike MathML, TeX neither stretches nor pads these unless asked.
    private static string Tight(string symbol) => $"<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">{symbol}</mo>";

    /// <summary>Whether a minus after this token is a sign, which sits close to its number.</summary>
    private static bool PrecedesSign(string token) =>
        token is "(" or "[" or @"\{" or "=" or "<" or ">" or "," or @"\," or @"\;" or @"\ " or @"\quad" or @"\qquad"
        || token is ['\\', .. var name] && TexSymbols.Operators.ContainsKey(name);

    private static string WithLimits(string symbol) => $"<mo movablelimits=\"true\" lspace=\"0.1em\" rspace=\"0.17em\">{symbol}</mo>";

    private static string Fenced(string left, string content, string right) => $"<mrow><mo>{left}</mo>{content}<mo>{right}</mo></mrow>";

    [GeneratedRegex(@"\\([%$#&_{},; ])")]
    private static partial Regex Escaped();
}
