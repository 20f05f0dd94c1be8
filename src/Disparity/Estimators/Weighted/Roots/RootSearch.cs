namespace Disparity;

/// <summary>Finds the roots of some weighted equations, and weighs each.</summary>
internal sealed class RootSearch(WeightedEquations equations, DisparityMeasure disparity, CancellationToken cancellationToken)
{
    private const int MaxStarts = 4;

    // Outliers inflate a start's scale, and those near the bulk stand out only on this share of it.
    private const double Tighter = 0.6;

    // A start whose scale is this many times below that of maximum likelihood has rejected a large group of rows.
    private const double NearBreakdown = 3;

    // The leverages, against the kept rows, of a rejected row that a single kept one contradicts: about 1.
    private const double LeastSwapLeverage = 0.9;
    private const double MostSwapLeverage = 2;

    // In log evidence, and the same for each row: what mild tails can gain over strong ones at most.
    private const double Hopeless = 2;
    private const double HopelessPerRow = 0.03;

    // In log evidence: a root so far behind the best has no say in the blend.
    private const double Unlikely = 4;

    private readonly List<Root> roots = [];

    public WeightedEquations Equations => equations;

    public CancellationToken CancellationToken => cancellationToken;

    public IReadOnlyList<Root> Roots => roots;

    /// <summary>The starts that led to the roots.</summary>
    public IReadOnlyList<Iterate> Starts { get; private set; } = [];

    public Root Best => Root.Likeliest(roots)!;

    /// <summary>A basis of the design's measured columns, which every reading of the same rows shares.</summary>
    private Lazy<Matrix> MeasuredBasis { get; init; } = new(() => LeverageCredit.BasisOfMeasured(equations));

    private RootEvidence Evidence => field ??= new(equations, MeasuredBasis);

    /// <summary>A new search, for another reading of the same rows.</summary>
    public RootSearch Under(Reading reading) =>
        new(equations.For(reading), disparity, cancellationToken) { MeasuredBasis = MeasuredBasis };

    /// <summary>A new search, on other rows.</summary>
    public RootSearch On(WeightedEquations others) => new(others, disparity, cancellationToken);

    /// <summary>Maximum likelihood, the roots near it and near each start, and gentler ones near the best.</summary>
    public List<Root> Explore(IReadOnlyList<Iterate> starts)
    {
        Starts = starts;
        var plain = equations.Maximum(cancellationToken);
        var pearson = Pearson(starts.Count > 0 ? starts[0].Scale : plain.State.Scale);
        Add(plain);
        Add(Follow(plain.State, pearson));
        foreach (var start in starts.Take(MaxStarts))
        {
            Add(Follow(start, pearson));
            if (equations.Model.Distribution.IsContinuous is [true])
            {
                Add(Follow(start with { Scale = Tighter * start.Scale }, pearson));
            }
        }

        // Near the breakdown point, a root that discounts any borderline row has no majority left.
        if (starts is [var first, ..] && NearBreakdown * first.Scale < plain.State.Scale
            && !roots.Exists(root => root.State.Scale < NearBreakdown / 2 * first.Scale))
        {
            Add(Follow(first, GrossOnly.Instance));
        }

        AddGentleRoots();
        var best = Best;
        foreach (var swap in Swaps(best).Take(MaxStarts))
        {
            Add(Follow(swap, best.Weighting!));
        }

        return roots;
    }

    /// <summary>
    /// Reweights from a start to a root. Null if it meets a known one, or if there are others and it keeps no majority.
    /// </summary>
    public Root? Follow(Iterate start, IWeighting weighting)
    {
        var root = equations.Follow(start, weighting, weighting is HeavyTails ? [] : roots, cancellationToken);
        return roots.Count == 0 || (root is not null && KeepsMajority(root)) ? root : null;
    }

    /// <summary>Follows a root of a sample on more rows, which may hold outliers that the sample lacks.</summary>
    public Root Continue(Root root, Reading whole)
    {
        var more = root.Equations.For(whole with { FirstGuess = root.Equations.ThetaOf(root) });
        var search = On(more);
        var start = more.Adopt(root.State);
        IWeighting weighting = root.Weighting switch
        {
            HeavyTails gentle => gentle,
            StrayZeros zeros => new StrayZeros(zeros.Share, more.Model.Response.Column(0), search.Pearson(start.Scale)),
            _ => search.Pearson(start.Scale),
        };
        return search.Follow(start, weighting) ?? more.Maximum(cancellationToken);
    }

    /// <summary>The weights of the disparity, for scores of about some scale.</summary>
    public PearsonWeights Pearson(double scale)
    {
        // The kernel must bridge the gaps in rounded data, or each value in the tails would look like a cluster of outliers.
        var halfStep = equations.Rounding is { } rounding ? rounding.Step / 2 / rounding.Widen(scale) : 0;
        var model = equations.Model;
        return new(disparity, model.Frequencies, Math.Max(PearsonWeights.KernelWidth, halfStep), !model.Distribution.HasSignedScores);
    }

    /// <summary>
    /// Faults are a minority of the rows, and of each level that has a scale of its own. Otherwise that scale could shrink to
    /// nothing about a few rows in line.
    /// </summary>
    private bool KeepsMajority(Root root)
    {
        var model = equations.Model;
        if (2 * model.Count(root.Weights) <= equations.Total + model.MeanCoefficients)
        {
            return false;
        }

        return model.HasConstantScale || model.Covariates
            .Where(covariate => covariate.IsDiscrete && model.Frame.Scale!.Terms.Any(term => term.Covariates.Contains(covariate.Name)))
            .Select(covariate => Grouping.Of(covariate.Values))
            .All(levels => levels.Sums(root.Weights).Zip(levels.Sizes()).All(level => 2 * level.First > level.Second));
    }

    private void AddGentleRoots()
    {
        var best = Best;
        Add(Follow(best.State, GrossOnly.Instance));

        // A row or two that stand far apart from well-behaved others are outliers, and say nothing about the tails.
        var model = equations.Model;
        var gross = best.GrossRows.Sum(row => model.Frequencies?[row] ?? 1);
        var isExplained = Math.Round(gross) is 1 or 2 && best.Discounted == best.GrossRows.Length;
        if (model.Distribution.IsContinuous is not [true] || model.Predictors[^1] != model.Scale || isExplained
            || Follow(best.State, HeavyTails.Strong) is not { } gentle)
        {
            return;
        }

        Add(gentle);
        if (roots[^1].Evidence > best.Evidence - HopelessPerRow * model.Rows - Hopeless)
        {
            Add(Follow(gentle.State, HeavyTails.Mild));
        }

        AddSkewedRoots();
    }

    /// <summary>Where a skew explains the errors, a root with heavy tails has a twin that spares their short side.</summary>
    private void AddSkewedRoots()
    {
        var needed = Best.Evidence - Unlikely;
        foreach (var root in roots.FindAll(root => root.Evidence + root.Skew.Gain > needed))
        {
            if (Follow(root.State, ((HeavyTails)root.Weighting!).Leaning(root.Skew.Side)) is { } skewed)
            {
                roots.Add(skewed with
                {
                    Evidence = root.Evidence + root.Skew.Gain,
                    Information = root.Information,
                    LeverageCredit = root.LeverageCredit,
                });
            }
        }
    }

    /// <summary>Weighs a root, and keeps it.</summary>
    private void Add(Root? root)
    {
        if (root is not null)
        {
            roots.Add(Evidence.Weigh(root));
        }
    }

    /// <summary>
    /// Starts that trade a rejected row for a kept one that alone speaks against it, as in a level of two rows. A random search
    /// may meet only one side of such a tie.
    /// </summary>
    private IEnumerable<Iterate> Swaps(Root root)
    {
        if (!root.Weights.Contains(0) || equations.Linked is not { } linked || root.Design() is not { } design)
        {
            yield break;
        }

        var row = new double[equations.Z.Columns];
        for (var rejected = 0; rejected < linked.Length; rejected++)
        {
            if (root.Weights[rejected] != 0)
            {
                continue;
            }

            // Finding the leverage overwrites the row.
            equations.Z.CopyRow(rejected, row);
            var leverage = design.Leverage(row);
            if (leverage is > LeastSwapLeverage and < MostSwapLeverage)
            {
                double[] moved = [.. root.State.Theta];
                var means = moved.AsSpan(0, row.Length);
                equations.Z.CopyRow(rejected, row);
                var pull = (linked[rejected] - Spans.Dot(row, means)) / leverage;
                design.Divide(row);
                Spans.MultiplyAdd(row, pull, means, means);
                yield return new(moved, root.State.Scale);
            }
        }
    }
}
