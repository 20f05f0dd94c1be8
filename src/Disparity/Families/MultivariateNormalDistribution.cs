using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// A normal vector with a linear mean for each component, factored in order: each deviation from the mean is a
/// regression on the earlier deviations, with its own scale. Any values of these parameters give a valid covariance.
/// The predictors are the means, then the log scales, then the regressions' slopes.
/// </summary>
internal sealed class MultivariateNormalDistribution(IReadOnlyList<string> names) : ResponseDistribution
{
    private const string Name = "multivariate-normal";
    private const int MaxComponents = 10;

    private readonly int size = names.Count;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. names.Select(name => new Parameter(ParameterRole.Mean, name)),
        .. names.Select(name => new Parameter(ParameterRole.Scale, name)),
        .. names.SelectMany((name, k) => names.Take(k).Select(earlier => new Parameter(ParameterRole.Constant, $"{name}~{earlier}"))),
    ];

    public override IReadOnlyList<bool> IsContinuous { get; } = [.. names.Select(_ => true)];

    public override bool HasExchangeableResiduals => true;

    public static BoundResponse Bind(ModelFrame frame) => frame.Responses.Count is >= 2 and <= MaxComponents
        ? new(
            new MultivariateNormalDistribution([.. frame.Responses.Select(response => response.Name)]),
            new(frame.Count, [.. frame.Responses.Select(response => ResponseChecks.Numbers(response, Name))]))
        : throw Refusal.Of(
            $"The {Name} family takes 2 to {MaxComponents} responses, as in cbind(y1, y2) ~ x, "
            + $"but the formula has {frame.Responses.Count}.");

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        var sum = 0.0;
        for (var k = 0; k < size; k++)
        {
            var z = Innovation(site, y, k);
            sum -= z * z / 2 + site.Eta[size + k] + Special.LogSqrtTwoPi;
        }

        return sum;
    }

    public override double RelativeLogDensity(in Site site, ReadOnlySpan<double> y) =>
        LogDensity(site, y) + TensorPrimitives.Sum(site.Eta.Slice(size, size));

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var count = score.Length;
        Span<double> change = stackalloc double[count];
        score.Clear();
        hessian.Clear();
        for (var k = 0; k < size; k++)
        {
            // Component k adds −z²/2 − log σ. "change" is the gradient of its z, and the last lines add z times z's Hessian.
            var (z, precision, scale) = (Innovation(site, y, k), Math.Exp(-site.Eta[size + k]), size + k);
            change.Clear();
            (change[k], change[scale]) = (-precision, -z);
            for (var l = 0; l < k; l++)
            {
                var slope = Slope(k, l);
                (change[l], change[slope]) = (site.Eta[slope] * precision, -(y[l] - site.Eta[l]) * precision);
                hessian[l * count + slope] -= z * precision;
                hessian[slope * count + l] -= z * precision;
            }

            for (var i = 0; i < count; i++)
            {
                score[i] -= z * change[i];
                for (var j = 0; j < count && change[i] != 0; j++)
                {
                    hessian[i * count + j] -= change[i] * change[j];
                }

                hessian[i * count + scale] += z * change[i];
                hessian[scale * count + i] += i == scale ? 0 : z * change[i];
            }

            score[scale]--;
        }
    }

    public override void Information(in Site site, Span<double> information)
    {
        // The Hessian is quadratic in the innovations, so its mean over these 2d points is its expectation.
        Span<double> y = stackalloc double[size], score = stackalloc double[Parameters.Count];
        var hessian = new double[information.Length];
        information.Clear();
        for (var point = 0; point < 2 * size; point++)
        {
            y.Clear();
            y[point / 2] = (point % 2 == 0 ? 1 : -1) * Math.Sqrt(size);
            FromInnovations(site, y);
            Derivatives(site, y, score, hessian);
            TensorPrimitives.MultiplyAdd(hessian, -0.5 / size, information, information);
        }
    }

    public override void Mean(in Site site, Span<double> mean) => site.Eta[..size].CopyTo(mean);

    public override void Sample(in Site site, Rng rng, Span<double> y)
    {
        foreach (ref var innovation in y)
        {
            innovation = rng.NextNormal();
        }

        FromInnovations(site, y);
    }

    public override void MoveResidual(in Site from, in Site to, Span<double> y)
    {
        for (var k = size - 1; k >= 0; k--)
        {
            y[k] = Innovation(from, y, k);
        }

        FromInnovations(to, y);
    }

    public override ResponseTail Tail(in Site site, ReadOnlySpan<double> y)
    {
        var squared = SquaredDistance(site, y);
        var tail = Reference.UpperP(squared, size, double.PositiveInfinity);
        return new(ResponseTail.UpperScore(tail, -squared / 2), ResponseTail.UpperScore(tail / 2, -squared / 2));
    }

    public override Fault AsFault(in Site site, ReadOnlySpan<double> y) =>
        Fault.Radial(Math.Sqrt(SquaredDistance(site, y)), size, TensorPrimitives.Sum(site.Eta.Slice(size, size)));

    public override void Start(IStartingValues start)
    {
        var rows = start.Response.Rows;
        var deviations = new double[size][];
        for (var k = 0; k < size; k++)
        {
            var y = start.Response.Column(k);
            var coefficients = new double[start.Basis(k).Columns];
            var scale = start.Regress(start.Basis(k), y, coefficients);
            start.Set(k, coefficients);
            deviations[k] = new double[rows];
            RowKernels.Residuals(start.Basis(k), y, coefficients, deviations[k]);

            // Regressing on the earlier deviations also catches rows that are odd only in how their components combine.
            var earlier = new Basis(new(rows, deviations[..k]), hasIntercept: false);
            if (k > 0 && earlier.Z.Columns == k)
            {
                var slopes = new double[k];
                scale = Math.Min(scale, start.Regress(earlier.Z, deviations[k], slopes));
                for (var l = 0; l < k; l++)
                {
                    start.SetConstant(Slope(k, l), TensorPrimitives.Dot<double>(earlier.CoefficientWeights(l), slopes));
                }
            }

            start.SetConstant(size + k, ResponseChecks.LogScale(scale, y, names[k]));
        }
    }

    /// <summary>The squared Mahalanobis distance.</summary>
    private double SquaredDistance(in Site site, ReadOnlySpan<double> y)
    {
        var sum = 0.0;
        for (var k = 0; k < size; k++)
        {
            var z = Innovation(site, y, k);
            sum += z * z;
        }

        return sum;
    }

    private int Slope(int k, int l) => 2 * size + k * (k - 1) / 2 + l;

    private double Innovation(in Site site, ReadOnlySpan<double> y, int k) =>
        (y[k] - ConditionalMean(site, y, k)) * Math.Exp(-site.Eta[size + k]);

    private double ConditionalMean(in Site site, ReadOnlySpan<double> y, int k)
    {
        var mean = site.Eta[k];
        for (var l = 0; l < k; l++)
        {
            mean += site.Eta[Slope(k, l)] * (y[l] - site.Eta[l]);
        }

        return mean;
    }

    private void FromInnovations(in Site site, Span<double> y)
    {
        for (var k = 0; k < size; k++)
        {
            y[k] = ConditionalMean(site, y, k) + y[k] * Math.Exp(site.Eta[size + k]);
        }
    }
}
