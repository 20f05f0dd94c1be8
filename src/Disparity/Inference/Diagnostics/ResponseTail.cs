namespace Disparity;

/// <summary>How far one response lies in the tail of its fitted distribution, as normal scores.</summary>
/// <param name="Score">The residual for plots: standard normal under the model, as nearly as a discrete response allows.</param>
/// <param name="Evidence">
/// The size of the score for tests. For a discrete response it counts the observed value in the tail, so it is smaller.
/// </param>
internal readonly record struct ResponseTail(double Score, double Evidence)
{
    public static ResponseTail Of(ResponseDistribution distribution, in Site site, ReadOnlySpan<double> y) => distribution switch
    {
        GaussianDistribution => Continuous((y[0] - site.Eta[0]) * Math.Exp(-site.Eta[1])),
        NonlinearDistribution nonlinear => Continuous((y[0] - nonlinear.Mean(site)) * Math.Exp(-site.Eta[^1])),
        UnivariateDistribution ordered => Ordered(ordered, site, y),
        MultinomialDistribution categorical => Categorical(categorical, site, y),
        JointDistribution joint => Joint(joint, site, y),
        _ => Vector(distribution, site, y),
    };

    private static ResponseTail Continuous(double score) => new(score, Math.Abs(score));

    private static ResponseTail Ordered(UnivariateDistribution distribution, in Site site, ReadOnlySpan<double> y)
    {
        var logDensity = distribution.LogDensity(site, y);
        var above = Tails.Above(distribution, site, y[0]);
        var isHigh = above < 0.5;
        var exclusive = isHigh ? above : Tails.AtMost(distribution, site, distribution.IsContinuous[0] ? y[0] : y[0] - 1);
        var inclusive = distribution.IsContinuous[0] ? exclusive
            : isHigh ? Tails.Above(distribution, site, y[0] - 1)
            : Tails.AtMost(distribution, site, y[0]);
        return new((isHigh ? 1 : -1) * UpperScore((exclusive + inclusive) / 2, logDensity), Math.Max(0, UpperScore(inclusive, logDensity)));
    }

    /// <summary>The tail of a level is the chance of one that is no more likely.</summary>
    private static ResponseTail Categorical(MultinomialDistribution distribution, in Site site, ReadOnlySpan<double> y)
    {
        var probabilities = new double[distribution.MeanCount];
        distribution.Mean(site, probabilities);
        var (mass, logDensity) = (probabilities[(int)y[0]], distribution.LogDensity(site, y));
        var tail = Math.Min(1, probabilities.Where(other => other <= mass).Sum());
        return new(UpperScore(tail - mass / 2, logDensity), UpperScore(tail / 2, logDensity));
    }

    /// <summary>The farther of the discrete part and the normal part given it, with its tail doubled for having had the choice.</summary>
    private static ResponseTail Joint(JointDistribution distribution, in Site site, ReadOnlySpan<double> y)
    {
        var discrete = Ordered(distribution.Discrete, site, y[..1]);
        var normal = Continuous((y[1] - site.Eta[1] - site.Eta[2] * y[0]) * Math.Exp(-site.Eta[3]));
        var farther = discrete.Evidence > normal.Evidence ? discrete : normal;
        var tail = Special.NormalCdf(-farther.Evidence);
        return farther with { Evidence = UpperScore(2 * tail * (1 - tail), -farther.Evidence * farther.Evidence / 2) };
    }

    /// <summary>The score statistic for the means, which for a multivariate normal is the squared Mahalanobis distance.</summary>
    private static ResponseTail Vector(ResponseDistribution distribution, in Site site, ReadOnlySpan<double> y)
    {
        var size = site.Eta.Length;
        double[] score = new double[size], information = new double[size * size];
        distribution.Derivatives(site, y, score, information);
        distribution.Information(site, information);
        var means = Enumerable.Range(0, size).Where(k => distribution.Parameters[k].Role == ParameterRole.Mean).ToArray();
        var block = means.SelectMany(_ => means, (k, l) => information[k * size + l]).ToArray();
        if (means.Length == 0 || !Cholesky.TryFactor(block, means.Length))
        {
            return new(double.NaN, double.NaN);
        }

        var solved = Gather.Rows(score, means);
        Cholesky.Solve(block, solved);
        var statistic = means.Select((k, j) => score[k] * solved[j]).Sum();
        var tail = Reference.UpperP(statistic, means.Length, double.PositiveInfinity);
        return new(UpperScore(tail, -statistic / 2), UpperScore(tail / 2, -statistic / 2));
    }

    /// <summary>The normal score with this upper tail. Where the tail underflows, the log density still orders the rows.</summary>
    private static double UpperScore(double tail, double logDensity) =>
        tail > 1e-300 ? -Special.NormalQuantile(Math.Min(tail, 1 - 1e-16)) : Math.Sqrt(Math.Max(-2 * logDensity, 37 * 37));
}
