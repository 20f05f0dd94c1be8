namespace Disparity;

/// <summary>
/// The tails of the Gamma distribution with a scale of 1, and their inverses. Math.NET's return 0 for arguments below
/// about 1e-15, which sound data of small shape reach, and its inverse fails in the far tails.
/// </summary>
internal static class IncompleteGamma
{
    // The series need terms in proportion to the root of the shape. From here on, Temme's first term is good to 1e-9.
    private const double LargeShape = 1e5;

    // The relative size of a term, or of a step in log x, that ends an iteration.
    private const double LastTerm = 1e-16;
    private const double LastStep = 1e-11;
    private const int MaxTerms = 10_000;
    private const int MaxSteps = 100;

    // The log of the smallest quantile that is returned, so that it stays positive.
    private const double LogSmallest = -700;

    /// <summary>P(X ≤ x).</summary>
    public static double Lower(double shape, double x) => Math.Exp(LogTail(shape, x, isUpper: false));

    /// <summary>P(X &gt; x).</summary>
    public static double Upper(double shape, double x) => Math.Exp(LogTail(shape, x, isUpper: true));

    /// <summary>The x that has a given tail above or below it.</summary>
    public static double Quantile(double shape, double tail, bool isUpper)
    {
        if (tail > 0.5)
        {
            return Quantile(shape, 1 - tail, !isUpper);
        }

        if (!(tail > 0))
        {
            return tail != 0 ? double.NaN : isUpper ? double.PositiveInfinity : 0;
        }

        // The log of either tail is concave in log x, so Newton's method overshoots once at most.
        var target = Math.Log(tail);
        var logX = Math.Max(LogSmallest, RoughLogQuantile(shape, tail, isUpper));
        for (var i = 0; i < MaxSteps; i++)
        {
            var x = Math.Exp(logX);
            var logTail = LogTail(shape, x, isUpper);
            var step = (target - logTail) * Math.Exp(logTail - LogKernel(shape, x));
            var next = isUpper ? Math.Min(logX - step, Math.Max(logX, 0) + 2) : logX + step;
            next = Math.Max(next, LogSmallest);
            if (!(Math.Abs(next - logX) > LastStep))
            {
                return double.IsNaN(next) ? x : Math.Exp(next);
            }

            logX = next;
        }

        return Math.Exp(logX);
    }

    /// <summary>The Wilson–Hilferty cube, or the first term of the series where that is larger.</summary>
    private static double RoughLogQuantile(double shape, double tail, bool isUpper)
    {
        var z = isUpper ? -Special.NormalQuantile(tail) : Special.NormalQuantile(tail);
        var root = 1 - 1 / (9 * shape) + z / (3 * Math.Sqrt(shape));
        var nearZero = ((isUpper ? Special.Log1P(-tail) : Math.Log(tail)) + Special.LogFactorial(shape)) / shape;
        return root > 0 ? Math.Max(nearZero, Math.Log(shape) + 3 * Math.Log(root)) : nearZero;
    }

    private static double LogTail(double shape, double x, bool isUpper)
    {
        if (x <= 0 || double.IsPositiveInfinity(x))
        {
            return x <= 0 == isUpper ? 0 : double.NegativeInfinity;
        }

        if (shape >= LargeShape)
        {
            var score = Score(shape, x);
            return Special.LogNormalCdf(isUpper ? -score : score);
        }

        var isHigh = x > shape + 1;
        var near = LogKernel(shape, x) + Math.Log(isHigh ? ContinuedFraction(shape, x) : Series(shape, x));
        return isHigh == isUpper ? near : Math.Log(-Special.ExpM1(Math.Min(near, 0)));
    }

    /// <summary>The log of x times the density.</summary>
    private static double LogKernel(double shape, double x) => shape < Special.AsymptoticFrom
        ? shape * Math.Log(x) - x - Special.LogGamma(shape)
        : Math.Log(shape) / 2 - Special.LogSqrtTwoPi - Special.StirlingTail(shape) - HalfDeviance(shape, x);

    private static double HalfDeviance(double shape, double x)
    {
        var gap = (x - shape) / shape;
        return shape * (Math.Abs(gap) < 1e-4
            ? gap * gap * (0.5 - gap * (1.0 / 3 - gap / 4))
            : gap - (gap > -0.5 ? Special.Log1P(gap) : Math.Log(x) - Math.Log(shape)));
    }

    /// <summary>The normal quantile of the lower tail, by the asymptotic inversion of Temme (1992).</summary>
    private static double Score(double shape, double x)
    {
        var gap = (x - shape) / shape;
        var eta = Math.CopySign(Math.Sqrt(2 * HalfDeviance(shape, x) / shape), gap);
        var correction = Math.Abs(gap) < 1e-4 ? 1.0 / 3 - eta / 36 : Math.Log(gap / eta) / eta;
        return Math.Sqrt(shape) * (double.IsFinite(eta) ? eta + correction / shape : eta);
    }

    private static double Series(double shape, double x)
    {
        var term = 1 / shape;
        var sum = term;
        for (var k = 1; k < MaxTerms && term > LastTerm * sum; k++)
        {
            term *= x / (shape + k);
            sum += term;
        }

        return sum;
    }

    /// <summary>Legendre's fraction for the upper tail, summed by Steed's method.</summary>
    private static double ContinuedFraction(double shape, double x)
    {
        var denominator = x + 1 - shape;
        var ratio = 1 / denominator;
        var term = ratio;
        var sum = term;
        for (var k = 1; k < MaxTerms && Math.Abs(term) > LastTerm * sum; k++)
        {
            denominator += 2;
            var numerator = k * (shape - k) * ratio;
            ratio = 1 / (denominator + numerator);
            term *= -numerator * ratio;
            sum += term;
        }

        return sum;
    }
}
