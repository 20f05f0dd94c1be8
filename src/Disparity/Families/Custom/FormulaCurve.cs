using static Disparity.CurveFormula;

namespace Disparity;

/// <summary>
/// Evaluates a curve that was written as a formula. Its derivatives are exact, by the chain rule over its steps.
/// </summary>
internal sealed class FormulaCurve : ParametricFunction
{
    // Up to this many numbers of scratch space go on the stack.
    private const int StackLimit = 2048;

    private readonly Step[] steps;

    // Whether each step depends on a parameter.
    private readonly bool[] varies;

    public FormulaCurve(CurveFormula curve)
        : base(curve.Parameters)
    {
        steps = [.. curve.Steps];
        varies = new bool[steps.Length];
        foreach (var (i, step) in steps.Index())
        {
            varies[i] = step.Source == Source.Parameter
                || (step.Source == Source.Operation && (varies[step.First] || varies[step.Second]));
        }
    }

    public override double Value(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta) =>
        Forward(steps, x, theta, stackalloc CurveOperation.Partials[steps.Length]);

    public override void Gradient(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> gradient)
    {
        Span<CurveOperation.Partials> partials = stackalloc CurveOperation.Partials[steps.Length];
        Span<double> effects = stackalloc double[steps.Length];
        Forward(steps, x, theta, partials);
        Backward(partials, effects);
        gradient[..Count].Clear();
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i].Source == Source.Parameter)
            {
                gradient[steps[i].First] += effects[i];
            }
        }
    }

    /// <summary>Each step's own curvature, between the gradients of its arguments, times its effect on the curve.</summary>
    public override void Hessian(
        double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> hessian, int stride)
    {
        var count = Count;
        Span<CurveOperation.Partials> partials = stackalloc CurveOperation.Partials[steps.Length];
        Span<double> effects = stackalloc double[steps.Length];
        var gradients =
            steps.Length * count <= StackLimit ? stackalloc double[steps.Length * count] : new double[steps.Length * count];
        Forward(steps, x, theta, partials);
        Backward(partials, effects);
        for (var k = 0; k < count; k++)
        {
            hessian.Slice(k * stride, count).Clear();
        }

        for (var i = 0; i < steps.Length; i++)
        {
            var step = steps[i];
            if (step.Source == Source.Parameter)
            {
                gradients[i * count + step.First] = 1;
            }
            else if (varies[i])
            {
                var a = gradients.Slice(step.First * count, count);
                var b = gradients.Slice(step.Second * count, count);
                var p = partials[i];
                for (var k = 0; k < count; k++)
                {
                    gradients[i * count + k] = Times(p.A, a[k]) + Times(p.B, b[k]);
                    var byA = Times(effects[i], Times(p.AA, a[k]) + Times(p.AB, b[k]));
                    var byB = Times(effects[i], Times(p.AB, a[k]) + Times(p.BB, b[k]));
                    for (var l = 0; l < count && (byA != 0 || byB != 0); l++)
                    {
                        hessian[k * stride + l] += Times(byA, a[l]) + Times(byB, b[l]);
                    }
                }
            }
        }
    }

    /// <summary>
    /// A product in which zero wins, as where a logistic curve is flat because its exponential has overflowed.
    /// </summary>
    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    /// <summary>Fills in the derivative of the curve in each step. A step is the argument of just one other.</summary>
    private void Backward(ReadOnlySpan<CurveOperation.Partials> partials, Span<double> effects)
    {
        effects[^1] = 1;
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            if (steps[i].Source == Source.Operation)
            {
                effects[steps[i].First] = Times(effects[i], partials[i].A);
                effects[steps[i].Second] = Times(effects[i], partials[i].B);
            }
        }
    }
}
