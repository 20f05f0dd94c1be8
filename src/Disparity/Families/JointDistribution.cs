namespace Disparity;

/// <summary>
/// A discrete response d (logistic if two-valued, else Poisson), and given it a normal response whose mean is linear in
/// the covariates and in d. The predictors are that of d, the normal mean at d = 0, its slope in d, and its log scale.
/// </summary>
internal sealed class JointDistribution(UnivariateDistribution discrete, string discreteName, string continuousName) : ResponseDistribution
{
    private const string Name = "joint";

    private static GaussianDistribution Normal => GaussianDistribution.Instance;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        new(ParameterRole.Mean, discreteName),
        new(ParameterRole.Mean, continuousName),
        new(ParameterRole.Constant, $"{continuousName}~{discreteName}"),
        new(ParameterRole.Scale, continuousName),
    ];

    public override IReadOnlyList<bool> IsContinuous { get; } = [false, true];

    public static BoundResponse Bind(ModelFrame frame)
    {
        const string Remedy = "Write cbind(discrete, continuous) ~ ..., with a two-valued response or a count first.";
        if (frame.Responses is not [var first, var second] || first.Levels?.Count > 2)
        {
            throw Refusal.Of($"The joint family takes a discrete and a continuous response. {Remedy}");
        }

        var counts = first.Levels is null ? ResponseChecks.Counts(frame, first, Name, Remedy) : first.Values;
        var distribution = new JointDistribution(
            counts.Max() <= 1 ? new BinomialDistribution(Disparity.Link.Logit) : PoissonDistribution.Instance, first.Name, second.Name);
        return new(distribution, new(frame.Count, [counts, ResponseChecks.Numbers(second, Name)]));
    }

    public override double LogDensity(in Site site, ReadOnlySpan<double> y) =>
        discrete.LogDensity(site, y) + Normal.LogDensity(new([Center(site, y[0]), site.Eta[3]]), y[1..]);

    public override double RelativeLogDensity(in Site site, ReadOnlySpan<double> y) => LogDensity(site, y) + site.Eta[3];

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        Span<double> first = stackalloc double[2], second = stackalloc double[4];
        hessian.Clear();
        discrete.Derivatives(site, y, score, hessian);
        Normal.Derivatives(new([Center(site, y[0]), site.Eta[3]]), y[1..], first, second);

        // The mean and its slope in d both act through the normal's first predictor.
        ReadOnlySpan<double> factors = [1, y[0], 1];
        for (var i = 0; i < 3; i++)
        {
            score[1 + i] = factors[i] * first[i / 2];
            for (var j = 0; j < 3; j++)
            {
                hessian[4 * (1 + i) + 1 + j] = factors[i] * factors[j] * second[2 * (i / 2) + j / 2];
            }
        }
    }

    public override void Information(in Site site, Span<double> information)
    {
        var (mean, precision) = (discrete.Mean(site), Math.Exp(-2 * site.Eta[3]));
        information.Clear();
        discrete.Information(site, information);
        (information[5], information[10], information[15]) = (precision, (discrete.Variance(site) + mean * mean) * precision, 2);
        information[6] = information[9] = mean * precision;
    }

    public override void Mean(in Site site, Span<double> mean) => (mean[0], mean[1]) = (discrete.Mean(site), Center(site, discrete.Mean(site)));

    public override void Sample(in Site site, Rng rng, Span<double> y)
    {
        y[0] = discrete.Sample(site, rng);
        y[1] = Center(site, y[0]) + Math.Exp(site.Eta[3]) * rng.NextNormal();
    }

    public override bool IsProbability(int mean) => mean == 0 && discrete.IsProbability(0);

    public override IMargin Margin(int component) => component == 0 ? discrete : new Measurement(discrete);

    /// <summary>The farther of the discrete part and the normal part given it, with its tail doubled for the choice.</summary>
    public override ResponseTail Tail(in Site site, ReadOnlySpan<double> y)
    {
        var first = discrete.Tail(site, y[..1]);
        var second = ResponseTail.Normal(Residual(site, y));
        var farther = first.Evidence > second.Evidence ? first : second;
        var tail = Special.NormalCdf(-farther.Evidence);
        var logDensity = -farther.Evidence * farther.Evidence / 2;
        return farther with { Evidence = ResponseTail.UpperScore(2 * tail * (1 - tail), logDensity) };
    }

    /// <summary>The fault lies in the farther part, and the other follows the model.</summary>
    public override Fault AsFault(in Site site, ReadOnlySpan<double> y)
    {
        var residual = Residual(site, y);
        if (Math.Abs(residual) > Math.Abs(discrete.NormalScore(site, y[..1])))
        {
            return Fault.Measured(residual, discrete.LogDensity(site, y) - site.Eta[3]);
        }

        var normal = -residual * residual / 2 - Special.LogSqrtTwoPi - site.Eta[3];
        return discrete.AsFault(site, y[..1]) with { LogJacobian = normal };
    }

    public override void Start(IStartingValues start)
    {
        discrete.Start(start);
        var z = start.Basis(1);
        var y = start.Response.Column(1);
        var basis = new Basis(new(z.Rows, [.. z.AllColumns, start.Response.Column(0)]), hasIntercept: false);
        if (basis.Z.Columns <= z.Columns)
        {
            throw Refusal.Of(
                $"'{discreteName}' is constant or follows from the covariates, "
                + $"so its effect on '{continuousName}' cannot be told from theirs. Fit '{continuousName}' alone.");
        }

        var coefficients = new double[basis.Z.Columns];
        var scale = start.Regress(basis.Z, y, coefficients);
        double OfColumn(int column) => Spans.Dot(basis.CoefficientWeights(column), coefficients);
        start.Set(1, [.. Enumerable.Range(0, z.Columns).Select(OfColumn)]);
        start.SetConstant(2, OfColumn(z.Columns));
        start.SetConstant(3, ResponseChecks.LogScale(scale, y, continuousName));
    }

    private static double Residual(in Site site, ReadOnlySpan<double> y) =>
        (y[1] - Center(site, y[0])) * Math.Exp(-site.Eta[3]);

    private static double Center(in Site site, double d) => site.Eta[1] + site.Eta[2] * d;

    /// <summary>The continuous response on its own: a mixture of normals over the discrete one.</summary>
    private sealed class Measurement(UnivariateDistribution discrete) : IMargin
    {
        // The counts are summed this many standard deviations each way, in at most about so many strides.
        private const double Reach = 6;
        private const double Strides = 100;

        public Support Support => Support.Real;

        public double Mean(in Site site) => Center(site, discrete.Mean(site));

        public double Variance(in Site site) => Math.Exp(2 * site.Eta[3]) + site.Eta[2] * site.Eta[2] * discrete.Variance(site);

        public double AtMost(in Site site, double y)
        {
            var reach = Reach * Math.Sqrt(discrete.Variance(site) + 1);
            var first = Math.Max(0, Math.Floor(discrete.Mean(site) - reach));
            var last = Math.Min(discrete.Support.Most(site), discrete.Mean(site) + reach);
            var stride = Math.Max(1, Math.Ceiling((last - first) / Strides));
            var total = 0.0;
            var below = 0.0;
            for (var i = 0; i <= Strides && first + i * stride <= last; i++)
            {
                var mass = Math.Exp(discrete.LogDensity(site, [first + i * stride]));
                total += mass;
                below += mass * Special.NormalCdf(Residual(site, [first + i * stride, y]));
            }

            return below / total;
        }
    }
}
