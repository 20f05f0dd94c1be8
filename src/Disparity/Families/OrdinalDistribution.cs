namespace Disparity;

/// <summary>
/// One of several ordered levels, with P(Y ≤ k) = F(ζₖ − x′β). The first predictor is x′β − ζ₀, and each other is
/// ζₖ − ζ₀, so that the mean has an intercept like that of any other model.
/// </summary>
internal sealed class OrdinalDistribution(IReadOnlyList<string> levels, ProbabilityLink link) : ResponseDistribution
{
    private const string Name = "ordinal";
    private const int MinLevels = 3;
    private const int MaxLevels = 50;

    private readonly int last = levels.Count - 1;

    public override IReadOnlyList<string> Levels => levels;

    public override IReadOnlyList<string> Thresholds { get; } = Cuts(levels);

    public override IReadOnlyList<Parameter> Parameters { get; } =
        [new(ParameterRole.Mean), .. Cuts(levels).Skip(1).Select(cut => new Parameter(ParameterRole.Constant, cut))];

    public override IReadOnlyList<bool> IsContinuous { get; } = [false];

    public override int MeanCount => levels.Count;

    public override bool HasSignedScores => true;

    public override bool UsesObservedInformation => true;

    public static BoundResponse Bind(ModelFrame frame, Link link)
    {
        var response = ResponseChecks.Single(frame, Name);
        var count = response.Values.Distinct().Count();
        if (count is < MinLevels or > MaxLevels)
        {
            var remedy = count > MaxLevels ? "Merge levels, or choose a family for numbers."
                : count == 2 ? "Choose the binomial family."
                : "A constant response cannot be fitted: check the data.";
            throw Refusal.Of(
                $"The {Name} family needs a response with {MinLevels} to {MaxLevels} levels, "
                + $"but '{response.Name}' has {count}. {remedy}");
        }

        if (!frame.Mean.HasIntercept)
        {
            throw Refusal.Of(
                $"The thresholds of an {Name} model are its intercepts. Remove the '0 +' or '- 1' from the formula.");
        }

        var (ordered, warnings) = LevelOrder.Apply(response, frame.Formula);
        var distribution = new OrdinalDistribution(ordered.Levels!, (ProbabilityLink)LinkFunction.Of(link));
        return new(distribution, Matrix.FromColumn(ordered.Values), Names: [ordered.Name]) { Warnings = warnings };
    }

    // The odds are those of being above any one level.
    public override string? RatioName(int predictor) => predictor == 0 && link == LinkFunction.Logit ? "odds ratio" : null;

    public override double LogDensity(in Site site, ReadOnlySpan<double> y)
    {
        // Crossed thresholds make some level's probability negative, though perhaps not this one's.
        for (var k = 1; k < last; k++)
        {
            if (!(site.Eta[k] > (k == 1 ? 0 : site.Eta[k - 1])))
            {
                return double.NegativeInfinity;
            }
        }

        return LogMass(site, (int)y[0]);
    }

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        var level = (int)y[0];
        var logMass = LogMass(site, level);
        var (upper, upperBend) = level < last ? Pull(Cut(site, level), logMass) : default;
        var (lower, lowerBend) = level > 0 ? Pull(Cut(site, level - 1), logMass) : default;
        score.Clear();
        hessian.Clear();
        score[0] = lower - upper;
        if (level > 0 && level < last)
        {
            score[level] = upper;
        }

        if (level > 1)
        {
            score[level - 1] = -lower;
        }

        AddProduct(hessian, level, level, upperBend - upper * upper);
        AddProduct(hessian, level - 1, level - 1, -lowerBend - lower * lower);
        AddProduct(hessian, level, level - 1, upper * lower);
        AddProduct(hessian, level - 1, level, upper * lower);
    }

    public override void Information(in Site site, Span<double> information)
    {
        information.Clear();
        for (var level = 0; level <= last; level++)
        {
            var logRoot = LogMass(site, level) / 2;
            var upper = level < last ? Math.Exp(link.LogSlope(Cut(site, level)) - logRoot) : 0;
            var lower = level > 0 ? Math.Exp(link.LogSlope(Cut(site, level - 1)) - logRoot) : 0;
            if (double.IsFinite(upper + lower))
            {
                AddProduct(information, level, level, upper * upper);
                AddProduct(information, level - 1, level - 1, lower * lower);
                AddProduct(information, level, level - 1, -upper * lower);
                AddProduct(information, level - 1, level, -upper * lower);
            }
        }
    }

    public override void Mean(in Site site, Span<double> mean)
    {
        for (var level = 0; level <= last; level++)
        {
            mean[level] = Math.Exp(LogMass(site, level));
        }
    }

    public override void Sample(in Site site, Rng rng, Span<double> y)
    {
        var latent = link.Forward(rng.NextDouble());
        var level = 0;
        while (level < last && latent > Cut(site, level))
        {
            level++;
        }

        y[0] = level;
    }

    /// <summary>By the order of the levels, so that a rare level in the middle is no outlier.</summary>
    public override ResponseTail Tail(in Site site, ReadOnlySpan<double> y)
    {
        var level = (int)y[0];
        var logMass = LogMass(site, level);
        var below = level > 0 ? Math.Exp(link.LogBelow(Cut(site, level - 1))) : 0;
        var above = level < last ? Math.Exp(link.LogAbove(Cut(site, level))) : 0;
        var beyond = Math.Min(below, above);
        var mass = Math.Exp(logMass);
        var size = ResponseTail.UpperScore(beyond + mass / 2, logMass);
        return new(above < below ? size : -size, Math.Max(0, ResponseTail.UpperScore(beyond + mass, logMass)));
    }

    public override double NormalScore(in Site site, ReadOnlySpan<double> y) => Tail(site, y).Score;

    public override Fault AsFault(in Site site, ReadOnlySpan<double> y) => Fault.Chosen(y[0], levels.Count);

    /// <summary>No slopes, and the thresholds that give each level its share of the rows.</summary>
    public override void Start(IStartingValues start)
    {
        // Half a row for each level keeps the thresholds apart where a sample lacks one.
        var counts = Enumerable.Repeat(0.5, levels.Count).ToArray();
        foreach (var level in start.Response.Column(0))
        {
            counts[(int)level]++;
        }

        double Threshold(int cut) => link.Forward(counts.Take(cut + 1).Sum() / counts.Sum());
        var offset = Enumerable.Range(0, start.Response.Rows).Average(row => start.SiteAt(row).Eta[0]);
        start.SetConstant(0, -Threshold(0) - offset);
        for (var cut = 1; cut < last; cut++)
        {
            start.SetConstant(cut, Threshold(cut) - Threshold(0));
        }
    }

    private static string[] Cuts(IReadOnlyList<string> levels) =>
        [.. levels.Zip(levels.Skip(1), (low, high) => $"{low}|{high}")];

    /// <summary>The latent error at which a level gives way to the next.</summary>
    private static double Cut(in Site site, int level) => (level == 0 ? 0 : site.Eta[level]) - site.Eta[0];

    private double LogMass(in Site site, int level)
    {
        if (level == 0 || level == last)
        {
            return level == 0 ? link.LogBelow(Cut(site, 0)) : link.LogAbove(Cut(site, last - 1));
        }

        // The difference is taken in the nearer tail, where it keeps its digits.
        var upper = Cut(site, level);
        var lower = Cut(site, level - 1);
        var larger = lower > 0 ? link.LogAbove(lower) : link.LogBelow(upper);
        var smaller = lower > 0 ? link.LogAbove(upper) : link.LogBelow(lower);
        return larger + Math.Log(Math.Max(0, -Special.ExpM1(smaller - larger)));
    }

    /// <summary>The latent density at a cut, and its derivative, each over the level's probability.</summary>
    private (double Density, double Bend) Pull(double cut, double logMass)
    {
        var density = Math.Exp(link.LogSlope(cut) - logMass);
        return (density, density * link.Tilt(cut));
    }

    /// <summary>Adds a multiple of the outer product of two cuts' gradients in the predictors.</summary>
    private void AddProduct(Span<double> matrix, int one, int other, double factor)
    {
        if (Math.Min(one, other) < 0 || Math.Max(one, other) >= last)
        {
            return;
        }

        matrix[0] += factor;
        matrix[one * last] -= one > 0 ? factor : 0;
        matrix[other] -= other > 0 ? factor : 0;
        matrix[one * last + other] += one > 0 && other > 0 ? factor : 0;
    }
}
