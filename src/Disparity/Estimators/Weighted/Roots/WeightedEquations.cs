namespace Disparity;

/// <summary>
/// The weighted likelihood equations of a reading, and the iteration that solves them. They own scratch space, so each
/// thread needs its own. Where the iteration stands is private to them: every public member is told where to look.
/// </summary>
/// <param name="reading">The reading.</param>
/// <param name="rounding">How finely a measurement about a linear mean is recorded; null for other models.</param>
internal abstract class WeightedEquations(Reading reading, Rounding? rounding)
{
    /// <summary>In squared standard errors: the step that ends an iteration.</summary>
    protected const double Settled = 9e-4;

    /// <summary>The most steps of an iteration.</summary>
    protected const int MaxSteps = 300;

    // In squared standard errors: the largest last step that counts as converged, and the distance within which two
    // roots are one.
    private const double NearlySettled = 0.09;
    private const double SameRoot = 0.058;

    public Reading Reading => reading;

    public Model Model { get; } = reading.Model;

    /// <summary>Under a found spread the scores are no longer on the responses' grid.</summary>
    public Rounding? Rounding { get; } = reading.Model.Spread is null || rounding is null ? rounding : rounding with { Step = 0 };

    /// <summary>The number of observations.</summary>
    public double Total { get; } = reading.Model.Count();

    /// <summary>Each row's found spread over the typical one; null if none was found.</summary>
    public double[]? Spreads => field ??= Model.Spread is { } spread ? Array.ConvertAll(spread.At(Model), Math.Exp) : null;

    /// <summary>The basis on which rows have leverage.</summary>
    public abstract Matrix Z { get; }

    /// <summary>The responses on the scale of that basis; null if the mean has no link, or absorbed levels.</summary>
    public abstract double[]? Linked { get; }

    /// <summary>The degrees of freedom that the mean leaves.</summary>
    public virtual double Freedom => Total - Model.MeanCoefficients;

    /// <summary>The part of the log likelihood that no root changes, but other equations on the same rows may.</summary>
    public virtual double LogConstant => 0;

    /// <summary>Each row's residual where the iteration stands.</summary>
    protected double[] Scores { get; } = LongArrays.Zeros(reading.Model.Rows);

    /// <summary>Whether a row counts as a mere part of an observation, as one of a cluster does.</summary>
    public bool IsPart(int row) => Model.Frequencies?[row] < 0.5;

    /// <summary>The scale to judge the scores by, given that of a root.</summary>
    public double JudgingScale(double scale) => Rounding?.Widen(scale) ?? scale;

    /// <summary>Equations of the same kind for another reading, of these rows or others.</summary>
    public abstract WeightedEquations For(Reading other);

    /// <summary>Starts that outliers have not captured, best first.</summary>
    public abstract List<Iterate> Starts(CancellationToken cancellationToken);

    /// <summary>A start at a point that was found on other rows.</summary>
    public virtual Iterate Adopt(Iterate other) => other;

    /// <summary>Maximum likelihood, the root that discounts nothing.</summary>
    public abstract Root Maximum(CancellationToken cancellationToken);

    /// <summary>Reweights from a start to a root. Null if it meets a known one, or has too few rows left.</summary>
    public Root? Follow(Iterate start, IWeighting weighting, IReadOnlyList<Root> known, CancellationToken cancellationToken)
    {
        var weights = LongArrays.Unset<double>(Model.Rows);
        var scale = start.Scale;
        MoveTo(start);
        for (var steps = 1; ; steps++)
        {
            cancellationToken.ThrowIfStopped();
            weighting.Compute(Scores, JudgingScale(scale), weights);
            if (!(Spans.Sum(weights) > Model.MeanCoefficients))
            {
                return null;
            }

            (scale, var moved) = Step(scale, weights, weighting.NormalVariance);
            if (!double.IsFinite(moved) || IsAtAny(known, scale))
            {
                return null;
            }

            if (moved < Settled || steps == MaxSteps)
            {
                return RootHere(scale, weights) with { Converged = moved < NearlySettled, Weighting = weighting };
            }
        }
    }

    /// <summary>The robust scale of the scores at a point.</summary>
    public double RobustScale(Iterate point)
    {
        MoveTo(point);
        return Statistics.Spread(Scores, 0);
    }

    /// <summary>What the evidence of a root needs to know of its rows.</summary>
    public abstract RowDensities DensitiesAt(Root root);

    /// <summary>The θ of a root, with its scale in the units of normal errors.</summary>
    public virtual double[] ThetaOf(Root root) => root.State.Theta;

    /// <summary>The model in which that θ alone gives the root's fitted values.</summary>
    public virtual Model ModelAt(Root root) => Model;

    protected abstract void MoveTo(Iterate point);

    /// <summary>Steps up the weighted likelihood.</summary>
    /// <returns>The new scale, and the squared length of the step in standard errors.</returns>
    protected abstract (double Scale, double Moved) Step(double scale, double[] weights, double normalVariance);

    /// <summary>Roughly the squared distance to a point, in standard errors.</summary>
    protected abstract double SquaredErrorsTo(Iterate point, double scale);

    /// <summary>The root at which the last step ended.</summary>
    protected abstract Root RootHere(double scale, double[] weights);

    private bool IsAtAny(IReadOnlyList<Root> known, double scale)
    {
        for (var k = 0; k < known.Count; k++)
        {
            if (SquaredErrorsTo(known[k].State, scale) < SameRoot)
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>The likelihood of a root's rows, beyond the normal density of their scores.</summary>
/// <param name="Counts">How often each row's density counts; once if null.</param>
/// <param name="LogJacobians">The log of the factor from the density of a score to that of the response; 0 if null.</param>
/// <param name="AsFault">A row seen as a fault, in the units of its score.</param>
internal sealed record RowDensities(double[]? Counts, double[]? LogJacobians, Func<int, Fault> AsFault)
{
    public double Count(int row) => Counts?[row] ?? 1;

    public double LogJacobian(int row) => LogJacobians?[row] ?? 0;
}
