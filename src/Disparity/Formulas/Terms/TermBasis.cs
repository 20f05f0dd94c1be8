namespace Disparity;

/// <summary>A function that spreads one variable over several columns, by numbers learned from the fitted rows.</summary>
internal abstract class TermBasis
{
    private static readonly Dictionary<string, Func<Node.Call, TermBasis>> Kinds = new()
    {
        ["poly"] = call => new Polynomial(call),
        ["ns"] = call => new NaturalSpline(call),
    };

    public static IEnumerable<string> Functions => Kinds.Keys;

    /// <summary>The variable.</summary>
    public abstract Node Input { get; }

    /// <summary>The number of columns.</summary>
    public abstract int Width { get; }

    /// <summary>The basis that a factor calls for, or null if it is used as it is.</summary>
    public static TermBasis? Of(Node factor) =>
        factor is Node.Call call && Kinds.TryGetValue(call.Function, out var create) ? create(call) : null;

    /// <summary>The expression that a factor evaluates: the variable of its basis, or else the factor itself.</summary>
    public static Node InputOf(Node factor) => Of(factor)?.Input ?? factor;

    /// <summary>All that <see cref="Apply"/> needs to know of the fitted rows.</summary>
    public abstract double[] Learn(double[] x);

    /// <summary>The columns at any values. NaN flows through.</summary>
    public abstract double[][] Apply(double[] learned, double[] x);

    protected static void RequireDistinct(Node.Call call, Node input, double[] x, int width, string remedy)
    {
        if (x.Distinct().Take(width + 1).Count() is var distinct && distinct <= width)
        {
            throw call.Place.Error($"{call} needs more than {width} distinct values, but {input} has {distinct}. {remedy}");
        }
    }
}
