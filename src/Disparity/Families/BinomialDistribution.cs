using MathNet.Numerics;

namespace Disparity;

/// <summary>The number of successes in <see cref="Site.Trials"/>, with a logit or probit link.</summary>
internal sealed partial class BinomialDistribution(Link link) : UnivariateDistribution(Support.Successes, new Parameter(ParameterRole.Mean))
{
    private const string Name = "binomial";

    private readonly bool isLogit = link == Disparity.Link.Logit;

    public override LinkFunction Link => isLogit ? LinkFunction.Logit : LinkFunction.Probit;

    public override UnivariateDistribution Overdispersed => new BetaBinomialDistribution(Link);

    public static BoundResponse Bind(ModelFrame frame, Link? link, Trials? given)
    {
        var distribution = new BinomialDistribution(link ?? Disparity.Link.Logit);
        var response = frame.Responses[0];
        if (frame.Responses.Count > 2 || (frame.Responses.Count == 2 && given is not null))
        {
            throw Refusal.Of(
                $"A binomial response is either cbind(successes, failures), or the successes with the trials option. Give one of the two.");
        }

        // As in R, the weights of proportions are their totals.
        var totals = frame.Trials ?? (given is null && BinomialCounts.AreProportions(response) ? frame.Weights : null);
        if (frame.Responses.Count == 1 && given is null && totals is null)
        {
            return new(distribution, Matrix.FromColumn(Binary(frame, response)));
        }

        totals ??= [.. Enumerable.Repeat<double>(given?.Count ?? 1, frame.Count)];
        var (successes, trials) = frame.Responses.Count == 2
            ? BinomialCounts.OfPair(frame)
            : (BinomialCounts.Successes(frame, response, totals), totals);
        for (var row = 0; row < trials.Length; row++)
        {
            if (!double.IsInteger(trials[row]) || trials[row] < Math.Max(1, successes[row]))
            {
                throw Refusal.Of(
                    $"Row {frame.RowLabel(row)} has {successes[row]} successes ('{response.Name}') in {trials[row]} trials. "
                    + $"Trials must be a whole number, at least 1 and no fewer than the successes: correct or drop the row.");
            }
        }

        return new(distribution, Matrix.FromColumn(successes), trials, [response.Name]);
    }

    /// <summary>The probability of a success.</summary>
    public double Probability(double eta) => Link.Inverse(eta);

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        var (eta, successes, failures) = (site.Eta[0], y[0], site.Trials - y[0]);
        if (successes < 0 || failures < 0)
        {
            return double.NegativeInfinity;
        }

        var ways = successes == 0 || failures == 0
            ? 0
            : Special.LogFactorial(site.Trials) - Special.LogFactorial(successes) - Special.LogFactorial(failures);
        return ways + (successes > 0 ? successes * LogProbability(eta) : 0) + (failures > 0 ? failures * LogProbability(-eta) : 0);
    }

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var (eta, successes, failures) = (site.Eta[0], y[0], site.Trials - y[0]);
        var (up, down) = Hazards(eta);
        score[0] = successes * up - failures * down;
        hessian[0] = isLogit ? -site.Trials * up * down : -successes * up * (up + eta) - failures * down * (down - eta);
    }

    public override void Information(in Site site, Span<double> information)
    {
        var (up, down) = Hazards(site.Eta[0]);
        information[0] = site.Trials * up * down;
    }

    public override double Mean(in Site site) => site.Trials * Probability(site.Eta[0]);

    public override double Variance(in Site site) => Mean(site) * Probability(-site.Eta[0]);

    public override double Cdf(in Site site, double y) => AtLeast(site.Trials - Math.Floor(y), site.Trials, -site.Eta[0]);

    public override double Survival(in Site site, double y) => AtLeast(Math.Floor(y) + 1, site.Trials, site.Eta[0]);

    public override double Sample(in Site site, Rng rng) => site.Trials <= 64
        ? MathNet.Numerics.Distributions.Binomial.Sample(rng, Probability(site.Eta[0]), (int)site.Trials)
        : base.Sample(site, rng);

    public override double NormalScore(in Site site, ReadOnlySpan<double> y)
    {
        var successes = y[0];
        var trials = site.Trials;
        var failures = trials - successes;
        var p = Probability(site.Eta[0]);
        var q = Probability(-site.Eta[0]);
        if (successes == 0 || failures == 0)
        {
            return successes == 0 ? Saddlepoint.AtEdge(trials * Math.Log(q)) : -Saddlepoint.AtEdge(trials * Math.Log(p));
        }

        var halfDeviance = successes * Math.Log(successes / (trials * p)) + failures * Math.Log(failures / (trials * q));
        return Saddlepoint.OnLattice(halfDeviance, successes * q, failures * p, successes * failures / trials);
    }

    protected override bool IsNearlyNormal(in Site site) => Variance(site) > NearlyNormal;

    /// <summary>A two-valued response as 0 and 1. As in R, the first level is the failure.</summary>
    private static double[] Binary(ModelFrame frame, Variable response)
    {
        if (response.Levels is null)
        {
            ResponseChecks.Require(
                frame,
                response,
                Name,
                value => value is 0 or 1,
                "responses of 0 or 1",
                "For counts or proportions of successes, give the trials option or write cbind(successes, failures).");
        }
        else if (response.Levels.Count != 2)
        {
            throw Refusal.Of(
                $"The binomial family needs a response with two levels, but '{response.Name}' has {response.Levels.Count}. "
                + $"{(response.Levels.Count > 2 ? "Choose the multinomial family." : "A constant response cannot be fitted: check the data.")}");
        }

        return response.Values;
    }

    private double AtLeast(double successes, double trials, double eta) =>
        successes <= 0 ? 1 : successes > trials ? 0 : SpecialFunctions.BetaRegularized(successes, trials - successes + 1, Probability(eta));

    private double LogProbability(double eta) => isLogit ? -Special.Softplus(-eta) : Special.LogNormalCdf(eta);

    /// <summary>The derivatives of log p and of −log(1 − p), each without cancellation.</summary>
    private (double Up, double Down) Hazards(double eta)
    {
        if (isLogit)
        {
            var odds = Math.Exp(-Math.Abs(eta));
            var larger = 1 / (1 + odds);
            return eta > 0 ? (odds * larger, larger) : (larger, odds * larger);
        }

        var logDensity = -eta * eta / 2 - Special.LogSqrtTwoPi;
        return (Math.Exp(logDensity - Special.LogNormalCdf(eta)), Math.Exp(logDensity - Special.LogNormalCdf(-eta)));
    }
}
