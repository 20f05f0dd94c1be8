using System.Globalization;

namespace Disparity;

/// <summary>One of several levels, with a predictor for the log odds of each against the first.</summary>
internal sealed class MultinomialDistribution(IReadOnlyList<string> levels) : ResponseDistribution
{
    private const int MaxLevels = 50;

    public override IReadOnlyList<string> Levels => levels;

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. levels.Skip(1).Select(level => new Parameter(ParameterRole.Mean, level))];

    public override IReadOnlyList<bool> IsContinuous { get; } = [false];

    public override int MeanCount => levels.Count;

    public static BoundResponse Bind(ModelFrame frame)
    {
        var response = ResponseChecks.Single(frame, "multinomial");
        var values = response.Values.Distinct().Order().ToArray();
        if (values.Length is < 2 or > MaxLevels)
        {
            throw Refusal.Of(
                $"The multinomial family needs a response with 2 to {MaxLevels} levels, but '{response.Name}' has {values.Length}. "
                + $"{(values.Length < 2 ? "A constant response cannot be fitted: check the data." : "Merge levels, or choose a family for numbers.")}");
        }

        string[] levels = [.. values.Select(value => response.Levels?[(int)value] ?? value.ToString(CultureInfo.InvariantCulture))];
        return new(
            new MultinomialDistribution(levels),
            Matrix.FromColumn([.. response.Values.Select(value => (double)Array.BinarySearch(values, value))]));
    }

    // The odds are those of a level against the first.
    public override string RatioName(int predictor) => "odds ratio";

    public override double LogDensity(in Site site, ReadOnlySpan<double> y) => (y[0] == 0 ? 0 : site.Eta[(int)y[0] - 1]) - LogNormalizer(site);

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var normalizer = LogNormalizer(site);
        for (var k = 0; k < score.Length; k++)
        {
            score[k] = -Math.Exp(site.Eta[k] - normalizer);
        }

        for (var i = 0; i < hessian.Length; i++)
        {
            var (k, l) = Math.DivRem(i, score.Length);
            hessian[i] = score[k] * (score[l] + (k == l ? 1 : 0));
        }

        if (y[0] > 0)
        {
            score[(int)y[0] - 1]++;
        }
    }

    public override void Information(in Site site, Span<double> information)
    {
        Derivatives(site, [0], stackalloc double[site.Eta.Length], information);
        Spans.Negate(information, information);
    }

    public override void Mean(in Site site, Span<double> mean)
    {
        for (var level = 0; level < levels.Count; level++)
        {
            mean[level] = Math.Exp(LogDensity(site, [level]));
        }
    }

    public override void Sample(in Site site, Rng rng, Span<double> y)
    {
        var remaining = rng.NextDouble();
        for (y[0] = 0; y[0] < levels.Count - 1; y[0]++)
        {
            if ((remaining -= Math.Exp(LogDensity(site, y))) < 0)
            {
                return;
            }
        }
    }

    public override ResponseTail Tail(in Site site, ReadOnlySpan<double> y)
    {
        Span<double> probabilities = stackalloc double[levels.Count];
        Mean(site, probabilities);
        return ResponseTail.Categorical(probabilities, (int)y[0], LogDensity(site, y));
    }

    public override Fault AsFault(in Site site, ReadOnlySpan<double> y) => Fault.Chosen(y[0], levels.Count);

    private static double LogNormalizer(in Site site)
    {
        var largest = Math.Max(0, Spans.Max(site.Eta));
        var sum = Math.Exp(-largest);
        foreach (var eta in site.Eta)
        {
            sum += Math.Exp(eta - largest);
        }

        return largest + Math.Log(sum);
    }
}
