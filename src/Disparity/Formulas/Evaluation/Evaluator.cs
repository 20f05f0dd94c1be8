namespace Disparity;

/// <summary>Evaluates the expressions of a formula on some rows.</summary>
/// <param name="columns">The columns that the expressions read.</param>
/// <param name="rows">The number of rows.</param>
/// <param name="learned">Fitting fills it, so that new data are transformed as the fit's were.</param>
/// <param name="isFitting">Whether these are the rows to fit, not new data.</param>
internal sealed class Evaluator(IEnumerable<Variable> columns, int rows, LearnedState learned, bool isFitting)
{
    private static readonly string[] Functions =
    [
        "I", "log", "offset", "cbind", "c", "scale", "round", "pmin", "pmax", "ifelse", "as.numeric", "is.na",
        .. TermBasis.Functions, .. FactorFunctions.Names, .. DateParts.Names,
        .. NumericFunctions.OfEachRow.Keys, .. NumericFunctions.Summaries.Keys,
    ];

    private readonly Dictionary<string, Variable> columnsByName = columns.ToDictionary(column => column.Name);

    public bool IsFitting => isFitting;

    /// <summary>Where to report a comparison that no row can meet; nowhere if null.</summary>
    public List<FitWarning>? Warnings { get; init; }

    /// <summary>The value of a name that needs no column. A column of the same name comes first.</summary>
    public static Operand? Constant(string name) => name switch
    {
        "TRUE" or "T" or "true" => new([1], Levels.Boolean),
        "FALSE" or "F" or "false" => new([0], Levels.Boolean),
        "pi" => new([Math.PI]),
        _ => null,
    };

    public static bool IsLiteral(Node node) =>
        node is Node.Number or Node.Text or Node.Unary { Operand: Node.Number } or Node.Name { Value: "TRUE" or "FALSE" };

    public static void RequireKnown(Node.Call call, ColumnCatalog catalog)
    {
        if (!Functions.Contains(call.Function))
        {
            var advice = catalog.Contains(call.Function) ? "It is a column: put an operator before the '('."
                : Spelling.Nearest(call.Function, Functions) is { } nearest ? $"Did you mean {nearest}()?"
                : $"Put a column's name in `backticks` if it has parentheses. The functions are {string.Join(", ", Functions)}.";
            throw call.Place.Error($"Formulas have no function '{call.Function}'. {advice}");
        }
    }

    /// <summary>The value of an expression, with one entry per row.</summary>
    public Operand Column(Node node)
    {
        var value = Evaluate(node);
        return value.Values.Length == rows ? value : value with { Values = [.. Enumerable.Repeat(value.Values[0], rows)] };
    }

    /// <summary>Like <see cref="Column"/>, for an expression that must not be text.</summary>
    public double[] NumericColumn(Node node) => RequireNumeric(node, Column(node)).Values;

    public Operand Evaluate(Node node) => node switch
    {
        Node.Name name => columnsByName.TryGetValue(name.Value, out var column)
            ? new(column.Values, column.Levels) { IsDate = column.IsDate }
            : Constant(name.Value)!.Value,
        Node.Number number => new([number.Value]),
        Node.Text text => new([0], [text.Value]),
        Node.Group group => Evaluate(group.Inner),
        Node.Unary { Operator: "!" } not => Map(not.Operand, x => double.IsNaN(x) ? x : x == 0 ? 1 : 0) with { Levels = Levels.Boolean },
        Node.Unary sign => Map(sign.Operand, sign.Operator == "-" ? x => -x : x => x),
        Node.Chain chain => Chain(chain),
        Node.Call call => Call(call),
        _ => throw node.Place.Error($"'.' stands for all other columns only among the terms on the right. Name a column here."),
    };

    private static Operand RequireNumeric(Node node, Operand value) => value.IsText
        ? throw node.Place.Error(
            $"Numbers are needed here, but {node} is text, with the values {Spelling.List(value.Levels!)}. Use a numeric column.")
        : value;

    private Operand Chain(Node.Chain chain)
    {
        var value = Evaluate(chain.First);
        foreach (var (index, step) in chain.Steps.Index())
        {
            if (step.Operator == "%in%")
            {
                var members = FactorFunctions.LevelsIn(step.Operand, value, this);
                members.ForEach(member => WarnIfAbsent(member, value, chain));
                value = Operators.IsIn(value, members);
                continue;
            }

            var right = Evaluate(step.Operand);
            if (step.Operand is not Node.Text && chain.First is not Node.Text)
            {
                value = DateParts.Numbered(value);
                right = DateParts.Numbered(right);
            }

            if (step.Operator is "==" or "!=" or "<" or ">" or "<=" or ">=")
            {
                right = Comparable(step.Operand, right, value, chain);
                value = index == 0 ? Comparable(chain.First, value, right, chain) : value;
            }

            value = Operators.Apply(step, value, right);
        }

        return value;
    }

    /// <summary>One side of a comparison, as the other side would spell it.</summary>
    private Operand Comparable(Node side, Operand value, Operand other, Node comparison)
    {
        if (Warnings is not null && IsLiteral(side) && value.Values.Length == 1 && other.Values.Length == rows)
        {
            WarnIfAbsent(value.AsFactor().TextAt(0)!, other, comparison);
        }

        return side is Node.Text text ? Literals.Like(other, text) : value;
    }

    private void WarnIfAbsent(string level, Operand value, Node comparison)
    {
        if (Warnings is not null && value.IsText && !value.Levels!.Contains(level))
        {
            var advice = Spelling.Suggest(level, value.Levels!, "levels");
            Warnings.Add(Refusal.Warning(
                WarningKind.AbsentLevel, $"In {comparison}, no row has the level '{level}', so it never matches. {advice}"));
        }
    }

    private Operand Numeric(Node node) => RequireNumeric(node, DateParts.Numbered(Evaluate(node)));

    private Operand Map(Node node, Converter<double, double> function) => new(Array.ConvertAll(Numeric(node).Values, function));

    private Operand Call(Node.Call call)
    {
        switch (call.Function)
        {
            case "I":
                return Evaluate(call.Single());
            case "as.numeric":
                return new(DateParts.Numbered(Evaluate(call.Single())).ParseNumbers());
            case "is.na":
                return new(Array.ConvertAll(Evaluate(call.Single()).Values, x => double.IsNaN(x) ? 1.0 : 0), Levels.Boolean);
            case "log":
                var arguments = call.Bind(1, "x", "base");
                var logarithm = Map(arguments[0]!, Math.Log);
                return arguments[1] is { } radix ? Operators.Map(logarithm, Map(radix, Math.Log), (a, b) => a / b) : logarithm;
            case "round":
                arguments = call.Bind(1, "x", "digits");
                var unit = arguments[1] is { } digits ? Map(digits, double.Exp10) : new([1]);
                return Operators.Map(Numeric(arguments[0]!), unit, (x, scale) => Math.Round(x * scale) / scale);
            case "pmin" or "pmax":
                arguments = call.Bind(2, "x", "y");
                return Operators.Map(Numeric(arguments[0]!), Numeric(arguments[1]!), call.Function == "pmin" ? Math.Min : Math.Max);
            case "ifelse":
                arguments = call.Bind(3, "test", "yes", "no");
                return Operators.Choose(Numeric(arguments[0]!), Evaluate(arguments[1]!), Evaluate(arguments[2]!));
            case "scale":
                var values = Numeric(call.Single()).Values;
                var (mean, sd) = (Summary("mean", call.Single(), values), Summary("sd", call.Single(), values));
                return new(Array.ConvertAll(values, x => (x - mean) / sd));
            case var name when NumericFunctions.OfEachRow.TryGetValue(name, out var function):
                return Map(call.Single(), function);
            case var name when NumericFunctions.Summaries.ContainsKey(name):
                return new([Summary(name, call.Single(), Numeric(call.Single()).Values)]);
            case var name when FactorFunctions.Names.Contains(name):
                return FactorFunctions.Apply(call, this);
            case var name when DateParts.Names.Contains(name):
                return DateParts.Apply(call, Evaluate(call.Single()));
            default:
                var home = call.Function switch
                {
                    "cbind" => "as the whole left side",
                    "c" => "after %in% or as the levels of factor()",
                    _ => "on the right side, outside other functions",
                };
                throw call.Place.Error($"{call.Function}() cannot stand here. Use it {home}.");
        }
    }

    private double Summary(string function, Node argument, double[] values) => learned.NumbersOf($"{function}({argument})", () =>
    {
        var finite = Array.FindAll(values, double.IsFinite);
        return [finite.Length == 0 ? double.NaN : NumericFunctions.Summaries[function](finite)];
    })[0];
}
