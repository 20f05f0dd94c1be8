namespace Disparity;

/// <summary>Normal errors around a user's mean function. The predictors are its parameters, then the log scale.</summary>
internal sealed class NonlinearDistribution(ParametricFunction mean)
    : UnivariateDistribution(Support.Real, [.. mean.Parameters, new(ParameterRole.Scale)])
{
    private static GaussianDistribution Normal => GaussianDistribution.Instance;

    public override bool WeightsArePrecisions => true;

    public override bool HasExchangeableResiduals => true;

    public override bool HasNormalErrors => true;

    public override ParametricFunction Curve => mean;

    public static BoundResponse Bind(ModelFrame frame, ParametricFunction mean)
    {
        const string Name = "nonlinear";
        return new(new NonlinearDistribution(mean), Matrix.FromColumn(ResponseChecks.Numbers(ResponseChecks.Single(frame, Name), Name)));
    }

    public override double LogDensity(in Site site, ReadOnlySpan<double> y) => Normal.LogDensity(new([Mean(site), site.Eta[^1]]), y);

    public override void LogDensities(in Site site, ReadOnlySpan<double> nodes, ReadOnlySpan<double> mass, Span<double> result) =>
        Normal.LogDensities(new([Mean(site), site.Eta[^1]]), nodes, mass, result);

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        Span<double> first = stackalloc double[2], second = stackalloc double[4];
        Normal.Derivatives(new([Mean(site), site.Eta[^1]]), y, first, second);
        ThroughMean(site, first, second, score, hessian);
    }

    public override void Chain(
        in Site site,
        ReadOnlySpan<double> nodes,
        ReadOnlySpan<double> slope,
        ReadOnlySpan<double> curvature,
        Span<double> gradient,
        Span<double> hessian)
    {
        Span<double> first = stackalloc double[2], second = stackalloc double[4];
        Normal.Chain(new([Mean(site), site.Eta[^1]]), nodes, slope, curvature, first, second);
        ThroughMean(site, first, second, gradient, hessian);
    }

    public override void Information(in Site site, Span<double> information) =>
        ThroughMean(site, [0, 0], [1 / Variance(site), 0, 0, 2], stackalloc double[site.Eta.Length], information);

    public override double Mean(in Site site) => mean.Value(0, site.Inputs, site.Eta);

    public override double Variance(in Site site) => Math.Exp(2 * site.Eta[^1]);

    public override double Cdf(in Site site, double y) => Normal.Cdf(new([Mean(site), site.Eta[^1]]), y);

    public override double Survival(in Site site, double y) => Normal.Survival(new([Mean(site), site.Eta[^1]]), y);

    public override double Quantile(in Site site, double probability) => Normal.Quantile(new([Mean(site), site.Eta[^1]]), probability);

    public override void MoveResidual(in Site from, in Site to, Span<double> y) =>
        Normal.MoveResidual(new([Mean(from), from.Eta[^1]]), new([Mean(to), to.Eta[^1]]), y);

    public override void Start(IStartingValues start)
    {
        mean.Start(start);
        for (var row = 0; row < start.Response.Rows; row++)
        {
            if (Mean(start.SiteAt(row)) is var fitted && !double.IsFinite(fitted))
            {
                throw Refusal.Of(
                    $"Your mean function is {fitted} in row {start.RowLabel(row)} at the starting values. "
                    + $"Choose others, or correct the function.");
            }
        }

        // Outliers can send least squares off to infinity, so either kind of descent stands in for the other.
        var (theta, scale, trouble) = new CurveDescent(mean, start, start.IsRobust).Run();
        if (trouble is not null)
        {
            var other = new CurveDescent(mean, start, !start.IsRobust).Run();
            (theta, scale, _) = other.Trouble is null ? other : throw Refusal.Of($"{trouble}");
        }

        for (var k = 0; k < theta.Length; k++)
        {
            start.SetConstant(k, theta[k]);
        }

        start.SetConstant(mean.Count, ResponseChecks.LogScaleOrExact(scale, Statistics.Mad(start.Response.Column(0), 0)));
    }

    /// <summary>The chain rule from the normal's mean and log scale to the user's parameters and the log scale.</summary>
    private void ThroughMean(in Site site, ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> gradient, Span<double> hessian)
    {
        var (count, stride) = (mean.Count, mean.Count + 1);
        mean.Gradient(0, site.Inputs, site.Eta, gradient);
        hessian.Clear();
        if (first[0] != 0)
        {
            mean.Hessian(0, site.Inputs, site.Eta, hessian, stride);
        }

        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < count; j++)
            {
                hessian[i * stride + j] = first[0] * hessian[i * stride + j] + second[0] * gradient[i] * gradient[j];
            }

            hessian[i * stride + count] = hessian[count * stride + i] = second[1] * gradient[i];
        }

        Spans.Multiply(gradient, first[0], gradient);
        (gradient[count], hessian[^1]) = (first[1], second[3]);
    }
}
