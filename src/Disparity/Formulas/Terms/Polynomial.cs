using System.Numerics.Tensors;

namespace Disparity;

/// <summary>The columns of <c>poly()</c>: raw powers, or polynomials that are orthonormal on the fitted rows, as in R.</summary>
internal sealed class Polynomial
{
    // The three-term recurrence: norms[k + 1] p[k + 1] = (x - mean - centers[k]) p[k] - norms[k] p[k - 1], with p[0] = 1 / norms[0].
    private readonly double[] centers;
    private readonly double[] norms;
    private readonly double mean;
    private readonly bool isRaw;

    public Polynomial(Node.Call call, double[] x)
    {
        var arguments = Arguments(call);
        Degree = arguments[1] switch
        {
            null => 1,
            Node.Number { Value: >= 1 and <= FormulaLimits.PolynomialDegree and var degree } when double.IsInteger(degree) => (int)degree,
            var other =>
                throw other.Place.Error(
                    $"poly() takes one variable and a whole degree from 1 to {FormulaLimits.PolynomialDegree}, as in poly(x, 2)."),
        };
        isRaw = arguments[2] is { } raw && ((raw is Node.Name name ? Evaluator.Constant(name.Value) : null) is { Levels: not null } flag
            ? flag[0] == 1
            : throw raw.Place.Error($"'raw' must be TRUE or FALSE."));
        (centers, norms) = (new double[Degree], new double[Degree + 1]);
        if (isRaw)
        {
            return;
        }

        if (x.Distinct().Take(Degree + 1).Count() is var distinct && distinct <= Degree)
        {
            throw call.Place.Error(
                $"{call} needs more than {Degree} distinct values, but {arguments[0]} has {distinct}. Lower the degree.");
        }

        (mean, norms[0]) = (TensorPrimitives.Average<double>(x), Math.Sqrt(x.Length));
        Recur(x, learn: true);
    }

    public int Degree { get; }

    /// <summary>The expression that a factor evaluates: the variable of a <c>poly()</c>, or else the factor itself.</summary>
    public static Node Input(Node factor) => factor is Node.Call { Function: "poly" } call ? Arguments(call)[0]! : factor;

    public double[][] Columns(double[] x) => isRaw
        ? [.. Enumerable.Range(1, Degree).Select(power => Array.ConvertAll(x, value => Math.Pow(value, power)))]
        : Recur(x, learn: false);

    private static Node?[] Arguments(Node.Call call) => call.Bind(1, "x", "degree", "raw");

    private double[][] Recur(double[] x, bool learn)
    {
        var columns = new double[Degree][];
        var (previous, current) = (new double[x.Length], new double[x.Length]);
        Array.Fill(current, 1 / norms[0]);
        for (var k = 0; k < Degree; k++)
        {
            var next = columns[k] = new double[x.Length];
            TensorPrimitives.Subtract(x, mean, next);
            TensorPrimitives.Multiply<double>(next, current, next);
            if (learn)
            {
                centers[k] = TensorPrimitives.Dot<double>(next, current);
            }

            TensorPrimitives.MultiplyAdd(current, -centers[k], next, next);
            TensorPrimitives.MultiplyAdd(previous, -norms[k], next, next);
            if (learn)
            {
                norms[k + 1] = Statistics.Norm(next);
            }

            TensorPrimitives.Divide(next, norms[k + 1], next);
            (previous, current) = (current, next);
        }

        return columns;
    }
}
