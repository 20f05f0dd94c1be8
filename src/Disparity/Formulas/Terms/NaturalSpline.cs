using MathNet.Numerics.Statistics;

namespace Disparity;

/// <summary>The columns of <c>ns()</c>: cubic splines that are straight beyond their outer knots, as in R.</summary>
/// <remarks>It learns the knots, in ascending order with the two boundary knots.</remarks>
internal sealed class NaturalSpline : TermBasis
{
    private const int Order = 4;

    // A quantile on a boundary would waste a column, so it moves this share of the way to the next knot.
    private const double Shove = 1.0 / 8;

    private readonly Node.Call call;
    private readonly double[]? givenKnots;
    private readonly double[]? givenBoundary;

    public NaturalSpline(Node.Call call)
    {
        this.call = call;
        var arguments = call.Bind(1, "x", "df", "knots", "Boundary.knots");
        Input = arguments[0]!;
        givenKnots = arguments[2] is { } knots ? Numbers(knots) : null;
        givenBoundary = arguments[3] is { } boundary ? Numbers(boundary) : null;
        Width = arguments[1] switch
        {
            null => 1 + (givenKnots?.Length ?? 0),
            var df when givenKnots is not null => throw df.Place.Error($"ns() takes df or knots. Leave one out."),
            Node.Number { Value: >= 1 and <= FormulaLimits.SplineColumns and var df } when double.IsInteger(df) => (int)df,
            var other => throw other.Place.Error(
                $"ns() takes one variable and a whole df from 1 to {FormulaLimits.SplineColumns}, as in ns(x, 3)."),
        };
        if (givenBoundary is not null && !(givenBoundary is [var low, var high] && low < high))
        {
            throw arguments[3]!.Place.Error($"Boundary.knots must be two different numbers, as in c(0, 10).");
        }
    }

    public override Node Input { get; }

    public override int Width { get; }

    public override double[] Learn(double[] x)
    {
        RequireDistinct(call, Input, x, Width, "Use fewer degrees of freedom.");
        var low = givenBoundary?[0] ?? Spans.Min(x);
        var high = givenBoundary?[1] ?? Spans.Max(x);
        var inner = givenKnots ?? Quantiles(Array.FindAll(x, value => value >= low && value <= high), low, high);
        return Array.TrueForAll(inner, knot => knot > low && knot < high) ? [low, .. inner, high] : throw call.Place.Error(
            $"The knots of {call} must lie strictly between {low} and {high}. Give such knots, as in knots = c(1, 2).");
    }

    public override double[][] Apply(double[] learned, double[] x)
    {
        double[] knots = [learned[0], learned[0], learned[0], .. learned, learned[^1], learned[^1], learned[^1]];
        var reflections = Reflections(knots);
        var columns = new Matrix(x.Length, Width);
        var splines = new double[knots.Length - Order];
        var slopes = new double[splines.Length];
        for (var i = 0; i < x.Length; i++)
        {
            var inside = Math.Clamp(x[i], knots[0], knots[^1]);
            BSplines(knots, inside, derivative: 0, splines);
            if (inside != x[i])
            {
                BSplines(knots, inside, derivative: 1, slopes);
                Spans.MultiplyAdd(slopes, x[i] - inside, splines, splines);
            }

            // The first spline gives way to the intercept, and the reflections gather all curvature in the next two.
            Reflect(reflections[0], splines.AsSpan(1));
            Reflect(reflections[1], splines.AsSpan(2));
            for (var j = 0; j < Width; j++)
            {
                columns[i, j] = splines[j + 3];
            }
        }

        return [.. columns.AllColumns];
    }

    private static double[] Numbers(Node list) =>
        [.. (list is Node.Call { Function: "c" } ? list.Children : [list]).Select(Number).Order()];

    private static double Number(Node node) => node switch
    {
        Node.Number number => number.Value,
        Node.Unary { Operator: "-", Operand: Node.Number number } => -number.Value,
        _ => throw node.Place.Error($"A knot must be a number, as in c(1, 2.5)."),
    };

    /// <summary>Householder's reflections that make the second derivatives at the two boundaries triangular.</summary>
    private static double[][] Reflections(double[] knots)
    {
        var atLow = new double[knots.Length - Order];
        var atHigh = new double[atLow.Length];
        BSplines(knots, knots[0], derivative: 2, atLow);
        BSplines(knots, knots[^1], derivative: 2, atHigh);
        var first = Reflector(atLow[1..]);
        Reflect(first, atHigh.AsSpan(1));
        return [first, Reflector(atHigh[2..])];
    }

    private static double[] Reflector(double[] column)
    {
        Spans.Divide(column, Math.CopySign(Statistics.Norm(column), column[0] + 0.0), column);
        column[0] += 1;
        return column;
    }

    private static void Reflect(double[] reflector, Span<double> values) =>
        Spans.MultiplyAdd(reflector, -Spans.Dot(reflector, values) / reflector[0], values, values);

    /// <summary>The cubic B-splines at x, or a derivative, by the recurrence of Cox and de Boor.</summary>
    private static void BSplines(double[] knots, double x, int derivative, double[] splines)
    {
        var span = Order - 1;
        while (span < splines.Length - 1 && knots[span + 1] <= x)
        {
            span++;
        }

        Array.Clear(splines);
        splines[span] = 1;
        for (var degree = 1; degree < Order; degree++)
        {
            var differentiates = degree >= Order - derivative;
            for (var j = span - degree + 1; j <= span; j++)
            {
                var share = splines[j] / (knots[j + degree] - knots[j]);
                splines[j - 1] += share * (differentiates ? -degree : knots[j + degree] - x);
                splines[j] = share * (differentiates ? degree : x - knots[j]);
            }
        }
    }

    private double[] Quantiles(double[] x, double low, double high)
    {
        Array.Sort(x);
        double[] knots = [.. Enumerable.Range(1, Width - 1)
            .Select(k => SortedArrayStatistics.QuantileCustom(x, (double)k / Width, QuantileDefinition.R7))];
        var inner = Array.FindAll(knots, knot => knot > low && knot < high);
        return inner.Length == 0 ? knots : Array.ConvertAll(knots, knot =>
            knot <= low ? low + Shove * (inner[0] - low) : knot >= high ? high - Shove * (high - inner[^1]) : knot);
    }
}
