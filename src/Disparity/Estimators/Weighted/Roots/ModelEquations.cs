using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>The weighted equations of any model: each step is Newton's, and the scores are its distribution's normal scores.</summary>
internal sealed class ModelEquations : WeightedEquations
{
    // Of the linear predictor of a discrete response. Without a prior, a root near separation would win by its vast errors.
    private const double PriorVariance = 25;

    // In squared standard deviations for each row: a longer step may overshoot, and is checked against the likelihood.
    private const double SafeStep = 0.02;
    private const int MaxHalvings = 30;

    // Only a mean that overflows gives no score, and any response is far from that.
    private const double LargestScore = 1e100;

    private readonly RowBlock block;
    private readonly Slopes slopes;
    private readonly double[] counted, present, y, gradient, hessian, factor, change;

    private bool hasScores;

    public ModelEquations(Reading reading)
        : base(reading, null)
    {
        var model = reading.Model;
        block = new(model);
        counted = LongArrays.Unset<double>(model.Rows);
        present = new double[model.Dimension];
        y = new double[model.Response.Columns];
        gradient = new double[model.Dimension];
        change = new double[model.Dimension];
        hessian = new double[model.Dimension * model.Dimension];
        factor = new double[hessian.Length];
        slopes = new(model, counted);
    }

    public override Matrix Z => Model.Mean.Z;

    public override double[]? Linked => field ??=
        Model.Distribution is UnivariateDistribution { Link: { } link } single ? Model.OnLinkScale(single, link) : null;

    /// <summary>Whether no response counts as too low, as among amounts that may be zero.</summary>
    private bool LowIsSound => Reading.Widening != default
        && Model.Distribution is UnivariateDistribution { Support: { IsContinuous: true, Least: 0 } };

    /// <summary>Whether the scores' own spread is estimated, as that of a single measurement with a scale is.</summary>
    private bool HasFreeSpread => Model.Distribution.IsContinuous is [true] && Model.Scale is not null;

    public override WeightedEquations For(Reading other) => new ModelEquations(other);

    public override List<Iterate> Starts(CancellationToken cancellationToken) => RobustStarts.For(this, cancellationToken);

    public override Root Maximum(CancellationToken cancellationToken)
    {
        var start = Reading.FirstGuess ?? Model.Start(false, cancellationToken);
        var maximum = Newton.Minimize(new LikelihoodObjective(Model), start, null, cancellationToken);
        var weights = LongArrays.Filled(Model.Rows, 1);
        MoveTo(maximum.Theta);
        Differentiate(weights);
        return RootHere(ScaleFor(weights, 1), weights) with { Converged = maximum.Converged };
    }

    public override RowDensities DensitiesAt(Root root)
    {
        var logJacobians = LongArrays.Unset<double>(Model.Rows);
        for (block.Reset(); block.MoveNext(root.State.Theta);)
        {
            Model.Distribution.LogDensities(block, block.Values);
            Spans.Add(block.Rows(block.Values), Special.LogSqrtTwoPi, block.Part(logJacobians));
        }

        Spans.Multiply(root.Scores, root.Scores, counted);
        Spans.MultiplyAdd(counted, 0.5, logJacobians, logJacobians);
        Sites? sites = null;
        return new(Model.Frequencies, logJacobians, row => AsFault(sites ??= Model.Evaluate(root.State.Theta), root, row));
    }

    /// <summary>Gentle weights shrink the fitted scale.</summary>
    public override double[] ThetaOf(Root root)
    {
        double[] theta = [.. root.State.Theta];
        Model.Scale?.AddConstant(theta, -Math.Log(root.Weighting?.NormalVariance ?? 1) / 2);
        return theta;
    }

    protected override void MoveTo(Iterate point) => MoveTo(point.Theta);

    protected override (double Scale, double Moved) Step(double scale, double[] weights, double normalVariance)
    {
        Differentiate(weights);
        if (!Newton.TryFactorDamped(hessian, null, change.Length, factor))
        {
            return (scale, double.NaN);
        }

        Spans.Negate(gradient, change);
        Cholesky.Solve(factor, change);
        var moved = -Spans.Dot(gradient, change);
        var isLong = moved > SafeStep * Total;
        var mayOvershoot = isLong || (!HasFreeSpread && Spans.LargestSize(change) > 1);
        var gainsNothing = mayOvershoot && !TryShorten(present, moved);
        if (isLong && gainsNothing)
        {
            // A step that promises much and gains nothing would only be tried again.
            return (scale, double.NaN);
        }

        Spans.Add(present, change, change);
        MoveTo(change);
        var next = ScaleFor(weights, normalVariance);
        return (next, moved + 2 * Total * Math.Pow(next / scale - 1, 2));
    }

    protected override double SquaredErrorsTo(Iterate point, double scale)
    {
        Spans.Subtract(present, point.Theta, change);
        return Newton.QuadraticForm(hessian, change) + 2 * Total * Math.Pow(point.Scale / scale - 1, 2);
    }

    protected override Root RootHere(double scale, double[] weights)
    {
        var means = Model.Predictors.TakeWhile(predictor => predictor.Parameter.Role == Model.Mean.Parameter.Role);
        var size = means.Sum(predictor => predictor.Count);
        var hasPrior = !Model.Distribution.IsContinuous[0] && Model.Inputs is null;
        var discrete = Model.Response.Columns > 1 ? Model.Mean.Count : size;
        var information = InformationOfMeans(size, hasPrior ? discrete : 0);
        return new(this, new([.. present], scale), LongArrays.Copy(Scores), weights) { Information = information };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveTo(double[] theta)
    {
        // A search often starts where the last one ended, and normal scores are its costliest pass.
        if (hasScores && theta.AsSpan().SequenceEqual(present))
        {
            return;
        }

        hasScores = false;
        theta.CopyTo(present, 0);
        Vector<double> least = new(LowIsSound ? 0 : -LargestScore), most = new(LargestScore);
        for (block.Reset(); block.MoveNext(present);)
        {
            Model.Distribution.NormalScores(block, block.Values);
            foreach (ref var score in block.Vectors(block.Values))
            {
                score = Vector.ConditionalSelect(Vector.LessThan(score, most), Vector.MaxNative(score, least), most);
            }

            block.Rows(block.Values).CopyTo(block.Part(Scores));
        }

        hasScores = true;
    }

    /// <summary>The leading block of the last step's information, with a prior on its first few coefficients.</summary>
    private FactoredInformation? InformationOfMeans(int size, int withPrior)
    {
        var leading = new double[size * size];
        for (var j = 0; j < size; j++)
        {
            hessian.AsSpan(j * Model.Dimension, size).CopyTo(leading.AsSpan(j * size));
            leading[j * size + j] += j < withPrior ? 1 / PriorVariance : 1e-12 * leading[j * size + j];
        }

        return FactoredInformation.Of(leading, size);
    }

    private Fault AsFault(Sites sites, Root root, int row)
    {
        Model.Response.CopyRow(row, y);
        var fault = Model.Distribution.AsFault(sites[row], y);
        if (double.IsFinite(fault.Position + fault.Stray + fault.LogJacobian))
        {
            return fault;
        }

        // A gross covariate has sent the mean out of range, so the row that fits best lends its own.
        return Model.Distribution.AsFault(sites[TensorPrimitives.IndexOfMinMagnitude<double>(root.Scores)], y);
    }

    /// <summary>Maximum likelihood understates a scale, which would make sound rows of a small sample look far.</summary>
    private double ScaleFor(double[] weights, double normalVariance)
    {
        var kept = Model.Count(weights);
        return HasFreeSpread ? Math.Sqrt(kept / Math.Max(1, kept - Model.MeanCoefficients) / normalVariance) : 1;
    }

    private void Differentiate(double[] weights)
    {
        LikelihoodObjective.Combine(weights, Model.Frequencies)!.CopyTo(counted, 0);
        slopes.Evaluate(present, gradient, hessian);
    }

    /// <summary>Halves the step until it gains a good part of what it promised. False if it never does.</summary>
    private bool TryShorten(double[] theta, double promised)
    {
        var before = LogLikelihood(theta);
        var trial = new double[theta.Length];
        for (var halvings = 0; halvings < MaxHalvings; halvings++, promised /= 2)
        {
            Spans.Add(theta, change, trial);
            if (LogLikelihood(trial) > before + promised / 10)
            {
                return true;
            }

            Spans.Multiply(change, 0.5, change);
        }

        return false;
    }

    private double LogLikelihood(double[] theta)
    {
        var sum = 0.0;
        for (block.Reset(); block.MoveNext(theta, counted);)
        {
            Model.Distribution.LogDensities(block, block.Values);
            block.Weigh(block.Values);
            sum += Spans.Sum(block.Rows(block.Values));
        }

        return sum;
    }

    /// <summary>The derivatives of the negative weighted log likelihood without its value, which most steps do not need.</summary>
    private sealed class Slopes(Model model, double[] weights) : SiteObjective(model, weights)
    {
        protected override void Fill(RowBlock block) => Model.Distribution.Differentiate(block, Curvature.Observed);
    }
}
