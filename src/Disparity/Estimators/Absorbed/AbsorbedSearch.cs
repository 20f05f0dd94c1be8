namespace Disparity;

/// <summary>
/// The steps of the weighted method for a model with absorbed levels: find the roots of every reading on a sample of
/// the levels, and follow the best on all the rows that have mates. It owns scratch space.
/// </summary>
internal sealed class AbsorbedSearch
{
    // Degrees of freedom. With fewer, no row can be told from the others.
    private const int LeastFreedom = 3;

    // With fewer rows in the average level, an outlier could not be told from a noisy level.
    private const int RowsForOwnSpread = 10;

    // The σ² that overdispersion starts from.
    private const double FirstDispersion = 0.25;

    private readonly Model model;
    private readonly LevelLayout layout;
    private readonly DisparityMeasure disparity;
    private readonly CancellationToken cancellationToken;
    private readonly Rounding? rounding;
    private readonly int[] rows;
    private readonly LevelLayout judgedLayout;

    /// <param name="model">The model: Gaussian, or Poisson with whole counts.</param>
    /// <param name="layout">The levels of its rows.</param>
    /// <param name="disparity">The disparity.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public AbsorbedSearch(Model model, LevelLayout layout, DisparityMeasure disparity, CancellationToken cancellationToken)
    {
        this.model = model;
        this.layout = layout;
        this.disparity = disparity;
        this.cancellationToken = cancellationToken;
        rounding = model.Distribution.IsLinearNormal ? RoundingOf(model, layout) : null;
        rows = LevelSample.WithMates(model, layout, [.. Enumerable.Range(0, model.Rows)]);
        judgedLayout = rows.Length == model.Rows || rows.Length == 0 ? layout : layout.Select(rows);
    }

    /// <summary>How finely a measured response is recorded, in the units of a row with a precision of 1.</summary>
    public static Rounding RoundingOf(Model model, LevelLayout layout)
    {
        var rounding = Rounding.Of(model.Response.Column(0));

        // The iteration for several factors leaves more than rounding error.
        var floor = rounding.ExactScale * (layout.Factors.Count > 1 ? 1000 : 10);
        return model.Precisions is { } precisions
            ? rounding with { ExactScale = floor * Math.Sqrt(Spans.Average(precisions)), Step = 0 }
            : rounding with { ExactScale = floor };
    }

    public LevelReading Solve()
    {
        var judged = Judged(model);
        if (rows.Length == 0 || judged.Count() < judgedLayout.Rank + model.MeanCoefficients - 1 + LeastFreedom)
        {
            return LevelReading.Plain(model);
        }

        var sample = LevelSample.For(judged, judgedLayout);
        var equations = sample is null
            ? new AbsorbedEquations(judged, judgedLayout, rounding)
            : new(judged.Select(sample), judgedLayout.Select(sample), rounding);
        var starts = equations.Starts(cancellationToken);
        var roots = new RootSearch(equations, disparity, cancellationToken).Explore(starts);
        var best = Root.Likeliest(roots)!;
        roots.AddRange(rounding is null ? Overdispersed(best, starts[0]) : WithSpread(best, starts[0], roots));

        var blend = new RootBlend(roots);
        var spread = WeightedFit.SpreadOf(blend, roots);
        var (fitted, final) = sample is null
            ? (Spreading(spread, equations, best.Coefficients), blend)
            : Continue(judged, blend.Best, spread);
        return Finish(fitted, final) with
        {
            Spread = fitted.Spread is null ? null : new(fitted, blend.Best),
            Doubt = blend.Doubt(model.Dimension, onlyRivals: sample is not null),
            DisputedRows = [.. blend.DisputedRows.Select(row => rows[sample?[row] ?? row]).Order()],
        };
    }

    private static AbsorbedEquations Of(Root root) => (AbsorbedEquations)root.Equations;

    private Model Judged(Model whole) => rows.Length == whole.Rows ? whole : whole.Select(rows);

    /// <summary>Values of the judged rows, among a filler for the others.</summary>
    private double[] OnAllRows(double[] values, double filler)
    {
        if (rows.Length == model.Rows)
        {
            return values;
        }

        var all = LongArrays.Filled(model.Rows, filler);
        for (var i = 0; i < rows.Length; i++)
        {
            all[rows[i]] = values[i];
        }

        return all;
    }

    private List<Root> Overdispersed(Root best, Candidate first)
    {
        var narrow = Of(best);
        var equations = new AbsorbedEquations(new Widening(true, false).Apply(narrow.Model), narrow.Layout, null)
        {
            LogPrior = WiderReadings.LogPrior(narrow.Model, 1),
        };
        return new RootSearch(equations, disparity, cancellationToken).Explore(
            [equations.StartLike(best.AsStart(), FirstDispersion), equations.StartLike(first, FirstDispersion)]);
    }

    /// <summary>The roots under a spread that changes, if they are probable enough to count.</summary>
    private List<Root> WithSpread(Root best, Candidate first, List<Root> constant)
    {
        if (!SpreadReadings.Applies(best.Equations.Model) || rounding!.TiedShare > 0.5 || !(best.Scale > rounding.ExactScale))
        {
            return [];
        }

        var pilot = Of(best).ModelAt(best);
        var search = new SpreadSearch(SpreadInputs(pilot), best);
        var roots = Under(search.Find(best, rounding.Step, withOutliers: true), best);

        // The residuals of a fit that knows the spread, without its outliers, show the spread better.
        var leader = Root.Likeliest(roots) ?? best;
        roots = Under(search.Find(leader, rounding.Step, withOutliers: false), leader);
        return roots.Count > 0 && WeightedFit.IsProbable(roots, constant) ? roots : [];

        List<Root> Under((SpreadCurve Curve, double LogPrior)? found, Root from)
        {
            if (found is not var (curve, logPrior))
            {
                return [];
            }

            var equations = new AbsorbedEquations(pilot.WithSpread(curve), Of(best).Layout, rounding with { Step = 0 })
            {
                LogPrior = logPrior,
            };
            return new RootSearch(equations, disparity, cancellationToken).Explore(
                [equations.StartLike(from.AsStart(), 0), equations.StartLike(first, 0)]);
        }
    }

    /// <summary>
    /// A model in which the factors with too few rows in a level are constant, so that no spread follows them.
    /// </summary>
    private Model SpreadInputs(Model pilot) => pilot with
    {
        Covariates = [.. pilot.Covariates.Select(covariate =>
            covariate.IsDiscrete && covariate.Values.Distinct().Count() * RowsForOwnSpread > pilot.Rows && IsAbsorbed(covariate.Name)
                ? covariate with { Values = new double[pilot.Rows] }
                : covariate)],
    };

    private bool IsAbsorbed(string? column) => model.Frame.Absorbed!.Reads(column);

    /// <summary>The model of all the rows with a spread, which may follow the fitted values at some state.</summary>
    private Model Spreading(SpreadCurve? spread, AbsorbedEquations equations, double[] state)
    {
        if (spread is null)
        {
            return model;
        }

        var regression = new AbsorbedRegression(model, layout);
        regression.Restart(state);
        var weights = OnAllRows(equations.HeldWeights(state), 1);
        regression.Converge(weights, cancellationToken);
        return regression.WithEffects(weights).WithSpread(spread with
        {
            PilotTheta = [.. regression.Slopes, 0],
            Terms = [.. spread.Terms.Select(term => IsAbsorbed(term.Covariate) ? OfEveryLevel(term) : term)],
        });
    }

    /// <summary>A level that was not judged has the typical spread, rather than one between those of its neighbors.</summary>
    private SpreadTerm OfEveryLevel(SpreadTerm term)
    {
        double[] knots = [.. model.Covariates.First(covariate => covariate.Name == term.Covariate).Values.Distinct().Order()];
        var values = Array.ConvertAll(
            knots, knot => Array.BinarySearch(term.Knots, knot) is >= 0 and var k ? term.Values[k] : 0);
        return term with { Knots = knots, Values = values };
    }

    /// <summary>Follows the sample's best root on all the rows that are judged.</summary>
    private (Model Fitted, RootBlend Final) Continue(Model judged, Root best, SpreadCurve? spread)
    {
        var dispersion = Of(best).DispersionOf(best.Coefficients);
        var whole = new AbsorbedEquations(
            dispersion > 0 ? new Widening(true, false).Apply(judged) : judged, judgedLayout, rounding);
        var start = whole.StartAt(best.AsStart(), dispersion) with { Scale = best.Scale };
        var fitted = model;
        if (spread is not null)
        {
            if (spread.Terms.Any(term => IsAbsorbed(term.Covariate)))
            {
                // Most levels were not in the sample.
                var gentle = Follow(whole, start, HeavyTails.Strong);
                spread = new SpreadSearch(
                    SpreadInputs(whole.ModelAt(gentle)), gentle).Find(gentle, rounding!.Step, true)?.Curve;
                start = gentle.AsStart();
            }

            fitted = Spreading(spread, whole, start.Coefficients);
            whole = new(Judged(fitted), judgedLayout, rounding! with { Step = 0 });
            start = whole.StartLike(start, 0);
        }

        return (fitted, new([Follow(whole, start, best.Weighting as HeavyTails)]));
    }

    private Root Follow(AbsorbedEquations equations, Candidate start, IWeighting? weighting)
    {
        var search = new RootSearch(equations, disparity, cancellationToken);
        return search.Follow(start, weighting ?? search.Pearson(start.Scale)) ?? equations.Maximum(cancellationToken);
    }

    private LevelReading Finish(Model fitted, RootBlend blend)
    {
        var best = blend.Best;
        var equations = Of(best);
        var weightSlopes = blend.Average(rows.Length, WeightedFit.SlopesOf);
        equations.MoveTo(best.Coefficients);
        var scores = LongArrays.Zeros(rows.Length);
        Spans.Divide(equations.Scores, equations.Judging(best.Scale), scores);
        for (var row = 0; row < rows.Length; row++)
        {
            weightSlopes[row] /= Math.Sqrt(Math.Max(equations.Free[row], LevelShares.Nothing));
        }

        var weights = blend.Average(rows.Length, root => root.Weights);
        var held = LongArrays.Copy(weights);
        for (var row = 0; row < held.Length; row++)
        {
            held[row] = Math.Max(held[row], AbsorbedEquations.TraceWeight(scores[row]));
        }

        return new(fitted, best.Coefficients[..model.Mean.Count], OnAllRows(weights, 1), OnAllRows(held, 1))
        {
            Scale = rounding is null ? null : Math.Exp(blend.Average(root => Math.Log(root.Scale))),
            Dispersion = equations.DispersionOf(best.Coefficients),
            Converged = best.Converged,
            Scores = OnAllRows(scores, 0),
            WeightSlopes = OnAllRows(weightSlopes, 0),
        };
    }
}
