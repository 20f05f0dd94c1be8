namespace Disparity;

/// <summary>A user's function of named parameters, with central differences for the derivatives that the user does not give.</summary>
internal sealed class UserFunction : ParametricFunction
{
    private const int MaxParameters = 50;

    // Near the best relative steps for first and second differences of a function that is good to 1e-16.
    private const double FirstStep = 6e-6, SecondStep = 1e-4;

    private readonly LogDensityFunction function;
    private readonly LogDensityGradient? gradientFunction;

    public UserFunction(LogDensityFunction function, LogDensityGradient? gradient, IEnumerable<(string Name, double Start)> parameters)
        : base(parameters)
    {
        this.function = function;
        gradientFunction = gradient;
        if (Count is 0 or > MaxParameters || Named.DistinctBy(parameter => parameter.Name).Count() < Count
            || Named.Any(parameter => string.IsNullOrWhiteSpace(parameter.Name) || !double.IsFinite(parameter.Start)))
        {
            throw Refusal.Of(
                $"A model of your own needs 1 to {MaxParameters} parameters with distinct names and finite starting values, "
                + $"such as [(\"a\", 1), (\"b\", 0.5)].");
        }
    }

    /// <summary>A search tries parameters far from the start, and a function may refuse those instead of returning NaN.</summary>
    public override double Value(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta)
    {
        try
        {
            return function(y, x, theta[..Count]);
        }
        catch (ArgumentException)
        {
            return double.NaN;
        }
    }

    /// <summary>Sets the user's starting values, and checks the function and any gradient there.</summary>
    public override void Start(IStartingValues start)
    {
        base.Start(start);
        try
        {
            for (var row = 0; row < start.Response.Rows; row += 1 + start.Response.Rows / 20)
            {
                Check(start.Response[row, 0], start.SiteAt(row));
            }
        }
        catch (IndexOutOfRangeException exception)
        {
            throw Refusal.Of(
                $"Your function reads past the end of x or theta. "
                + $"It has {start.SiteAt(0).Inputs.Length} terms and {Count} parameters, each numbered from 0.",
                exception);
        }
    }

    public override void Gradient(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> gradient)
    {
        if (gradientFunction is null)
        {
            Differences(y, x, theta, gradient);
        }
        else if (double.IsNaN(Value(y, x, theta)))
        {
            gradient[..Count].Fill(double.NaN);
        }
        else
        {
            gradientFunction(y, x, theta[..Count], gradient[..Count]);
        }
    }

    public override void Hessian(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> hessian, int stride)
    {
        Span<double> moved = stackalloc double[Count];
        theta[..Count].CopyTo(moved);
        var center = Value(y, x, moved);
        for (var i = 0; i < Count; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var (a, b, sum) = (SecondStep * Size(theta, i), SecondStep * Size(theta, j), 0.0);
                for (var corner = 0; corner < 4; corner++)
                {
                    var (signA, signB) = (1 - 2 * (corner & 1), 1 - (corner & 2));
                    moved[i] += signA * a;
                    moved[j] += signB * b;
                    sum += signA * signB * (i == j && signA != signB ? center : Value(y, x, moved));
                    (moved[i], moved[j]) = (theta[i], theta[j]);
                }

                hessian[i * stride + j] = hessian[j * stride + i] = sum / (4 * a * b);
            }
        }
    }

    // The start tells the parameter's order of magnitude when its value passes near zero.
    private double Size(ReadOnlySpan<double> theta, int k) =>
        Math.Max(Math.Abs(theta[k]), Named[k].Start == 0 ? 0.1 : Math.Abs(Named[k].Start) / 10);

    private void Differences(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> gradient)
    {
        Span<double> moved = stackalloc double[Count];
        theta[..Count].CopyTo(moved);
        for (var k = 0; k < Count; k++)
        {
            var step = FirstStep * Size(theta, k);
            moved[k] = theta[k] + step;
            var above = Value(y, x, moved);
            moved[k] = theta[k] - step;
            gradient[k] = (above - Value(y, x, moved)) / (2 * step);
            moved[k] = theta[k];
        }
    }

    private void Check(double y, in Site site)
    {
        // At the starting values, a refusal is a fault of the function that the user must see.
        var value = function(y, site.Inputs, site.Eta[..Count]);
        if (gradientFunction is null || !double.IsFinite(value))
        {
            return;
        }

        double[] given = new double[Count], expected = new double[Count];
        Gradient(y, site.Inputs, site.Eta, given);
        Differences(y, site.Inputs, site.Eta, expected);
        for (var k = 0; k < Count; k++)
        {
            if (!(Math.Abs(given[k] - expected[k]) <= 1e-3 * Math.Abs(expected[k]) + 1e-6 * Math.Abs(value) / Size(site.Eta, k))
                && double.IsFinite(expected[k]))
            {
                throw Refusal.Of(
                    $"Your derivative in '{Named[k].Name}' is {given[k]:G6} where the function's is {expected[k]:G6}. "
                    + $"Correct it, or leave the gradient out.");
            }
        }
    }
}
