using System.Globalization;

namespace Disparity;

/// <summary>Parses a formula with the operator precedence of R.</summary>
internal sealed class FormulaParser
{
    private const int NotPrecedence = 3;
    private const int SignPrecedence = 9;

    private readonly List<Token> tokens;
    private int position;
    private int depth;

    private FormulaParser(string formula) => tokens = Lexer.Split(formula);

    private Token Current => tokens[position];

    /// <summary>The two sides of a formula. The left is null if it is empty, or if there is no <c>~</c>.</summary>
    public static (Node? Left, Node Right) Parse(string formula)
    {
        if (formula.Length > FormulaLimits.Length)
        {
            throw Refusal.Of(
                $"The formula has {formula.Length:N0} characters, and the limit is {FormulaLimits.Length:N0}. Write '.' for all other columns.");
        }

        if (string.IsNullOrWhiteSpace(formula))
        {
            throw Refusal.Of($"The formula is empty. Write one such as y ~ x1 + x2.");
        }

        var parser = new FormulaParser(formula);
        var first = parser.Current.Is("~") ? null : parser.Expression(0);
        var second = parser.Accept("~") ? parser.Expression(0) : null;
        if (parser.Current.Kind != TokenKind.End)
        {
            throw parser.Unexpected();
        }

        return second is null ? (null, first!) : (first, second);
    }

    private static int Precedence(Token token) => token.Kind != TokenKind.Symbol ? 0 : token.Text switch
    {
        "|" => 1,
        "&" => 2,
        "<" or ">" or "<=" or ">=" or "==" or "!=" => 4,
        "+" or "-" => 5,
        "*" or "/" => 6,
        "%in%" or "%%" or "%/%" => 7,
        ":" => 8,
        _ => 0,
    };

    /// <summary>An expression whose operators all bind tighter than <paramref name="floor"/>.</summary>
    private Node Expression(int floor)
    {
        var node = Operand();
        while (Precedence(Current) is var precedence && precedence > floor)
        {
            var steps = new List<Node.Step>();
            while (Precedence(Current) == precedence)
            {
                var symbol = tokens[position++];
                steps.Add(new(symbol.Place, symbol.Text, Expression(precedence)));
            }

            node = new Node.Chain(node, steps);
        }

        return node;
    }

    private Node Nested(int floor)
    {
        if (++depth > FormulaLimits.Nesting)
        {
            throw Current.Place.Error(
                $"The formula is nested more than {FormulaLimits.Nesting} deep, which is the limit. Compute this part as a column.");
        }

        var node = Expression(floor);
        depth--;
        return node;
    }

    private Node Operand()
    {
        var token = Current;
        if (Accept("-") || Accept("+") || Accept("!"))
        {
            return new Node.Unary(token.Place, token.Text, Nested(token.Text == "!" ? NotPrecedence : SignPrecedence));
        }

        var node = Primary();
        var power = Current;
        return Accept("^") ? new Node.Chain(node, [new(power.Place, "^", Nested(SignPrecedence))]) : node;
    }

    private Node Primary()
    {
        var (kind, text, place) = tokens[position++];
        switch (kind)
        {
            case TokenKind.Number:
                return new Node.Number(place, double.Parse(text, CultureInfo.InvariantCulture));
            case TokenKind.Text:
                return new Node.Text(place, text);
            case TokenKind.Name:
                return Current.Is("(") ? new Node.Call(place, text, Arguments()) : new Node.Name(place, text);
            case TokenKind.Symbol when text == ".":
                return new Node.Dot(place);
            case TokenKind.Symbol when text == "(":
                var inner = Nested(0);
                Close(place);
                return new Node.Group(place, inner);
            case TokenKind.End:
                throw place.Error($"The formula ends too early. Add a term, or 1 for an intercept alone.");
            default:
                throw place.Error($"A term is missing before '{text}'. Add one, or remove the extra symbol.");
        }
    }

    private List<Node.Argument> Arguments()
    {
        var opening = tokens[position++].Place;
        var arguments = new List<Node.Argument>();
        while (arguments.Count == 0 ? !Current.Is(")") : Accept(","))
        {
            var label = Current.Kind == TokenKind.Name && tokens[position + 1].Is("=") ? Current.Text : null;
            position += label is null ? 0 : 2;
            arguments.Add(new(label, Nested(0)));
        }

        Close(opening);
        return arguments;
    }

    private void Close(Place opening)
    {
        if (!Accept(")"))
        {
            throw Current.Kind == TokenKind.End || Current.Is("~") ? opening.Error($"This '(' is never closed. Add a ')'.") : Unexpected();
        }
    }

    private bool Accept(string symbol)
    {
        var found = Current.Is(symbol);
        position += found ? 1 : 0;
        return found;
    }

    private DisparityException Unexpected() => Current.Place.Error((Current.Kind == TokenKind.Symbol ? Current.Text : "") switch
    {
        ")" => $"This ')' closes nothing. Remove it, or add a '('.",
        "~" => $"A formula has only one '~'. Remove this one.",
        "=" => $"'=' cannot stand here. Write '~' after the response, and '==' to compare.",
        "," => $"',' cannot stand here. Join terms with '+', and responses with cbind().",
        _ =>
            (FormattableString)$"An operator is missing before '{Current.Text}'. Join terms with '+', and put a name with spaces in `backticks`.",
    });
}
