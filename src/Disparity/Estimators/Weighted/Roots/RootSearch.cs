namespace Disparity;

/// <summary>Finds the roots of some weighted equations, and weighs each. It owns scratch space.</summary>
internal sealed class RootSearch(WeightedEquations equations, DisparityMeasure disparity, CancellationToken cancellationToken)
{
    private const int MaxStarts = 4;
    private const int MaxSteps = 300;

    // In squared standard errors: the step that ends the iteration, the largest last step that counts as converged, and the
    // distance within which two roots are one.
    private const double Settled = 9e-4;
    private const double NearlySettled = 0.09;
    private const double SameRoot = 0.058;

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

    private RootEvidence Evidence => field ??= new(equations);

    private Root Best => Root.Likeliest(roots)!;

    /// <summary>The weights of the disparity, for scores of about some scale.</summary>
    public PearsonWeights Pearson(double scale) =>
        new(disparity, equations.Model.Frequencies, equations.KernelWidth(scale), !equations.Model.Distribution.HasSignedScores);

    /// <summary>Maximum likelihood, the roots near it and near each start, and gentler ones near the best.</summary>
    public List<Root> Explore(IReadOnlyList<Candidate> starts)
    {
        var plain = equations.Maximum(cancellationToken);
        var pearson = Pearson(starts.Count > 0 ? starts[0].Scale : plain.Scale);
        Add(plain);
        Add(Follow(plain.AsStart(), pearson));
        foreach (var start in starts.Take(MaxStarts))
        {
            Add(Follow(start, pearson));
            if (equations.Model.Distribution.IsContinuous is [true])
            {
                Add(Follow(start with { Scale = Tighter * start.Scale }, pearson));
            }
        }

        // Near the breakdown point, a root that discounts any borderline row has no majority left.
        if (starts is [var first, ..] && NearBreakdown * first.Scale < plain.Scale
            && !roots.Exists(root => root.Scale < NearBreakdown / 2 * first.Scale))
        {
            Add(Follow(first, GrossOnly.Instance));
        }

        AddGentleRoots(pearson);
        var best = Best;
        foreach (var swap in Swaps(best).Take(MaxStarts))
        {
            Add(Follow(swap, best.Weighting!));
        }

        return roots;
    }

    /// <summary>Reweights from a start to a root. Null if it meets a known root, or if there are others and it keeps no majority.</summary>
    public Root? Follow(Candidate start, IWeighting weighting)
    {
        var model = equations.Model;
        var coefficients = LongArrays.Copy(start.Coefficients);
        var weights = LongArrays.Unset<double>(model.Rows);
        var scale = start.Scale;
        var isGentle = weighting is HeavyTails;
        equations.MoveTo(coefficients);
        for (var steps = 1; ; steps++)
        {
            cancellationToken.ThrowIfStopped();
            weighting.Compute(equations.Scores, equations.Judging(scale), weights);
            if (!(Spans.Sum(weights) > model.MeanCoefficients))
            {
                return null;
            }

            (scale, var moved) = equations.Step(coefficients, scale, weights, weighting);
            if (!double.IsFinite(moved) || (!isGentle && IsKnown(coefficients, scale)))
            {
                return null;
            }

            if (moved < Settled || steps == MaxSteps)
            {
                var isMajority = 2 * model.Count(weights) > equations.Total + model.MeanCoefficients;
                return isMajority || roots.Count == 0
                    ? new(equations, coefficients, scale, weights) { Converged = moved < NearlySettled, Weighting = weighting }
                    : null;
            }
        }
    }

    private void AddGentleRoots(PearsonWeights pearson)
    {
        var best = Best;
        Add(Follow(best.AsStart(), GrossOnly.Instance));

        // A row or two that stand far apart from well-behaved others are outliers, and say nothing about the tails.
        var isExplained = best.GrossRows.Length is 1 or 2 && best.Discounted == best.GrossRows.Length;
        var model = equations.Model;
        if (model.Distribution.IsContinuous is not [true] || model.Predictors[^1] != model.Scale
            || (isExplained && model.HasConstantScale) || Follow(best.AsStart(), HeavyTails.Strong) is not { } gentle)
        {
            return;
        }

        if (!isExplained)
        {
            Add(gentle);
            if (roots[^1].Evidence > best.Evidence - HopelessPerRow * model.Rows - Hopeless)
            {
                Add(Follow(gentle.AsStart(), HeavyTails.Mild));
            }

            AddSkewedRoots();
        }

        // Under gentle weights a scale formula finds its slopes before any row of a noisy region is lost.
        if (!model.HasConstantScale)
        {
            Add(Follow(gentle.AsStart(), pearson));
        }
    }

    /// <summary>Where a skew explains the errors, a root with heavy tails has a twin that spares their short side.</summary>
    private void AddSkewedRoots()
    {
        var needed = Best.Evidence - Unlikely;
        foreach (var root in roots.FindAll(root => root.Evidence + root.Skew.Gain > needed))
        {
            if (Follow(root.AsStart(), ((HeavyTails)root.Weighting!).Leaning(root.Skew.Side)) is { } skewed)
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

    /// <summary>Weighs a root at which the equations stand.</summary>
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
    private IEnumerable<Candidate> Swaps(Root root)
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
                double[] moved = [.. root.Coefficients];
                var means = moved.AsSpan(0, row.Length);
                equations.Z.CopyRow(rejected, row);
                var pull = (linked[rejected] - Spans.Dot(row, means)) / leverage;
                design.Divide(row);
                Spans.MultiplyAdd(row, pull, means, means);
                yield return new(moved, root.Scale);
            }
        }
    }

    private bool IsKnown(double[] coefficients, double scale)
    {
        foreach (var root in roots)
        {
            if (equations.SquaredErrors(coefficients, scale, root) < SameRoot)
            {
                return true;
            }
        }

        return false;
    }
}
