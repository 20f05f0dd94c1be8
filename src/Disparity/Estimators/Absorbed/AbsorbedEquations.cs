using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// The weighted equations of a model with absorbed levels, whose scores compare each row with its
/// <see cref="LevelMates"/>. Those depend on the weights, so the "coefficients" of a root are the whole state: the
/// slopes, the dispersion of counts, each row's linear predictor, and each row's weight.
/// </summary>
internal sealed class AbsorbedEquations : WeightedEquations
{
    /// <summary>
    /// From this weight on, a row is one of its level's sound rows. Heavy tails give it to one at five scales.
    /// </summary>
    public const double Present = 0.1;

    // The weight of a rejected row at a score of zero. It fixes the effect of a level whose rows are all rejected.
    private const double Trace = 1e-6;

    // From this leverage in the slopes on, the kept rows cannot judge a rejected one.
    private const double Unknown = 10;

    // From this step on, weights move only halfway: the rows of a small level can send each other in and out for ever.
    private const int DampedFrom = 8;

    // A count's normal score is not zero at its mean, so it is magnified at most twofold.
    private const double LeastFree = 0.25;

    // The least share of a count's mean that its own pull can leave, and the least σ² of overdispersion.
    private const double LeastShare = 1e-6;

    // In squared standard errors: where maximum likelihood is near enough to be weighed.
    private const double Settled = 1e-3;
    private const int MaxSteps = 100;

    private readonly AbsorbedRegression regression;
    private readonly LevelMates mates;
    private readonly double[] held;
    private readonly double[] present;
    private readonly double[] gram;
    private readonly Rounding? rounding;
    private readonly double freedomPerShare;
    private double[]? logVolumes;
    private double undetermined;
    private int steps;

    /// <param name="model">The model: Gaussian, Poisson or negative binomial, on rows that have mates in every level.</param>
    /// <param name="layout">The levels of its rows.</param>
    /// <param name="rounding">How finely a measured response is recorded.</param>
    public AbsorbedEquations(Model model, LevelLayout layout, Rounding? rounding)
        : base(model)
    {
        regression = new(model, layout);
        mates = new(regression);
        held = LongArrays.Zeros(model.Rows);
        present = LongArrays.Zeros(model.Rows);
        gram = regression.Gram;
        this.rounding = rounding;
        freedomPerShare = 1;
        if (layout.Factors.Count > 1)
        {
            // The shares of several factors are approximate, but their sum is known.
            Array.Fill(held, 1);
            Array.Clear(regression.Eta);
            Compare();
            freedomPerShare = Math.Max(1, Total - layout.Rank) / model.Count(mates.Free);
        }
    }

    public LevelLayout Layout => regression.Layout;

    public override Matrix Z => regression.Z;

    public override double[]? Linked => null;

    /// <summary>The share of each row's variance that its residual keeps, where the equations stand.</summary>
    public double[] Free => mates.Free;

    private bool IsOverdispersed => !regression.IsLinear && Model.Scale is not null;

    /// <summary>The weight that a rejected row keeps. It falls so fast that a gross outlier pulls least of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double TraceWeight(double score)
    {
        var square = 1 + double.MinNative(score * score, 1e60);
        return Trace / (square * square);
    }

    public override double KernelWidth(double scale) =>
        Math.Max(PearsonWeights.KernelWidth, (rounding?.Step ?? 0) / 2 / Judging(scale));

    public override double Judging(double scale) => rounding?.Widen(scale) ?? scale;

    public override List<Candidate> Starts(CancellationToken cancellationToken) =>
        [.. AbsorbedStarts.Slopes(regression, rounding?.ExactScale ?? 0, cancellationToken).Select(start => StartAt(start, 0))];

    /// <summary>A start with some slopes and scale, at which each level passes through the median of its rows.</summary>
    public Candidate StartAt(Candidate slopes, double dispersion)
    {
        regression.Dispersion = dispersion;
        AbsorbedStarts.Center(regression, slopes.Coefficients, Judging(slopes.Scale), held);
        Score();
        return new(State(), regression.IsLinear ? Statistics.Mad(Scores, 0) : 1);
    }

    /// <summary>Another root of the same rows as a start, with the given dispersion if these are counts.</summary>
    public Candidate StartLike(Candidate other, double dispersion)
    {
        double[] state = [.. other.Coefficients];
        state[Z.Columns] = dispersion;
        MoveTo(state);
        return new(state, regression.IsLinear ? Statistics.Mad(Scores, 0) : 1);
    }

    /// <summary>The weights of a state, none of which is zero.</summary>
    public double[] HeldWeights(double[] state) => state[^Model.Rows..];

    public double DispersionOf(double[] state) => state[Z.Columns];

    /// <summary>The model with a root's effects in its offset.</summary>
    public Model ModelAt(Root root)
    {
        MoveTo(root.Coefficients);
        return regression.WithEffects(held);
    }

    public override Root Maximum(CancellationToken cancellationToken)
    {
        var ones = LongArrays.Filled(Model.Rows, 1);
        regression.Restart(new double[Z.Columns]);
        regression.Dispersion = IsOverdispersed ? 1 : 0;
        var state = State();
        var scale = 1.0;
        var moved = double.PositiveInfinity;
        for (var count = 0; moved > Settled && count < MaxSteps; count++)
        {
            cancellationToken.ThrowIfStopped();
            ones.CopyTo(held, 0);
            (scale, moved) = Advance(state, scale, ones, 1);
        }

        undetermined = regression.Undetermined();
        return new(this, state, scale, ones) { Converged = moved <= Settled };
    }

    public override void MoveTo(double[] coefficients)
    {
        coefficients.AsSpan(0, Z.Columns).CopyTo(regression.Slopes);
        regression.Dispersion = coefficients[Z.Columns];
        coefficients.AsSpan(Z.Columns + 1, Model.Rows).CopyTo(regression.Eta);
        coefficients.AsSpan(^Model.Rows).CopyTo(held);
        steps = 0;
        Score();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (double Scale, double Moved) Step(
        double[] coefficients, double scale, double[] weights, IWeighting weighting)
    {
        var inverse = 1 / Judging(scale);
        var kept = ++steps < DampedFrom ? 0 : 0.5;
        var scores = Scores;
        for (var row = 0; row < held.Length; row++)
        {
            var weight = weights[row] > Trace ? weights[row] : TraceWeight(scores[row] * inverse);
            held[row] = kept * held[row] + (1 - kept) * weight;
        }

        return Advance(coefficients, scale, weights, weighting.NormalVariance);
    }

    public override double SquaredErrors(double[] coefficients, double scale, Root root)
    {
        var gap = new double[Z.Columns];
        Spans.Subtract(coefficients.AsSpan(0, gap.Length), root.Coefficients.AsSpan(0, gap.Length), gap);
        var spreads = Math.Sqrt((DispersionOf(root.Coefficients) + LeastShare) / (DispersionOf(coefficients) + LeastShare));
        return InSquaredErrors(gap, Judging(scale), spreads * Judging(root.Scale) / Judging(scale));
    }

    /// <summary>
    /// One minus each row's hat value, so that a level counts one row less than it has. The sum over its kept rows is
    /// then their likelihood with the effect integrated out, and a rejected row counts in full.
    /// </summary>
    public override double[] Counts()
    {
        var counts = LongArrays.Filled(Model.Rows, 1);
        var weights = regression.Weights;
        foreach (var factor in Layout.Factors)
        {
            var totals = factor.Sums(weights);
            for (var row = 0; row < counts.Length; row++)
            {
                counts[row] *= 1 - weights[row] / totals[factor.Codes[row]] / Math.Max(1, Model.Frequencies?[row] ?? 1);
            }
        }

        // A row's part of the log determinant of the effects' information, per unit of its count.
        logVolumes ??= LongArrays.Zeros(counts.Length);
        for (var row = 0; row < counts.Length; row++)
        {
            var hat = 1 - counts[row];
            var asKept = counts[row] < LeastShare ? -1 : hat > 0 ? hat * Math.Log(hat) / counts[row] : 0;
            logVolumes[row] = (present[row] * asKept + (1 - present[row]) * Math.Log(mates.Free[row])) / 2;
        }

        counts = LikelihoodObjective.Combine(counts, Model.Frequencies)!;
        Spans.Multiply(counts, Math.Max(1, Total - Layout.Rank) / Spans.Sum(counts), counts);
        return counts;
    }

    /// <summary>It is that of the state whose <see cref="Counts"/> were last taken.</summary>
    public override double LogJacobian(int row)
    {
        if (regression.IsLinear)
        {
            return logVolumes![row] + (regression.Information is { } information ? Math.Log(information[row]) / 2 : 0);
        }

        var score = Scores[row] * Math.Sqrt(Math.Max(mates.Free[row], LeastFree));
        return Model.Distribution.LogDensity(SiteOf(row, stackalloc double[2]), [Model.Response[row, 0]])
            + score * score / 2 + Special.LogSqrtTwoPi + logVolumes![row];
    }

    /// <summary>
    /// A root that leaves a slope to the ridge, where maximum likelihood does not, has rejected all that tells of it.
    /// </summary>
    public override (FactoredInformation? Information, bool IsSeparated) Information(double[] weights) =>
        (regression.Undetermined() < undetermined + 0.5 ? regression.Held : null, false);

    public override double[] ThetaOf(Root root)
    {
        var theta = new double[Model.Dimension];
        root.Coefficients.AsSpan(0, Z.Columns).CopyTo(theta);
        Model.Scale?.SetConstant(
            theta, regression.IsLinear ? Math.Log(Judging(root.Scale)) : Math.Log(DispersionOf(root.Coefficients)) / 2);
        return theta;
    }

    protected override Fault UnscaledFault(int row) => regression.IsLinear
        ? Fault.Measured(Scores[row], LogJacobian(row))
        : Fault.Counted(Model.Response[row, 0], regression.Means[row]);

    private double[] State()
    {
        var state = LongArrays.Unset<double>(Z.Columns + 1 + 2 * Model.Rows);
        Store(state);
        return state;
    }

    private void Store(double[] state)
    {
        regression.Slopes.CopyTo(state, 0);
        state[Z.Columns] = regression.Dispersion;
        regression.Eta.CopyTo(state, Z.Columns + 1);
        held.CopyTo(state.AsSpan(^Model.Rows));
    }

    private (double Scale, double Moved) Advance(double[] state, double scale, double[] weights, double normalVariance)
    {
        regression.Step(held, AbsorbedRegression.Rough);
        var ratio = 1.0;
        if (IsOverdispersed)
        {
            Compare();
            var before = regression.Dispersion;
            regression.Dispersion = NextDispersion(weights);
            ratio = Math.Sqrt((regression.Dispersion + 1 / Total) / (before + 1 / Total));
        }

        Score();
        Reprieve();
        Store(state);
        var next = regression.IsLinear ? ScaleFor(weights, Judging(scale), normalVariance) : 1;
        return (next, InSquaredErrors(regression.Change, Judging(next), ratio * Judging(next) / Judging(scale)));
    }

    /// <summary>
    /// Allows for the error of a rejected row's prediction where that is vast. Otherwise a start that rejects all the
    /// rows of a rare column would be a root, with any slope for it.
    /// </summary>
    private void Reprieve()
    {
        if (regression.Held is not { } information)
        {
            return;
        }

        var form = new RowForm(Z, Z, information.UnscaledCovariance());
        Span<double> leverages = stackalloc double[Math.Min(held.Length, RowKernels.BlockRows)];
        for (var first = 0; first < held.Length; first += leverages.Length)
        {
            var count = Math.Min(leverages.Length, held.Length - first);
            form.Evaluate(first, leverages[..count]);
            for (var row = first; row < first + count; row++)
            {
                // A count that is far below a vast mean has little information of its own.
                var own = regression.IsLinear
                    ? regression.Information?[row] ?? 1
                    : double.MinNative(regression.Information![row], Model.Response[row, 0] + 1);
                var leverage = leverages[row - first] * own;
                if (leverage > Unknown && held[row] < Present)
                {
                    Scores[row] /= Math.Sqrt(leverage / Unknown);
                }
            }
        }
    }

    private double InSquaredErrors(double[] gap, double scale, double scaleRatio)
    {
        var sum = 2 * Total * (scaleRatio - 1) * (scaleRatio - 1);
        for (var j = 0; j < gap.Length; j++)
        {
            for (var k = 0; k <= j; k++)
            {
                sum += (k < j ? 2 : 1) * gram[j * gap.Length + k] * (gap[j] / scale) * (gap[k] / scale);
            }
        }

        return sum;
    }

    /// <summary>The degrees of freedom of the rows with weight, given the sum of their free shares.</summary>
    private double Freedom(double shares) => Math.Max(0.5, freedomPerShare * shares - (Z.Columns - 1));

    /// <summary>With every weight at 1, it is the scale of least squares on the indicators.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ScaleFor(double[] weights, double unit, double normalVariance)
    {
        double squares = 0, shares = 0, inverse = 1 / unit;
        double[] scores = Scores, free = mates.Free;
        var frequencies = Model.Frequencies;
        for (var row = 0; row < weights.Length; row++)
        {
            var share = weights[row] * free[row] * (frequencies?[row] ?? 1);
            var score = double.MinNative(Math.Abs(scores[row] * inverse), 1e100);
            squares += share * score * score;
            shares += share;
        }

        return unit * Math.Sqrt(squares / Freedom(shares) / normalVariance);
    }

    /// <summary>
    /// A step toward the σ² at which Pearson's statistic equals its degrees of freedom. That of maximum likelihood
    /// would be too small by the share that small levels take up, however many they are.
    /// </summary>
    private double NextDispersion(double[] weights)
    {
        var present = regression.Dispersion;
        double pearson = 0, slope = 0, shares = 0;
        for (var row = 0; row < weights.Length; row++)
        {
            var weight = weights[row] * (Model.Frequencies?[row] ?? 1);
            var mean = OwnMean(row);
            var variance = mean * (1 + present * mean);
            var gap = Model.Response[row, 0] - mean;
            var term = weight > 0 ? weight * gap * (gap / variance) : 0;
            pearson += term;
            slope += term * mean * (mean / variance);
            shares += weight * mates.Free[row];
        }

        var freedom = Freedom(shares);
        var next = present + (pearson - freedom) / (slope + 1e-300) * pearson / freedom;
        return Math.Max(LeastShare, Math.Clamp(next, present / 10, 10 * present + 0.01));
    }

    /// <summary>The mean that a count would have if it had full weight.</summary>
    private double OwnMean(int row) =>
        regression.Means[row] * Math.Max(LeastShare, 1 + regression.Residuals[row] - mates.Residuals[row]);

    private Site SiteOf(int row, Span<double> eta)
    {
        eta[0] = Math.Log(OwnMean(row));
        eta[1] = IsOverdispersed ? Math.Log(regression.Dispersion) / 2 : 0;
        return new(eta[..Model.Predictors.Count]);
    }

    /// <summary>
    /// Mates count in full unless they are rejected. Gentle weights would move a row's reference toward its nearer
    /// mates, and normal errors would look heavy-tailed.
    /// </summary>
    private void Compare()
    {
        Spans.Multiply(held, 1 / Present, present);
        Spans.Min(present, 1, present);
        regression.Linearize(present);
        mates.Compare(present);
    }

    private void Score()
    {
        Compare();
        if (regression.IsLinear)
        {
            mates.Free.CopyTo(Scores, 0);
            if (regression.Information is { } information)
            {
                Spans.Divide(Scores, information, Scores);
            }

            Spans.Sqrt(Scores, Scores);
            Spans.Divide(mates.Residuals, Scores, Scores);
            return;
        }

        Span<double> eta = stackalloc double[2];
        var y = Model.Response.Column(0);
        for (var row = 0; row < y.Length; row++)
        {
            var score = Model.Distribution.NormalScore(SiteOf(row, eta), y.AsSpan(row, 1));
            Scores[row] = double.IsFinite(score) ? score / Math.Sqrt(Math.Max(mates.Free[row], LeastFree)) : 1e100;
        }
    }
}
