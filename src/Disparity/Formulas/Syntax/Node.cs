using System.Globalization;

namespace Disparity;

/// <summary>A piece of a parsed formula. It prints as R deparses it, which is how terms get their names.</summary>
internal abstract record Node(Place Place)
{
    public virtual IEnumerable<Node> Children => [];

    /// <summary>Itself and everything within it, from left to right.</summary>
    public IEnumerable<Node> Descendants() => Children.SelectMany(child => child.Descendants()).Prepend(this);

    /// <summary>The names that it reads, with repeats.</summary>
    public virtual IEnumerable<string> Names() => Children.SelectMany(child => child.Names());

    public sealed override string ToString() => Print();

    protected abstract string Print();

    public sealed record Number(Place Place, double Value) : Node(Place)
    {
        /// <summary>The shorter of fixed and scientific notation, as in R.</summary>
        public static string Format(double value)
        {
            var plain = value.ToString("0.####################", CultureInfo.InvariantCulture);
            var scientific = value.ToString("0.##############e+00", CultureInfo.InvariantCulture);
            return value == 0 ? "0" : plain.Length <= scientific.Length && Math.Abs(value) >= 1e-5 ? plain : scientific;
        }

        protected override string Print() => Format(Value);
    }

    public sealed record Text(Place Place, string Value) : Node(Place)
    {
        /// <summary>Text as a formula may spell it inside the double quotes of a command.</summary>
        public static string Quote(string text) => $"'{Escape(text, '\'')}'";

        protected override string Print() => $"\"{Escape(Value, '"')}\"";
    }

    public sealed record Name(Place Place, string Value) : Node(Place)
    {
        /// <summary>The name as a formula must spell it: in backticks unless it is plain.</summary>
        public static string Quote(string name) => Lexer.IsPlainName(name) ? name : $"`{Escape(name, '`')}`";

        public override IEnumerable<string> Names() => [Value];

        protected override string Print() => Quote(Value);
    }

    /// <summary>The <c>.</c> that stands for all other columns.</summary>
    public sealed record Dot(Place Place) : Node(Place)
    {
        protected override string Print() => ".";
    }

    public sealed record Group(Place Place, Node Inner) : Node(Place)
    {
        public override IEnumerable<Node> Children => [Inner];

        protected override string Print() => $"({Inner})";
    }

    public sealed record Unary(Place Place, string Operator, Node Operand) : Node(Place)
    {
        public override IEnumerable<Node> Children => [Operand];

        protected override string Print() => $"{Operator}{Operand}";
    }

    /// <summary>Operators of one precedence, applied from the left. It is flat so that a long sum needs no deep recursion.</summary>
    public sealed record Chain(Node First, IReadOnlyList<Step> Steps) : Node(First.Place)
    {
        public override IEnumerable<Node> Children => Steps.Select(step => step.Operand).Prepend(First);

        protected override string Print() => First + string.Concat(Steps.Select(step =>
            step.Operator is "^" or "/" or ":" or "%%" or "%/%" ? $"{step.Operator}{step.Operand}" : $" {step.Operator} {step.Operand}"));
    }

    public sealed record Call(Place Place, string Function, IReadOnlyList<Argument> Arguments) : Node(Place)
    {
        public override IEnumerable<Node> Children => Arguments.Select(argument => argument.Value);

        /// <summary>
        /// Matches arguments to parameters, by name and then by position. The first <paramref name="required"/> must be given.
        /// </summary>
        public Node?[] Bind(int required, params string[] parameters)
        {
            var bound = new Node?[parameters.Length];
            foreach (var (label, value) in Arguments.OrderBy(argument => argument.Label is null))
            {
                var index = label is null ? Array.IndexOf(bound, null) : Array.IndexOf(parameters, label);
                if (index < 0 || bound[index] is not null)
                {
                    throw value.Place.Error($"{Function}() cannot use this argument. Write {Function}({string.Join(", ", parameters)}).");
                }

                bound[index] = value;
            }

            var missing = Array.IndexOf(bound, null, 0, required);
            return missing < 0
                ? bound
                : throw Place.Error($"{Function}() needs its '{parameters[missing]}'. Write {Function}({string.Join(", ", parameters)}).");
        }

        /// <summary>The argument of a function that takes just one.</summary>
        public Node Single() => Bind(1, "x")[0]!;

        protected override string Print() =>
            $"{Function}({string.Join(", ", Arguments.Select(a => a.Label is null ? $"{a.Value}" : $"{Name.Quote(a.Label)} = {a.Value}"))})";
    }

    public sealed record Step(Place Place, string Operator, Node Operand);

    public sealed record Argument(string? Label, Node Value);

    private static string Escape(string text, char quote) =>
        text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace($"{quote}", $"\\{quote}", StringComparison.Ordinal);
}
