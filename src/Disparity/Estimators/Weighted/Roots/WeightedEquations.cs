namespace Disparity;

/// <summary>
/// A model's weighted likelihood equations, as the search for roots needs them. They stand at one θ at a time and own scratch
/// space, so each thread needs its own.
/// </summary>
internal abstract class WeightedEquations(Model model)
{
    public Model Model => model;

    /// <summary>Each row's residual at the present θ. Divided by a root's scale, they are standard normal under the model.</summary>
    public double[] Scores { get; } = LongArrays.Zeros(model.Rows);

    /// <summary>The number of observations.</summary>
    public double Total { get; } = model.Count();

    /// <summary>Each row's found spread over the typical one; null if none was found.</summary>
    public double[]? Spreads => field ??= Model.Spread is { } spread ? Array.ConvertAll(spread.At(Model), Math.Exp) : null;

    /// <summary>What a root's evidence gains or pays for the form of the model.</summary>
    public double LogPrior { get; init; }

    /// <summary>Other equations on the same rows and mean, whose <see cref="MeasuredBasis"/> serves these too.</summary>
    public WeightedEquations? SameRowsAs { get; init; }

    public Matrix MeasuredBasis => field ??= LeverageCredit.BasisOfMeasured(this);

    /// <summary>The basis on which rows have leverage.</summary>
    public abstract Matrix Z { get; }

    /// <summary>The responses on the scale of that basis; null if the mean has no link.</summary>
    public abstract double[]? Linked { get; }

    /// <summary>The part of the log likelihood that no root changes, but other equations on the same rows may.</summary>
    public virtual double LogConstant => 0;

    /// <summary>How often the density of each row's score counts in the likelihood at the present θ; once if null.</summary>
    public virtual double[]? Counts() => model.Frequencies;

    /// <summary>The width of the kernel that smooths the scores, in scales.</summary>
    public virtual double KernelWidth(double scale) => PearsonWeights.KernelWidth;

    /// <summary>The scale to judge the scores by, given that of a root.</summary>
    public virtual double Judging(double scale) => scale;

    /// <summary>Values of θ that outliers have not captured, best first.</summary>
    public abstract List<Candidate> Starts(CancellationToken cancellationToken);

    /// <summary>Moves to maximum likelihood, the root that discounts nothing.</summary>
    public abstract Root Maximum(CancellationToken cancellationToken);

    public abstract void MoveTo(double[] coefficients);

    /// <summary>Steps up the weighted likelihood, changing the coefficients in place.</summary>
    /// <returns>The new scale, and the squared length of the step in standard errors.</returns>
    public abstract (double Scale, double Moved) Step(double[] coefficients, double scale, double[] weights, IWeighting weighting);

    /// <summary>Roughly the squared distance, in standard errors, from the present θ to a root.</summary>
    public abstract double SquaredErrors(double[] coefficients, double scale, Root root);

    /// <summary>The log of the factor from the density of a row's score to that of its response.</summary>
    public abstract double LogJacobian(int row);

    /// <summary>
    /// A row seen as a fault, in units of the typical scale. A fault owes nothing to the spread where it lands, or the pattern
    /// of the outliers would speak for or against that spread.
    /// </summary>
    public Fault AsFault(int row, double scale)
    {
        var fault = UnscaledFault(row);
        if (Model.Distribution.IsContinuous is not [true])
        {
            return fault;
        }

        var factor = (Spreads?[row] ?? 1) / scale;
        return Fault.Measured(fault.Position * factor, fault.LogJacobian + Math.Log(factor));
    }

    /// <summary>The information about the means under the weights of the last step, and whether only a prior makes it finite.</summary>
    public abstract (FactoredInformation? Information, bool IsSeparated) Information(double[] weights);

    /// <summary>The θ of a root, with its log scale.</summary>
    public abstract double[] ThetaOf(Root root);

    /// <summary>A row seen as a fault, in the units of its score.</summary>
    protected abstract Fault UnscaledFault(int row);
}
