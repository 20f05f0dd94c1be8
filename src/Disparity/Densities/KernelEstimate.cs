namespace Disparity;

/// <summary>The conditional density estimate f̆ of the paper's Section 1.2: smooth means, and the residuals whose kernels are mixed.</summary>
internal sealed class KernelEstimate
{
    private readonly GrossResponses? gross;
    private readonly SmoothedCell[] centeringCells;
    private readonly Lazy<SmoothedCell[]> conditioningCells;

    /// <summary>Estimates. With <paramref name="exact"/>, large data are not binned, which shows what binning costs.</summary>
    public KernelEstimate(
        DensityLayout layout, Bandwidths bandwidths, CancellationToken cancellationToken, GrossResponses? gross = null, bool exact = false)
    {
        this.gross = gross;
        (Layout, Bandwidths, Response, IsBinned) = (layout, bandwidths, layout.Response, !exact && layout.Rows > Smoother.ExactUpTo);
        var (centering, conditioning) = (layout.CenteringSpace.Data, layout.ConditioningSpace.Data);
        centeringCells = layout.Centered.Length == 0 ? [] : SmoothedCell.Split(centering, centering, bandwidths.Centering, layout.Kernel, exact);
        conditioningCells = layout.Centered.Length > 0 && ReferenceEquals(centering, conditioning)
            && bandwidths.Centering == bandwidths.Conditioning
            ? new(centeringCells)
            : new(() => SmoothedCell.Split(conditioning, conditioning, bandwidths.Conditioning, layout.Kernel, exact));
        (Means, Residuals) = Center(cancellationToken);
    }

    private KernelEstimate(KernelEstimate other, Matrix response, CancellationToken cancellationToken)
    {
        (Layout, Bandwidths, Response, IsBinned) = (other.Layout, other.Bandwidths, response, other.IsBinned);
        (gross, centeringCells, conditioningCells) = (other.gross, other.centeringCells, other.conditioningCells);
        (Means, Residuals) = Center(cancellationToken);
    }

    public DensityLayout Layout { get; }

    public Bandwidths Bandwidths { get; }

    public Matrix Response { get; }

    /// <summary>Whether the data are large enough for approximate sums.</summary>
    public bool IsBinned { get; }

    /// <summary>m̂ at each row of the data; 0 for components that are not centered.</summary>
    public Matrix Means { get; }

    public Matrix Residuals { get; }

    /// <summary>The smoothers that condition the estimate at the rows of the data.</summary>
    public SmoothedCell[] Cells => conditioningCells.Value;

    /// <summary>The estimate from other responses, with the same covariates and bandwidths.</summary>
    public KernelEstimate WithResponse(Matrix response, CancellationToken cancellationToken) => new(this, response, cancellationToken);

    /// <summary>The smoothers that give the estimate at other covariate values.</summary>
    public DensityTargets Target(IReadOnlyList<Variable> covariates, int rows, bool exact = false)
    {
        if (ReferenceEquals(covariates, Layout.Covariates) && !(exact && IsBinned))
        {
            return new(rows, null, Cells);
        }

        SmoothedCell[] Split(CovariateSpace space, double bandwidth) =>
            SmoothedCell.Split(space.Data, space.Locate(covariates, rows), bandwidth, Layout.Kernel, exact || !IsBinned);
        var centering = Layout.Centered.Length == 0 ? [] : Split(Layout.CenteringSpace, Bandwidths.Centering);
        return new(rows, centering, Split(Layout.ConditioningSpace, Bandwidths.Conditioning));
    }

    /// <summary>m̂ at some targets; NaN where no data reach.</summary>
    public Matrix MeansAt(DensityTargets targets, CancellationToken cancellationToken) =>
        targets.Centering is null ? Means : Smooth(targets.Centering, targets.Count, cancellationToken);

    /// <summary>The average weight of a row in its own smooth mean, where the sums are exact and over continuous covariates.</summary>
    public double OwnWeightInMean() => centeringCells.Sum(cell =>
    {
        double[]? scratch = null;
        return cell.Smoother is ExactSmoother exact
            ? Enumerable.Range(0, cell.Targets.Length).Sum(row => exact.Weights(row, ref scratch)[row])
            : 0;
    }) / Layout.Rows;

    /// <summary>
    /// A bootstrap sample (Section 6.2): for each row, a neighbor's residual and kernel noise, added to the row's own smooth mean.
    /// </summary>
    public Matrix Resample(Rng rng)
    {
        var sample = new Matrix(Response.Rows, Response.Columns);
        foreach (var cell in Cells)
        {
            for (var t = 0; t < cell.Targets.Length; t++)
            {
                var (row, donor) = (cell.Targets[t], cell.Sources[cell.Smoother.Draw(t, rng)]);
                for (var k = 0; k < sample.Columns; k++)
                {
                    sample[row, k] = Means[row, k] + Residuals[donor, k] + Noise(k, rng);
                }
            }
        }

        return sample;
    }

    /// <summary>A draw from one component's kernel; 0 for a discrete component.</summary>
    public double Noise(int component, Rng rng) =>
        Bandwidths.Response[component] > 0 ? Bandwidths.Response[component] * Layout.Kernel.Sample(rng) : 0;

    private (Matrix Means, Matrix Residuals) Center(CancellationToken cancellationToken)
    {
        var means = Smooth(centeringCells, Response.Rows, cancellationToken);
        var residuals = new Matrix(Response.Rows, Response.Columns);
        for (var k = 0; k < Response.Columns; k++)
        {
            Spans.Subtract(Response.Column(k), means.Column(k), residuals.Column(k));
        }

        return (means, residuals);
    }

    private Matrix Smooth(SmoothedCell[] cells, int targets, CancellationToken cancellationToken)
    {
        var columns = new double[Response.Columns][];
        for (var k = 0; k < columns.Length; k++)
        {
            columns[k] = Layout.Centered.Contains(k)
                ? SmoothMean.At(cells, targets, gross?.Mend(k, Response.Column(k)) ?? Response.Column(k), Layout.Centering, cancellationToken)
                : new double[targets];
        }

        return new(targets, columns);
    }
}

/// <summary>Covariate values at which to evaluate a <see cref="KernelEstimate"/>.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Centering">The smoothers of the mean; null if the targets are the rows of the data.</param>
/// <param name="Conditioning">The smoothers of the residuals' kernels.</param>
internal sealed record DensityTargets(int Count, SmoothedCell[]? Centering, SmoothedCell[] Conditioning);
