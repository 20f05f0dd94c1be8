using System.Globalization;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>
/// The right side of a formula as a nonlinear curve, such as <c>a * exp(b * x)</c>. It follows from two texts alone.
/// The parts without parameters are its inputs, which are evaluated as terms are. The rest becomes a list of steps.
/// </summary>
internal sealed class CurveFormula
{
    private const int MaxParameters = 50;
    private const int MaxSteps = 500;

    private readonly List<(string Name, double Start)> parameters = [];
    private readonly List<Node> inputs = [];
    private readonly List<Step> steps = [];

    /// <param name="right">The right side.</param>
    /// <param name="start">The parameters and their starting values, such as <c>a=1, b=2</c>.</param>
    public CurveFormula(Node right, string start)
    {
        ReadParameters(start);
        Names = [.. right.Names().Distinct()];
        if (parameters.Find(parameter => !Names.Contains(parameter.Name)).Name is { } unused)
        {
            throw Refusal.Of(
                $"start names '{unused}', which is not in the formula. Write the curve with its parameters, "
                + $"as in y ~ a * exp(b * x), or leave it out.");
        }

        Compile(right);
    }

    /// <summary>Where a step's value comes from.</summary>
    public enum Source
    {
        Number,
        Input,
        Parameter,
        Operation,
    }

    public IReadOnlyList<(string Name, double Start)> Parameters => parameters;

    /// <summary>Each step reads only earlier ones, and the last gives the curve.</summary>
    public IReadOnlyList<Step> Steps => steps;

    private IReadOnlyList<string> Names { get; }

    /// <summary>Expands a right side as terms, but names the start option if it looks like a curve that lacks it.</summary>
    public static TermList HintAtStart(Node right, ColumnCatalog catalog, Func<TermList> expand)
    {
        string[] unknown =
            [.. right.Names().Distinct().Where(name => !catalog.Contains(name) && Evaluator.Constant(name) is null)];
        if (unknown.Length < 2 || !right.Names().Any(catalog.Contains) || right.ToString().IndexOfAny(['*', '/', '^']) < 0)
        {
            return expand();
        }

        try
        {
            var terms = expand();
            ColumnUse.In(terms.Expressions, catalog);
            return terms;
        }
        catch (DisparityException refusal)
        {
            var start = string.Join(", ", unknown.Take(MaxParameters).Select(name => $"{name}=1"));
            throw Refusal.Of(
                $"{refusal.Message}\nFor a nonlinear curve, start its parameters, as in --start \"{start}\".", refusal);
        }
    }

    /// <summary>The inputs as terms of one column each, once every name is known to be a parameter or a column.</summary>
    public TermList Terms(ColumnCatalog catalog)
    {
        foreach (var name in Names)
        {
            var isParameter = IndexOf(name) >= 0;
            if (isParameter && catalog.Contains(name))
            {
                throw Refusal.Of($"'{name}' is both a column and a parameter in start. Give the parameter another name.");
            }

            if (!isParameter && !catalog.Contains(name) && Evaluator.Constant(name) is null)
            {
                throw Refusal.Of(
                    $"'{name}' is neither a column nor a parameter. Check its spelling, or add it to start, as in {name}=1.");
            }
        }

        // Times 1, a comparison is a number rather than a factor, and text is refused.
        var numeric = inputs.Select(input => new Node.Call(input.Place, "I", [
            new(null, new Node.Chain(
                new Node.Group(input.Place, input), [new(input.Place, "*", new Node.Number(input.Place, 1))]))]));
        return new([.. numeric], [.. inputs.Select((_, i) => new[] { i })], HasIntercept: true, []);
    }

    /// <summary>The curve's value, with each step's own value and derivatives left in <paramref name="partials"/>.</summary>
    public static double Forward(
        ReadOnlySpan<Step> steps, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<CurveOperation.Partials> partials)
    {
        for (var i = 0; i < steps.Length; i++)
        {
            ref readonly var step = ref steps[i];
            partials[i] = step.Source switch
            {
                Source.Number => new(step.Number, 0),
                Source.Input => new(x[step.First], 0),
                Source.Parameter => new(theta[step.First], 0),
                _ => step.Rule!(partials[step.First].Value, partials[step.Second].Value),
            };
        }

        return partials[^1].Value;
    }

    /// <summary>The curve at some values of its inputs and parameters.</summary>
    public double At(ReadOnlySpan<double> x, ReadOnlySpan<double> theta) =>
        Forward(CollectionsMarshal.AsSpan(steps), x, theta, stackalloc CurveOperation.Partials[steps.Count]);

    /// <summary>
    /// Whether the curve stays finite at inputs that are not, as a logistic one does at the log of a zero dose.
    /// </summary>
    public bool HasLimitAt(double[] x)
    {
        // Zero times infinity says nothing of the curve's limit, so a start of zero is moved.
        double[] theta = [.. parameters.Select(parameter => parameter.Start == 0 ? 1 : parameter.Start)];
        return !Array.Exists(x, double.IsNaN) && double.IsFinite(At(x, theta));
    }

    private void ReadParameters(string start)
    {
        foreach (var item in start.Split(',', StringSplitOptions.TrimEntries))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var text]
                || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                || !double.IsFinite(value))
            {
                throw Refusal.Of($"start must give each parameter a number, as in \"a=1, b=0.5\", but it holds '{item}'.");
            }

            if (IndexOf(name.Trim('`')) >= 0 || parameters.Count == MaxParameters)
            {
                throw Refusal.Of($"start takes up to {MaxParameters} parameters, each once. Remove '{item}'.");
            }

            parameters.Add((name.Trim('`'), value));
        }
    }

    private int IndexOf(string name) => parameters.FindIndex(parameter => parameter.Name == name);

    private int Add(Step step)
    {
        steps.Add(step);
        return steps.Count <= MaxSteps
            ? steps.Count - 1
            : throw Refusal.Of(
                $"The curve takes more than {MaxSteps} steps, which is the limit. Compute parts of it as columns.");
    }

    private int Apply(CurveOperation.Rule rule, int first, int second) =>
        Add(new(Source.Operation, first, second, Rule: rule));

    private int Compile(Node node)
    {
        if (node is Node.Number number)
        {
            return Add(new(Source.Number, Number: number.Value));
        }

        if (node.Names().All(name => IndexOf(name) < 0))
        {
            var known = inputs.FindIndex(input => input.ToString() == node.ToString());
            if (known < 0)
            {
                inputs.Add(node);
            }

            return Add(new(Source.Input, known < 0 ? inputs.Count - 1 : known));
        }

        switch (node)
        {
            case Node.Name name:
                return Add(new(Source.Parameter, IndexOf(name.Value)));
            case Node.Group group:
                return Compile(group.Inner);
            case Node.Unary { Operator: "+" or "-" } sign:
                return Apply(CurveOperation.Operators[sign.Operator], Add(new(Source.Number)), Compile(sign.Operand));
            case Node.Chain chain when chain.Steps.All(step => CurveOperation.Operators.ContainsKey(step.Operator)):
                return chain.Steps.Aggregate(
                    Compile(chain.First),
                    (left, step) => Apply(CurveOperation.Operators[step.Operator], left, Compile(step.Operand)));
            case Node.Call call when CurveOperation.OfOne.TryGetValue(call.Function, out var rule):
                var argument = Compile(call.Single());
                return Apply(rule, argument, Add(new(Source.Number)));
            case Node.Call call when CurveOperation.OfTwo.TryGetValue(call.Function, out var rule):
                var arguments = call.Bind(2, "x", "y");
                return Apply(rule, Compile(arguments[0]!), Compile(arguments[1]!));
            default:
                var functions = string.Join(", ", CurveOperation.OfOne.Keys.Concat(CurveOperation.OfTwo.Keys));
                throw node.Place.Error(
                    $"A parameter cannot stand in this part of a curve. It can pass through + - * / ^ and {functions}.");
        }
    }

    /// <summary>One value on the way to the curve's.</summary>
    /// <param name="Source">Where it comes from.</param>
    /// <param name="First">The index of its input, its parameter, or the step that is its first argument.</param>
    /// <param name="Second">The step that is its second argument.</param>
    /// <param name="Number">Its value, if it is a number.</param>
    /// <param name="Rule">Its operation.</param>
    public readonly record struct Step(
        Source Source, int First = 0, int Second = 0, double Number = 0, CurveOperation.Rule? Rule = null);
}
