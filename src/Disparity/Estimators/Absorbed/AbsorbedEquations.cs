using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// The weighted equations of a model with absorbed levels, whose scores compare each row with its <see cref="LevelMates"/>.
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

    // The least share of a count's mean that its own pull can leave, and the least σ² of overdispersion.
    private const double LeastShare = 1e-6;

    private readonly Layouts layouts;
    private readonly AbsorbedRegression regression;
    private readonly LevelMates mates;
    private readonly double[] held;
    private readonly double[] present;
    private readonly double[] gram;
    private readonly double freedomPerShare;
    private double extraZeros;
    private int steps;

    /// <param name="reading">Gaussian, Poisson or negative binomial, on rows that have mates in every level.</param>
    /// <param name="layouts">The levels of its frame.</param>
    /// <param name="rounding">How finely a measured response is recorded.</param>
    public AbsorbedEquations(Reading reading, Layouts layouts, Rounding? rounding)
        : base(reading, rounding)
    {
        var model = reading.Model;
        var layout = layouts.Of(model);
        this.layouts = layouts;
        regression = new(model, layout);
        mates = new(regression);
        held = LongArrays.Zeros(model.Rows);
        present = LongArrays.Zeros(model.Rows);
        gram = regression.Gram;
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

    public override Matrix Z => regression.Z;

    public override double[]? Linked => null;

    public override double Freedom => base.Freedom - (Layout.Rank - 1);

    private LevelLayout Layout => regression.Layout;

    /// <summary>The weight that a rejected row keeps. It falls so fast that a gross outlier pulls least of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double TraceWeight(double score)
    {
        var square = 1 + double.MinNative(score * score, 1e60);
        return Trace / (square * square);
    }

    public override WeightedEquations For(Reading other) => new AbsorbedEquations(other, layouts, Rounding);

    public override List<Iterate> Starts(CancellationToken cancellationToken) => AbsorbedStarts
        .Slopes(regression, Rounding?.ExactScale ?? 0, cancellationToken)
        .ConvertAll(start => AtMedians(start.Coefficients, start.Scale));

    public override Iterate Adopt(Iterate other)
    {
        ReadConstants(other.Theta);
        return AtMedians(other.Theta, other.Scale) with { Scale = other.Scale };
    }

    public override Model ModelAt(Root root)
    {
        MoveTo(root.State);
        return regression.WithEffects(held);
    }

    public override Root Maximum(CancellationToken cancellationToken)
    {
        var ones = LongArrays.Filled(Model.Rows, 1);
        regression.Restart(new double[Z.Columns]);
        regression.Ordinary = null;
        ReadConstants(Reading.FirstGuess ?? new double[Model.Dimension]);
        var scale = 1.0;
        var moved = double.PositiveInfinity;
        for (var count = 0; moved > Settled && count < MaxSteps; count++)
        {
            cancellationToken.ThrowIfStopped();
            ones.CopyTo(held, 0);
            (scale, moved) = Advance(scale, ones, 1);
        }

        return RootHere(scale, ones) with { Converged = moved <= Settled };
    }

    /// <summary>
    /// A row counts by one minus its hat value, so that a level counts one row less than it has. The sum over its kept rows
    /// is then their likelihood with the effect integrated out, and a rejected row counts in full.
    /// </summary>
    public override RowDensities DensitiesAt(Root root)
    {
        MoveTo(root.State);
        var counts = LongArrays.Filled(Model.Rows, 1);
        foreach (var factor in Layout.Factors)
        {
            var totals = factor.Sums(regression.Weights);
            for (var row = 0; row < counts.Length; row++)
            {
                var share = regression.Weights[row] / totals[factor.Codes[row]];
                counts[row] *= 1 - share / Math.Max(1, Model.Frequencies?[row] ?? 1);
            }
        }

        var logJacobians = LongArrays.Unset<double>(counts.Length);
        for (var row = 0; row < counts.Length; row++)
        {
            logJacobians[row] = LogJacobian(row, root.Scores[row]) + LogVolume(row, counts[row]);
        }

        counts = LikelihoodObjective.Combine(counts, Model.Frequencies)!;
        Spans.Multiply(counts, Math.Max(1, Total - Layout.Rank) / Spans.Sum(counts), counts);
        return new(counts, logJacobians, row => regression.IsLinear
            ? Fault.Measured(root.Scores[row], logJacobians[row])
            : Fault.Counted(Model.Response[row, 0], Math.Exp(Math.Min(root.State.Levels!.Eta[row], Lanes.LargestExponent))));
    }

    protected override void MoveTo(Iterate point)
    {
        point.Theta.AsSpan(0, Z.Columns).CopyTo(regression.Slopes);
        ReadConstants(point.Theta);
        point.Levels!.Eta.CopyTo(regression.Eta, 0);
        point.Levels.Weights.CopyTo(held, 0);
        steps = 0;
        TellZerosApart();
        Score();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (double Scale, double Moved) Step(double scale, double[] weights, double normalVariance)
    {
        var inverse = 1 / JudgingScale(scale);
        var kept = ++steps < DampedFrom ? 0 : 0.5;
        var scores = Scores;
        for (var row = 0; row < held.Length; row++)
        {
            var weight = weights[row] > Trace ? weights[row] : TraceWeight(scores[row] * inverse);
            held[row] = kept * held[row] + (1 - kept) * weight;
        }

        return Advance(scale, weights, normalVariance);
    }

    protected override double SquaredErrorsTo(Iterate point, double scale)
    {
        var gap = new double[Z.Columns];
        Spans.Subtract(regression.Slopes, point.Theta.AsSpan(0, gap.Length), gap);
        var spreads = Math.Sqrt((DispersionOf(point.Theta) + LeastShare) / (regression.Dispersion + LeastShare));
        return InSquaredErrors(gap, JudgingScale(scale), spreads * JudgingScale(point.Scale) / JudgingScale(scale));
    }

    protected override Root RootHere(double scale, double[] weights) =>
        new(this, Here(scale), LongArrays.Copy(Scores), weights) { Information = regression.Factored };

    private Iterate Here(double scale)
    {
        var theta = new double[Model.Dimension];
        regression.Slopes.CopyTo(theta, 0);
        Model.Scale?.SetConstant(
            theta, regression.IsLinear ? Math.Log(JudgingScale(scale)) : Math.Log(regression.Dispersion) / 2);
        if (Reading.Widening.ExtraZeros)
        {
            theta[^1] = LinkFunction.Logit.Forward(extraZeros);
        }

        return new(theta, scale) { Levels = new(LongArrays.Copy(regression.Eta), LongArrays.Copy(held)) };
    }

    /// <summary>A start with some slopes and scale, at which each level passes through the median of its rows.</summary>
    private Iterate AtMedians(double[] slopes, double scale)
    {
        AbsorbedStarts.Center(regression, slopes, JudgingScale(scale), held);
        TellZerosApart();
        Score();
        return Here(regression.IsLinear ? Statistics.Mad(Scores, 0) : 1);
    }

    private double DispersionOf(double[] theta) => Reading.Widening.Overdispersed ? Math.Exp(2 * theta[Z.Columns]) : 0;

    private void ReadConstants(double[] theta)
    {
        regression.Dispersion = DispersionOf(theta);
        extraZeros = Reading.Widening.ExtraZeros ? LinkFunction.Logit.Inverse(theta[^1]) : 0;
    }

    /// <summary>Gives each zero its chance of being an ordinary one, as the EM algorithm does.</summary>
    private void TellZerosApart()
    {
        if (!Reading.Widening.ExtraZeros)
        {
            return;
        }

        var dispersion = Math.Max(regression.Dispersion, LeastShare);
        regression.Ordinary ??= LongArrays.Filled(Model.Rows, 1);
        for (var row = 0; row < held.Length; row++)
        {
            if (Model.Response[row, 0] == 0)
            {
                var chance = (1 - extraZeros) * Math.Pow(1 + dispersion * Math.Exp(regression.Eta[row]), -1 / dispersion);
                regression.Ordinary[row] = Math.Max(LeastShare, chance / (chance + extraZeros));
            }
        }
    }

    private (double Scale, double Moved) Advance(double scale, double[] weights, double normalVariance)
    {
        regression.Step(held, AbsorbedRegression.Rough);
        var ratio = 1.0;
        var moved = 0.0;
        TellZerosApart();
        if (regression.Ordinary is { } ordinary)
        {
            var share = 1 - Model.Count(LikelihoodObjective.Combine(weights, ordinary)) / Model.Count(weights);
            share = Math.Clamp(share, LeastShare, 1 - LeastShare);
            moved = Total * Math.Pow(share - extraZeros, 2) / (share * (1 - share));
            extraZeros = share;
        }

        if (Reading.Widening.Overdispersed)
        {
            Compare();
            var before = regression.Dispersion;
            regression.Dispersion = NextDispersion(LikelihoodObjective.Combine(weights, regression.Ordinary)!);
            ratio = Math.Sqrt((regression.Dispersion + 1 / Total) / (before + 1 / Total));
        }

        Score();
        AllowForPredictionError();
        var next = regression.IsLinear ? ScaleFor(weights, JudgingScale(scale), normalVariance) : 1;
        ratio *= JudgingScale(next) / JudgingScale(scale);
        return (next, moved + InSquaredErrors(regression.Change, JudgingScale(next), ratio));
    }

    private double LogJacobian(int row, double score)
    {
        if (regression.IsLinear)
        {
            return regression.Information is { } information ? Math.Log(information[row]) / 2 : 0;
        }

        var logDensity = Model.Distribution.LogDensity(SiteOf(row, stackalloc double[3]), [Model.Response[row, 0]]);
        return logDensity + score * score * mates.Free[row] / 2 + Special.LogSqrtTwoPi;
    }

    /// <summary>A row's part of the log determinant of the effects' information, per unit of its count.</summary>
    private double LogVolume(int row, double count)
    {
        var hat = Math.Max(1 - count, double.Epsilon);
        var asKept = count < LeastShare ? -1 : hat * Math.Log(hat) / count;
        return (present[row] * asKept + (1 - present[row]) * Math.Log(mates.Free[row])) / 2;
    }

    /// <summary>
    /// Allows for the error of a rejected row's prediction where that is vast. Otherwise a start that rejects all the
    /// rows of a rare column would be a root, with any slope for it.
    /// </summary>
    private void AllowForPredictionError()
    {
        if (regression.Factored is not { } information)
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
    private double FreedomOf(double shares) => Math.Max(0.5, freedomPerShare * shares - (Z.Columns - 1));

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

        return unit * Math.Sqrt(squares / FreedomOf(shares) / normalVariance);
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

        var freedom = FreedomOf(shares);
        var next = present + (pearson - freedom) / (slope + 1e-300) * pearson / freedom;
        return Math.Max(LeastShare, Math.Clamp(next, present / 10, 10 * present + 0.01));
    }

    /// <summary>The mean that a count would have if it had full weight.</summary>
    private double OwnMean(int row) =>
        regression.Means[row] * Math.Max(LeastShare, 1 + regression.Residuals[row] - mates.Residuals[row]);

    private Site SiteOf(int row, Span<double> eta)
    {
        eta[0] = Math.Log(OwnMean(row));
        eta[1] = Reading.Widening.Overdispersed ? Math.Log(regression.Dispersion) / 2 : 0;
        if (Reading.Widening.ExtraZeros)
        {
            eta[Model.Predictors.Count - 1] = LinkFunction.Logit.Forward(extraZeros);
        }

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

        Span<double> eta = stackalloc double[3];
        var y = Model.Response.Column(0);
        for (var row = 0; row < y.Length; row++)
        {
            var score = Model.Distribution.NormalScore(SiteOf(row, eta), y.AsSpan(row, 1));
            Scores[row] = double.IsFinite(score) ? score / Math.Sqrt(mates.Free[row]) : 1e100;
        }
    }
}
