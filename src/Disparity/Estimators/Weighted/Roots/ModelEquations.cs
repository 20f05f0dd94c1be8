using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>The weighted equations of any model: each step is Newton's, and the scores are its distribution's normal scores.</summary>
internal sealed class ModelEquations : WeightedEquations
{
    // Of the linear predictor of a discrete response. Without a prior, a root near separation would win by its vast errors.
    private const double PriorVariance = 25;

    // Where the prior shrinks the log volume of the posterior by this much, it alone holds some direction.
    private const double SeparatedVolume = 1.5;

    // In squared standard deviations for each row: a longer step may overshoot, and is checked against the likelihood.
    private const double SafeStep = 0.02;
    private const int MaxHalvings = 30;

    // Only a mean that overflows gives no score, and any response is far from that.
    private const double LargestScore = 1e100;

    private readonly RowBlock block;
    private readonly Slopes slopes;
    private readonly double[] counted, present, y, gradient, hessian, factor, change;

    // Only the roots that are weighed need these, so they are made when first asked for at the present θ.
    private Sites? sites;
    private double[]? logDensities;
    private bool hasScores;

    public ModelEquations(Model model)
        : base(model)
    {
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

    /// <summary>Where maximum likelihood starts; the distribution's own start if null.</summary>
    public double[]? FirstGuess { get; init; }

    /// <summary>Whether no response counts as too low, as among amounts of which some are zero.</summary>
    public bool LowIsSound { get; init; }

    /// <summary>Whether the scores' own spread is estimated, as that of a single measurement with a scale is.</summary>
    private bool HasFreeSpread => Model.Distribution.IsContinuous is [true] && Model.Scale is not null;

    public override List<Candidate> Starts(CancellationToken cancellationToken) => RobustStarts.For(this, cancellationToken);

    public override Root Maximum(CancellationToken cancellationToken)
    {
        var start = FirstGuess ?? Model.Start(false, cancellationToken);
        var maximum = Newton.Minimize(new LikelihoodObjective(Model), start, null, cancellationToken);
        var weights = LongArrays.Filled(Model.Rows, 1);
        Differentiate(maximum.Theta, weights);
        MoveTo(maximum.Theta);
        return new(this, maximum.Theta, ScaleFor(weights, 1), weights) { Converged = maximum.Converged };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void MoveTo(double[] coefficients)
    {
        // The search often asks for the place where it stands, and normal scores are its costliest pass.
        if (hasScores && coefficients.AsSpan(0, present.Length).SequenceEqual(present))
        {
            return;
        }

        hasScores = false;
        coefficients.AsSpan(0, present.Length).CopyTo(present);
        sites = null;
        logDensities = null;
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

    public override (double Scale, double Moved) Step(double[] coefficients, double scale, double[] weights, IWeighting weighting)
    {
        Differentiate(coefficients, weights);
        if (!Newton.TryFactorDamped(hessian, null, change.Length, factor))
        {
            return (scale, double.NaN);
        }

        Spans.Negate(gradient, change);
        Cholesky.Solve(factor, change);
        var moved = -Spans.Dot(gradient, change);
        var isLong = moved > SafeStep * Total;
        var mayOvershoot = isLong || (!HasFreeSpread && Spans.LargestSize(change) > 1);
        var gainsNothing = mayOvershoot && !TryShorten(coefficients, moved);
        if (isLong && gainsNothing)
        {
            // A step that promises much and gains nothing would only be tried again.
            return (scale, double.NaN);
        }

        Spans.Add(coefficients, change, coefficients);
        MoveTo(coefficients);
        var next = ScaleFor(weights, weighting.NormalVariance);
        return (next, moved + 2 * Total * Math.Pow(next / scale - 1, 2));
    }

    public override double SquaredErrors(double[] coefficients, double scale, Root root)
    {
        Spans.Subtract(coefficients, root.Coefficients, change);
        return Newton.QuadraticForm(hessian, change) + 2 * Total * Math.Pow(root.Scale / scale - 1, 2);
    }

    public override double LogJacobian(int row)
    {
        if (logDensities is null)
        {
            logDensities = LongArrays.Unset<double>(Model.Rows);
            for (block.Reset(); block.MoveNext(present);)
            {
                Model.Distribution.LogDensities(block, block.Values);
                block.Rows(block.Values).CopyTo(block.Part(logDensities));
            }
        }

        return logDensities[row] + Scores[row] * Scores[row] / 2 + Special.LogSqrtTwoPi;
    }

    public override (FactoredInformation? Information, bool IsSeparated) Information(double[] weights)
    {
        var means = Model.Predictors.TakeWhile(predictor => predictor.Parameter.Role == Model.Mean.Parameter.Role);
        var size = means.Sum(predictor => predictor.Count);
        var hasPrior = !Model.Distribution.IsContinuous[0] && Model.Inputs is null;
        var discrete = !hasPrior ? 0 : Model.Response.Columns > 1 ? Model.Mean.Count : size;
        var information = Block(discrete);
        return (information, hasPrior && !(information?.LogVolume() - Block(0)?.LogVolume() < SeparatedVolume));

        FactoredInformation? Block(int withPrior)
        {
            var block = new double[size * size];
            for (var j = 0; j < size; j++)
            {
                hessian.AsSpan(j * Model.Dimension, size).CopyTo(block.AsSpan(j * size));
                block[j * size + j] += j < withPrior ? 1 / PriorVariance : 1e-12 * block[j * size + j];
            }

            return FactoredInformation.Of(block, size);
        }
    }

    /// <summary>Gentle weights shrink the fitted scale, which is put back in the units of normal errors.</summary>
    public override double[] ThetaOf(Root root)
    {
        double[] theta = [.. root.Coefficients];
        Model.Scale?.AddConstant(theta, -Math.Log(root.Weighting?.NormalVariance ?? 1) / 2);
        return theta;
    }

    protected override Fault UnscaledFault(int row)
    {
        sites ??= Model.Evaluate(present);
        Model.Response.CopyRow(row, y);
        var fault = Model.Distribution.AsFault(sites[row], y);
        if (double.IsFinite(fault.Position + fault.Stray + fault.LogJacobian))
        {
            return fault;
        }

        // A gross covariate has sent the mean out of range, so the row that fits best lends its own.
        return Model.Distribution.AsFault(sites[TensorPrimitives.IndexOfMinMagnitude<double>(Scores)], y);
    }

    /// <summary>Maximum likelihood understates a scale, which would make sound rows of a small sample look far.</summary>
    private double ScaleFor(double[] weights, double normalVariance)
    {
        var kept = Model.Count(weights);
        return HasFreeSpread ? Math.Sqrt(kept / Math.Max(1, kept - Model.MeanCoefficients) / normalVariance) : 1;
    }

    private void Differentiate(double[] theta, double[] weights)
    {
        LikelihoodObjective.Combine(weights, Model.Frequencies)!.CopyTo(counted, 0);
        slopes.Evaluate(theta, gradient, hessian);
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
