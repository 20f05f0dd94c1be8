namespace Disparity;

/// <summary>
/// Brings a user's rough starting values near a curve's least squares. Far from the data the full Hessian is indefinite,
/// and Newton's method can leap to where the curve is flat. The steps of Levenberg and Marquardt and those of Gauss and
/// Newton go astray from different starts, so both are tried.
/// </summary>
internal sealed class CurveDescent(ParametricFunction curve, IStartingValues start, bool isRobust)
{
    private const int MaxSteps = 500;

    // The share of the sum of squares that a step must gain, or else Newton's method takes over.
    private const double LeastGain = 1e-8;

    // A step's caution is Marquardt's damping, or what is added to the divisor of a Gauss–Newton step.
    private const double FirstCaution = 1e-3;
    private const double MostCaution = 1e12;

    // A robust descent weighs rows as a Cauchy density of this width, in robust standard deviations of the residuals.
    private const double CauchyWidth = 1.5;

    // Its reweighting converges only linearly, and a start need not be exact.
    private const double LeastRobustGain = 1e-4;

    private readonly int rows = start.Response.Rows;
    private readonly int size = curve.Count;

    /// <summary>The best parameters found from those of the start, whose log scale must still be zero.</summary>
    public (double[] Theta, double Scale, string? Trouble) Run()
    {
        var given = start.SiteAt(0).Eta[..size].ToArray();
        var best = BestFrom(given);

        // With one rate held at its start, a curve is often linear in the rest, which then cannot go astray.
        for (var held = 0; held < size && best.Trouble is not null; held++)
        {
            var other = BestFrom(Descend(given, isDamped: true, held).Theta);
            best = other.Trouble is null && other.Scale <= best.Scale ? other : best;
        }

        return best;
    }

    private static double SumOfSquares(double[] residuals, double[] weights)
    {
        var sum = 0.0;
        for (var row = 0; row < residuals.Length; row++)
        {
            sum += weights[row] * residuals[row] * residuals[row];
        }

        return sum;
    }

    private (double[] Theta, double Scale, string? Trouble) BestFrom(double[] given)
    {
        var (theta, scale) = new[] { Descend(given, isDamped: true), Descend(given, isDamped: false) }.MinBy(
            end => end.Scale);
        var residuals = Residuals(theta);
        var isExact = double.IsInfinity(ResponseChecks.LogScaleOrExact(scale, Statistics.Mad(start.Response.Column(0), 0)));
        var trouble = CurveTrouble.Of(curve, Jacobian(theta), isExact ? new double[rows] : residuals, Weights(residuals));
        return (theta, scale, trouble);
    }

    private (double[] Theta, double Scale) Descend(double[] theta, bool isDamped, int held = -1)
    {
        var residuals = Residuals(theta);
        var metric = new double[size];
        var caution = FirstCaution;
        for (var i = 0; i < MaxSteps && caution < MostCaution; i++)
        {
            start.ThrowIfStopped();
            var weights = Weights(residuals);
            var (normal, pull) = NormalEquations(theta, residuals, weights, held);
            var before = SumOfSquares(residuals, weights);
            var leastGain = (isRobust ? LeastRobustGain : LeastGain) * before;
            for (; caution < MostCaution; caution *= 4)
            {
                var trial = Step(theta, normal, pull, metric, isDamped ? caution : 0, isDamped ? 1 : 1 + caution);
                var moved = Residuals(trial);
                var gain = before - SumOfSquares(moved, weights);
                if (Math.Abs(gain) <= leastGain && caution <= FirstCaution)
                {
                    return gain > 0 ? (trial, Scale(moved)) : (theta, Scale(residuals));
                }

                if (gain > 0)
                {
                    theta = trial;
                    residuals = moved;
                    caution /= 5;
                    break;
                }
            }
        }

        return (theta, Scale(residuals));
    }

    /// <summary>A step whose damping is a multiple of each parameter's largest information so far.</summary>
    private double[] Step(double[] theta, double[] normal, double[] pull, double[] metric, double damping, double divisor)
    {
        double[] factor = [.. normal];
        for (var k = 0; k < size; k++)
        {
            metric[k] = Math.Max(metric[k], normal[k * (size + 1)]);
            factor[k * (size + 1)] += metric[k] > 0 ? damping * metric[k] : 1;
        }

        double[] step = [.. pull];
        if (Cholesky.TryFactor(factor, size))
        {
            Cholesky.Solve(factor, step);
        }
        else
        {
            Array.Fill(step, double.NaN);
        }

        Spans.MultiplyAdd(step, 1 / divisor, theta, step);
        return step;
    }

    /// <summary>
    /// A robust scale leaves out the smallest residuals, since any curve can pass through one row for each parameter.
    /// </summary>
    private double Scale(double[] residuals)
    {
        var scaled = new double[rows];
        for (var row = 0; row < rows; row++)
        {
            scaled[row] = Math.Abs(residuals[row]) * Root(row);
        }

        if (!isRobust)
        {
            return Statistics.Norm(scaled) / Math.Sqrt(rows);
        }

        Array.Sort(scaled);
        return Statistics.Mad(scaled.AsSpan(Math.Min(size, rows - 1)), 0);
    }

    /// <summary>The root of a row's prior precision.</summary>
    private double Root(int row) => Math.Exp(-start.SiteAt(row).Eta[^1]);

    private double[] Residuals(double[] theta)
    {
        var residuals = new double[rows];
        for (var row = 0; row < rows; row++)
        {
            residuals[row] = start.Response[row, 0] - curve.Value(0, start.SiteAt(row).Inputs, theta);
        }

        return residuals;
    }

    private double[] Weights(double[] residuals)
    {
        var width = isRobust ? CauchyWidth * Scale(residuals) : 0;
        var weights = new double[rows];
        for (var row = 0; row < rows; row++)
        {
            var root = Root(row);
            var distance = width > 0 ? root * residuals[row] / width : 0;
            weights[row] = root * root / (1 + distance * distance);
        }

        return weights;
    }

    private Matrix Jacobian(double[] theta)
    {
        var jacobian = new Matrix(rows, size);
        var gradient = new double[size];
        for (var row = 0; row < rows; row++)
        {
            curve.Gradient(0, start.SiteAt(row).Inputs, theta, gradient);
            for (var k = 0; k < size; k++)
            {
                jacobian[row, k] = gradient[k];
            }
        }

        return jacobian;
    }

    private (double[] Normal, double[] Pull) NormalEquations(double[] theta, double[] residuals, double[] weights, int held)
    {
        var jacobian = Jacobian(theta);
        if (held >= 0)
        {
            Array.Clear(jacobian.Column(held));
        }

        var normal = new double[size * size];
        var pull = new double[size];
        RowKernels.CrossProducts(jacobian, weights, residuals, normal, pull);
        return (normal, pull);
    }
}
