using System.Numerics.Tensors;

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

    private readonly Sites sites;
    private readonly Slopes slopes;
    private readonly double[] counted, scratch, y, gradient, hessian, factor, change;

    public ModelEquations(Model model)
        : base(model)
    {
        sites = new(model);
        counted = new double[model.Rows];
        scratch = new double[model.Rows];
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
        var weights = new double[Model.Rows];
        Array.Fill(weights, 1);
        Differentiate(maximum.Theta, weights);
        MoveTo(maximum.Theta);
        return new(this, maximum.Theta, ScaleFor(weights, 1), weights) { Converged = maximum.Converged };
    }

    public override void MoveTo(double[] coefficients)
    {
        sites.Update(coefficients, scratch);
        for (var row = 0; row < Scores.Length; row++)
        {
            Model.Response.CopyRow(row, y);
            var score = Model.Distribution.NormalScore(sites[row], y);
            Scores[row] = double.IsNaN(score) ? LargestScore : Math.Clamp(score, LowIsSound ? 0 : -LargestScore, LargestScore);
        }
    }

    public override (double Scale, double Moved) Step(double[] coefficients, double scale, double[] weights, IWeighting weighting)
    {
        Differentiate(coefficients, weights);
        if (!Newton.TryFactorDamped(hessian, null, change.Length, factor))
        {
            return (scale, double.NaN);
        }

        TensorPrimitives.Negate<double>(gradient, change);
        Cholesky.Solve(factor, change);
        var moved = -TensorPrimitives.Dot<double>(gradient, change);
        if (moved > SafeStep * Total || Array.Exists(change, entry => Math.Abs(entry) > 1 && !HasFreeSpread))
        {
            Shorten(coefficients, moved);
        }

        TensorPrimitives.Add<double>(coefficients, change, coefficients);
        MoveTo(coefficients);
        var next = ScaleFor(weights, weighting.NormalVariance);
        return (next, moved + 2 * Total * Math.Pow(next / scale - 1, 2));
    }

    public override double SquaredErrors(double[] coefficients, double scale, Root root)
    {
        TensorPrimitives.Subtract<double>(coefficients, root.Coefficients, change);
        return Newton.QuadraticForm(hessian, change) + 2 * Total * Math.Pow(root.Scale / scale - 1, 2);
    }

    public override double LogJacobian(int row)
    {
        Model.Response.CopyRow(row, y);
        return Model.Distribution.LogDensity(sites[row], y) + Scores[row] * Scores[row] / 2 + Special.LogSqrtTwoPi;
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

    /// <summary>Halves the step until it gains a good part of what it promised.</summary>
    private void Shorten(double[] theta, double promised)
    {
        var before = LogLikelihood(theta);
        var trial = new double[theta.Length];
        for (var halvings = 0; halvings < MaxHalvings; halvings++, promised /= 2)
        {
            TensorPrimitives.Add<double>(theta, change, trial);
            if (LogLikelihood(trial) > before + promised / 10)
            {
                return;
            }

            TensorPrimitives.Multiply(change, 0.5, change);
        }
    }

    private double LogLikelihood(double[] theta)
    {
        sites.Update(theta, scratch);
        var sum = 0.0;
        for (var row = 0; row < counted.Length; row++)
        {
            Model.Response.CopyRow(row, y);
            sum += counted[row] > 0 ? counted[row] * Model.Distribution.LogDensity(sites[row], y) : 0;
        }

        return sum;
    }

    /// <summary>The derivatives of the negative weighted log likelihood without its value, which most steps do not need.</summary>
    private sealed class Slopes(Model model, double[] weights) : SiteObjective(model, weights)
    {
        private readonly double[] y = new double[model.Response.Columns];

        protected override double EvaluateRow(int row, in Site site, Span<double> gradient, Span<double> hessian)
        {
            Model.Response.CopyRow(row, y);
            Model.Distribution.Derivatives(site, y, gradient, hessian);
            LikelihoodObjective.Negate(gradient);
            LikelihoodObjective.Negate(hessian);
            return 0;
        }
    }
}
