namespace Disparity;

/// <summary>
/// Lets overdispersion and extra zeros explain the rows before any is called an outlier. The rows are judged in a wider model,
/// whose roots compete with the family's own.
/// </summary>
/// <param name="search">The search in the family's own model.</param>
internal sealed class WiderReadings(RootSearch search)
{
    /// <summary>
    /// Faults are a minority. Extra zeros are structure from this share of the rows on, and also wherever the model itself
    /// accounts for this share of the zeros, since the extra ones then cannot be told from its own.
    /// </summary>
    public const double StructuralShare = 0.25;

    // As a share of the rows that are not zero: discounting so many is in itself a reason to try a wider model.
    private const double ManyRows = 0.12;

    // In standard errors: the excess of variance, or of zeros, that makes a wider model worth fitting.
    private const double WorthTrying = 1.5;

    // A measurement has at least this many distinct values. With fewer it is a rating, and zero only one of its steps.
    private const int ManyValues = 10;

    // From this share of the rows on, zeros are a spike if the other values reach down to them: if a tenth of those lie
    // within this share of their median size.
    private const double LeastSpike = 0.1;
    private const double NearZero = 0.5;

    // So few discounted counts are no share of anything, and a count this many times the largest kept one stands apart.
    private const int FewEvents = 5;
    private const double Gap = 5;

    // A median of the counts that are not zero. Below it, extra zeros cannot be told from the low effects of small levels.
    private const double RareCount = 3;

    // The σ that an overdispersed model starts from.
    private const double FirstScale = 0.5;

    private readonly Model model = search.Equations.Model;
    private readonly double[] y = search.Equations.Model.Response.Column(0);

    /// <summary>The roots of the wider model that measurements and amounts need whatever their own say; null if none.</summary>
    public static List<Root>? Required(RootSearch search) =>
        RequiredWidening(search.Equations.Model) is { } widening ? new WiderReadings(search).FromNonzero(widening) : null;

    /// <summary>The roots of the wider models that a finished search among counts gives reason to try.</summary>
    public static List<Root> Explore(RootSearch search) => new WiderReadings(search).OfCounts();

    private static Widening? RequiredWidening(Model model)
    {
        if (!CanWiden(model) || model.Frame.Absorbed is not null
            || !(model.Distribution.IsQuasi || model.Distribution.IsContinuous[0]))
        {
            return null;
        }

        var y = model.Response.Column(0);
        var zeros = y.AsSpan().Count(0.0);
        if (y.Length - zeros < model.Dimension + 2)
        {
            return null;
        }

        if (model.Distribution.IsQuasi)
        {
            return new(true, zeros > 0);
        }

        if (!IsSpike(y, zeros))
        {
            return null;
        }

        // Amounts that are often zero are mostly skewed too, and a Gamma distribution takes their long tail for what it is.
        return new(model.Mean.Offset is null && !y.Any(value => value < 0), true);
    }

    /// <summary>
    /// Whether a root of counts that are mostly zero discounts much of the rest, with no gap before what it discounts. Faults
    /// are a minority among the rows that carry the information too, and such a root would describe only the zeros.
    /// </summary>
    public static bool DropsTheEvents(Root root)
    {
        var model = root.Equations.Model;
        var y = model.Response.Column(0);
        if (model.Distribution is not UnivariateDistribution { Support.IsContinuous: false } || model.HasOneOutcome
            || 2 * y.AsSpan().Count(0.0) < y.Length)
        {
            return false;
        }

        var events = y.Index().Where(row => row.Item > 0).ToLookup(row => root.Weights[row.Index] < 0.5, row => row.Item);
        return events[true].Count() > Math.Max(FewEvents, StructuralShare * events.Sum(group => group.Count()))
            && events[true].Min() < Gap * events[false].Append(1).Max();
    }

    private List<Root> OfCounts()
    {
        // Counts that have their extra zeros already can still be overdispersed.
        var hasZeros = model.Predictors[^1].Parameter.Role == ParameterRole.Zeros;
        if (!(CanWiden(model) || hasZeros) || model.Distribution.IsContinuous[0] || model.HasOneOutcome
            || model.Rows < model.Dimension + 3)
        {
            return [];
        }

        var distribution = (UnivariateDistribution)model.Distribution;
        var best = search.Best;
        var leader = best;
        var found = new List<Root>();

        // A root that discounts many rows fits the rest too well to show what is wrong.
        var zeros = y.AsSpan().Count(0.0);
        var discounts = y.Length - best.Weights.Sum() > ManyRows * (y.Length - zeros);
        if (distribution.Overdispersed is not null && (discounts || SeemsOverdispersed(best)))
        {
            var roots = Explore(new Widening(true, false), [best.State, .. search.Starts.Take(1)]);
            leader = Root.Likeliest([.. roots, best])!;
            found.AddRange(roots);
        }

        var mayHaveExtra = !hasZeros && (HasExcessZeros(leader) || (discounts && zeros > StructuralShare * y.Length));
        if (!mayHaveExtra || y.Length - zeros < model.Dimension + 3 || (model.Frame.Absorbed is not null && AreRare(y)))
        {
            return found;
        }

        foreach (var overdispersed in distribution.Overdispersed is null ? [false] : (bool[])[false, true])
        {
            var roots = FromNonzero(new(overdispersed, true));
            var inflated = Root.Likeliest(roots)!;
            if (AreStructural(inflated))
            {
                found.AddRange(roots);
            }
            else if (best.Weights.Where((_, row) => y[row] == 0).Any(weight => weight < Root.LowWeight)
                && WithStrayZeros(inflated, overdispersed) is { } root)
            {
                found.Add(root);
            }
        }

        return found;
    }

    /// <summary>The roots of a wider model, from starts that the zeros have no say in.</summary>
    private List<Root> FromNonzero(Widening widening)
    {
        if (model.Frame.Absorbed is not null)
        {
            // Without their zeros, small levels would have too few rows to start from.
            return Explore(widening, [search.Best.State, .. search.Starts.Take(1)]);
        }

        int[] rows = [.. Enumerable.Range(0, y.Length).Where(row => !widening.ExtraZeros || y[row] != 0)];
        var ordinary = (widening with { ExtraZeros = false }).Apply(model).Select(rows);
        var first = ordinary.Start(false, search.CancellationToken);
        var starts = new ModelEquations(new(ordinary)).Starts(search.CancellationToken);
        return Explore(widening, starts.FindAll(start => Array.TrueForAll(start.Theta, double.IsFinite)), first);
    }

    private static bool AreRare(double[] counts) => Statistics.Median(Array.FindAll(counts, count => count != 0)) < RareCount;

    private static bool CanWiden(Model model) =>
        model.Distribution is UnivariateDistribution { Link: not null }
        && model.Predictors[^1].Parameter.Role is ParameterRole.Mean or ParameterRole.Scale;

    private static bool IsSpike(double[] y, int zeros)
    {
        if (zeros < Math.Max(LeastSpike * y.Length, 3) || y.Distinct().Take(ManyValues).Count() < ManyValues)
        {
            return false;
        }

        // A value that is only as common as its neighbors is a step of a grid.
        var nearest = y.Where(value => value != 0).MinBy(Math.Abs);
        var typical = Statistics.Spread(y, 0) * Statistics.NormalQuartile;
        var small = y.Count(value => Math.Abs(value) < NearZero * typical) - zeros;
        var reachesZero = small >= LeastSpike * (y.Length - zeros);
        return zeros > 2 * y.AsSpan().Count(nearest) && (zeros >= StructuralShare * y.Length || reachesZero);
    }

    private List<Root> Explore(Widening widening, List<Iterate> starts, double[]? first = null)
    {
        var wider = widening.Apply(model);
        var under = search.Under(new(wider)
        {
            Widening = widening,
            LogPrior = (model.Dimension - wider.Dimension) * (RootPriors.ParameterCost + Math.Log(model.Count()) / 2),
            FirstGuess = Extend(first ?? model.Start(false, search.CancellationToken)),
        });
        return under.Explore(starts.ConvertAll(start => start with { Theta = Extend(start.Theta), Scale = 1 }));

        double[] Extend(double[] theta)
        {
            var longer = new double[wider.Dimension];
            theta.CopyTo(longer, 0);
            if (widening.Overdispersed && (theta.Length == model.Dimension && model.Scale is null || longer[wider.Scale!.First] == 0))
            {
                wider.Scale!.SetConstant(longer, Math.Log(FirstScale));
            }

            if (widening.ExtraZeros)
            {
                wider.Predictors[^1].SetConstant(longer, LinkFunction.Logit.Forward((y.AsSpan().Count(0.0) + 0.5) / (y.Length + 1)));
            }

            return longer;
        }
    }

    private bool SeemsOverdispersed(Root root)
    {
        var distribution = (UnivariateDistribution)model.Distribution;
        var sites = root.Equations.ModelAt(root).Evaluate(root.State.Theta);
        double squares = 0, count = 0;
        for (var row = 0; row < y.Length; row++)
        {
            // Gross outliers are no sign of overdispersion.
            if (Math.Abs(root.Scores[row]) < RootEvidence.Gross)
            {
                var frequency = model.Frequencies?[row] ?? 1;
                squares += frequency * Math.Pow(y[row] - distribution.Mean(sites[row]), 2) / (distribution.Variance(sites[row]) + 1e-300);
                count += frequency;
            }
        }

        var freedom = root.Equations.Freedom - (root.Equations.Total - count);
        return squares > freedom + WorthTrying * Math.Sqrt(2 * Math.Max(0, freedom));
    }

    /// <summary>The number of zeros, and the number that a root expects.</summary>
    private (double Observed, double Expected) Zeros(Root root)
    {
        var judged = root.Equations.ModelAt(root);
        var sites = judged.Evaluate(root.State.Theta);
        double observed = 0, expected = 0;
        for (var row = 0; row < y.Length; row++)
        {
            var frequency = model.Frequencies?[row] ?? 1;
            observed += y[row] == 0 ? frequency : 0;
            expected += frequency * Math.Exp(judged.Distribution.LogDensity(sites[row], [0]));
        }

        return (observed, expected);
    }

    /// <summary>An overdispersed model fits the number of zeros by widening, so there only many zeros are asked for.</summary>
    private bool HasExcessZeros(Root root)
    {
        var (observed, expected) = Zeros(root);
        var total = root.Equations.Total;
        var error = Math.Sqrt(expected * Math.Max(0, 1 - expected / total));
        return root.Equations.Model.Scale is null
            ? observed > expected + WorthTrying * error + 1
            : observed > expected && observed > StructuralShare / 2 * total;
    }

    private bool AreStructural(Root root)
    {
        var share = LinkFunction.Logit.Inverse(root.State.Theta[^1]);
        var observed = Zeros(root).Observed / root.Equations.Total;
        return share > StructuralShare || observed - share > StructuralShare * observed;
    }

    /// <summary>The same reading as a zero-inflated root, with the extra zeros discounted as faults.</summary>
    private Root? WithStrayZeros(Root inflated, bool overdispersed)
    {
        var widening = new Widening(overdispersed, false);
        var theta = inflated.State.Theta;
        var weighting = new StrayZeros(LinkFunction.Logit.Inverse(theta[^1]), y, inflated.Weighting ?? GrossOnly.Instance);
        var under = search.Under(new(widening.Apply(model)) { Widening = widening });
        var root = under.Follow(inflated.State with { Theta = theta[..^1], Scale = 1 }, weighting);
        return root is null ? null : root with { Evidence = inflated.Evidence };
    }
}
