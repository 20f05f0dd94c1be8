namespace Disparity;

/// <summary>The columns of <c>poly()</c>: raw powers, or polynomials orthonormal on the fitted rows, as in R.</summary>
/// <remarks>
/// It learns the mean, the centers and the norms, in that order, of the three-term recurrence
/// norms[k + 1] p[k + 1] = (x - mean - centers[k]) p[k] - norms[k] p[k - 1], with p[0] = 1 / norms[0].
/// </remarks>
internal sealed class Polynomial : TermBasis
{
    private readonly Node.Call call;
    private readonly bool isRaw;

    public Polynomial(Node.Call call)
    {
        this.call = call;
        var arguments = call.Bind(1, "x", "degree", "raw");
        Input = arguments[0]!;
        Width = arguments[1] switch
        {
            null => 1,
            Node.Number { Value: >= 1 and <= FormulaLimits.PolynomialDegree and var degree }
                when double.IsInteger(degree) => (int)degree,
            var other => throw other.Place.Error(
                $"poly() takes one variable and a whole degree from 1 to {FormulaLimits.PolynomialDegree}, as in poly(x, 2)."),
        };
        isRaw = arguments[2] is { } raw && IsTrue(raw);
    }

    public override Node Input { get; }

    public override int Width { get; }

    public override double[] Learn(double[] x)
    {
        if (isRaw)
        {
            return [];
        }

        RequireDistinct(call, Input, x, Width, "Lower the degree.");
        var learned = new double[2 * Width + 2];
        learned[0] = Spans.Average(x);
        learned[Width + 1] = Math.Sqrt(x.Length);
        Recur(learned, x, learn: true);
        return learned;
    }

    public override double[][] Apply(double[] learned, double[] x) => isRaw
        ? [.. Enumerable.Range(1, Width).Select(power => Array.ConvertAll(x, value => Math.Pow(value, power)))]
        : Recur(learned, x, learn: false);

    private static bool IsTrue(Node raw) =>
        (raw is Node.Name name ? Evaluator.Constant(name.Value) : null) is { Levels: not null } flag
            ? flag[0] == 1
            : throw raw.Place.Error($"'raw' must be TRUE or FALSE.");

    private double[][] Recur(double[] learned, double[] x, bool learn)
    {
        var centers = learned.AsSpan(1, Width);
        var norms = learned.AsSpan(Width + 1);
        var columns = new double[Width][];
        var previous = new double[x.Length];
        var current = new double[x.Length];
        Array.Fill(current, 1 / norms[0]);
        for (var k = 0; k < Width; k++)
        {
            var next = columns[k] = new double[x.Length];
            Spans.Subtract(x, learned[0], next);
            Spans.Multiply(next, current, next);
            if (learn)
            {
                centers[k] = Spans.Dot(next, current);
            }

            Spans.MultiplyAdd(current, -centers[k], next, next);
            Spans.MultiplyAdd(previous, -norms[k], next, next);
            if (learn)
            {
                norms[k + 1] = Statistics.Norm(next);
            }

            Spans.Divide(next, norms[k + 1], next);
            previous = current;
            current = next;
        }

        return columns;
    }
}
