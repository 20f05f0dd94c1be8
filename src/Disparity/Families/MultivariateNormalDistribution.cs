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
        LogDensity(site, y) + Spans.Sum(site.Eta.Slice(size, size));

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var count = score.Length;
        Span<double> change = stackalloc double[2 * size];
        Span<int> places = stackalloc int[2 * size];
        score.Clear();
        hessian.Clear();
        for (var k = 0; k < size; k++)
        {
            // Component k adds −z²/2 − log σ. "change" holds the entries of z's gradient that are not zero.
            var scale = size + k;
            var precision = Math.Exp(-site.Eta[scale]);
            var z = (y[k] - ConditionalMean(site, y, k)) * precision;
            for (var l = 0; l < k; l++)
            {
                var slope = Slope(k, l);
                places[2 * l] = l;
                change[2 * l] = site.Eta[slope] * precision;
                places[2 * l + 1] = slope;
                change[2 * l + 1] = -(y[l] - site.Eta[l]) * precision;
                hessian[l * count + slope] -= z * precision;
                hessian[slope * count + l] -= z * precision;
            }

            places[2 * k] = k;
            change[2 * k] = -precision;
            for (var i = 0; i <= 2 * k; i++)
            {
                score[places[i]] -= z * change[i];
                hessian[places[i] * count + scale] = hessian[scale * count + places[i]] = 2 * z * change[i];
                for (var j = 0; j <= 2 * k; j++)
                {
                    hessian[places[i] * count + places[j]] -= change[i] * change[j];
                }
            }

            score[scale] = z * z - 1;
            hessian[scale * count + scale] = -2 * z * z;
        }
    }

    /// <summary>The precision matrix for the means, 2 for each log scale, and a regression's information for its slopes.</summary>
    public override void Information(in Site site, Span<double> information)
    {
        var count = Parameters.Count;
        Span<double> covariance = stackalloc double[size * size];
        information.Clear();
        for (var k = 0; k < size; k++)
        {
            var precision = Math.Exp(-2 * site.Eta[size + k]);
            information[(size + k) * (count + 1)] = 2;
            for (var l = 0; l <= k; l++)
            {
                var entry = l == k ? 1 / precision : 0;
                for (var m = 0; m < k; m++)
                {
                    entry += site.Eta[Slope(k, m)] * covariance[m * size + l];
                }

                covariance[k * size + l] = covariance[l * size + k] = entry;
                for (var m = 0; m <= k; m++)
                {
                    information[l * count + m] +=
                        precision * (l == k ? -1 : site.Eta[Slope(k, l)]) * (m == k ? -1 : site.Eta[Slope(k, m)]);
                    if (l < k && m < k)
                    {
                        information[Slope(k, l) * count + Slope(k, m)] = precision * covariance[l * size + m];
                    }
                }
            }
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

    public override IMargin Margin(int component) => new Component(this, component);

    public override Fault AsFault(in Site site, ReadOnlySpan<double> y)
    {
        var innovations = new double[size];
        for (var k = 0; k < size; k++)
        {
            innovations[k] = Innovation(site, y, k);
        }

        return Fault.OfVector(innovations, Spans.Sum(site.Eta.Slice(size, size)));
    }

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
                    start.SetConstant(Slope(k, l), Spans.Dot(earlier.CoefficientWeights(l), slopes));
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

    /// <summary>Overwrites how much each innovation, at a scale of 1, adds to the deviation of one component.</summary>
    private void Loadings(in Site site, int component, Span<double> loadings)
    {
        loadings.Clear();
        loadings[component] = 1;
        for (var k = component; k > 0; k--)
        {
            for (var l = 0; l < k; l++)
            {
                loadings[l] += loadings[k] * site.Eta[Slope(k, l)];
            }
        }
    }

    private sealed class Component(MultivariateNormalDistribution whole, int index) : IMargin
    {
        public Support Support => Support.Real;

        public double Mean(in Site site) => site.Eta[index];

        public double Variance(in Site site)
        {
            Span<double> loadings = stackalloc double[index + 1];
            whole.Loadings(site, index, loadings);
            var sum = 0.0;
            for (var k = 0; k <= index; k++)
            {
                sum += loadings[k] * loadings[k] * Math.Exp(2 * site.Eta[whole.size + k]);
            }

            return sum;
        }

        public double AtMost(in Site site, double y) => Special.NormalCdf((y - Mean(site)) / Math.Sqrt(Variance(site)));
    }
}
