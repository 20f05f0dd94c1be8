namespace Disparity;

/// <summary>
/// Newton's method for the slopes and absorbed effects of a linear or log-linear mean: each step is least squares on
/// columns from which the levels' weighted means are taken out. It stands at one fit at a time, and owns scratch space.
/// </summary>
internal sealed class AbsorbedRegression
{
    /// <summary>How exactly a step of a search takes out several factors. The next one goes on from there.</summary>
    public const double Rough = 0.03;

    // A zero counts as this share of the smallest other response, so that a level of zeros has a finite effect. Several
    // factors can send whole chains of levels there, and the iteration for them slows as the share falls.
    private const double ZeroShare = 1e-12;
    private const double ZeroShareOfSeveral = 1e-9;

    // Means stay within the range of a double even when squared, whatever a gross covariate does to them.
    private const double LargestLogMean = 200;

    // The sum of the squared changes of the log means, in rows of average weight, at which the iteration ends.
    private const double Settled = 1e-8;

    // How exactly each of its steps takes out several factors.
    private const double Inexact = 1e-3;
    private const int MaxSteps = 100;

    // In rows of average weight: it holds the slope of a column whose rows are all rejected, while steps are rough.
    private const double Ridge = 1e-3;
    private const int MaxHalvings = 60;

    private readonly double[] y;
    private readonly double[] change;
    private readonly ReweightedStep step;

    /// <param name="model">The model. Its offset may hold any effects of the levels, as a start.</param>
    /// <param name="layout">The levels of its rows.</param>
    public AbsorbedRegression(Model model, LevelLayout layout)
    {
        Model = model;
        Layout = layout;
        Projection = layout.Projection();
        IsLinear = model.Distribution.IsLinearNormal;
        y = IsLinear
            ? model.Response.Column(0)
            : WithoutZeros(model.Response.Column(0), layout.Factors.Count > 1 ? ZeroShareOfSeveral : ZeroShare);
        Z = new(model.Rows, [.. model.Mean.Z.AllColumns.Select((column, j) => j == 0 ? column : LongArrays.Copy(column))]);
        step = new(Z);
        Gram = new double[Z.Columns * Z.Columns];
        Slopes = new double[Z.Columns];
        Eta = LongArrays.Unset<double>(model.Rows);
        Residuals = LongArrays.Unset<double>(model.Rows);
        Weights = LongArrays.Unset<double>(model.Rows);
        change = LongArrays.Unset<double>(model.Rows);
        Means = IsLinear ? Eta : LongArrays.Zeros(model.Rows);
        Information = IsLinear ? model.Precisions : LongArrays.Zeros(model.Rows);
    }

    public Model Model { get; }

    public LevelLayout Layout { get; }

    public LevelProjection Projection { get; }

    /// <summary>Whether the link is the identity, rather than the log.</summary>
    public bool IsLinear { get; }

    /// <summary>The basis, with the levels taken out of all but its intercept under the weights of the last step.</summary>
    public Matrix Z { get; }

    /// <summary>The mean's part of θ. The levels hold the intercept, so the first is zero.</summary>
    public double[] Slopes { get; }

    /// <summary>The linear predictors, with their offsets and effects.</summary>
    public double[] Eta { get; }

    /// <summary>For counts, the σ² of a variance of μ + σ²μ².</summary>
    public double Dispersion { get; set; }

    /// <summary>For counts with extra zeros, the chance that each row is not one of those; 1 if null.</summary>
    public double[]? Ordinary { get; set; }

    public double[] Means { get; }

    /// <summary>Each row's score over its information.</summary>
    public double[] Residuals { get; }

    /// <summary>Each row's information, apart from a Gaussian scale; null for 1.</summary>
    public double[]? Information { get; }

    /// <summary>Each row's information times its frequency and the weight that it was last given.</summary>
    public double[] Weights { get; }

    /// <summary>The lower triangle of Z′WZ at the last rough step.</summary>
    public double[] Gram { get; }

    /// <summary>The same with its ridge; null if gross covariates spoil it.</summary>
    public FactoredInformation? Factored { get; private set; }

    /// <summary>The last step of the slopes.</summary>
    public double[] Change => step.Change;

    /// <summary>Moves to some slopes, with no effects but those in the offset.</summary>
    public void Restart(ReadOnlySpan<double> slopes)
    {
        slopes[..Slopes.Length].CopyTo(Slopes);
        Model.Mean.Evaluate(Slopes, Eta);
    }

    /// <summary>Brings the means, residuals and weights up to date with the linear predictors.</summary>
    public void Linearize(double[] rowWeights)
    {
        if (IsLinear)
        {
            Spans.Subtract(y, Eta, Residuals);
        }
        else
        {
            Spans.Clamp(Eta, -LargestLogMean, LargestLogMean, Means);
            Spans.Exp(Means, Means);
            Spans.Divide(y, Means, Residuals);
            Spans.Subtract(Residuals, 1, Residuals);
            Spans.Multiply(Means, Dispersion, Information);
            Spans.Add(Information, 1, Information);
            Spans.Divide(Means, Information, Information);
        }

        if (Ordinary is not null)
        {
            Spans.Multiply(Information, Ordinary, Information);
        }

        rowWeights.CopyTo(Weights, 0);
        foreach (var factor in (ReadOnlySpan<double[]?>)[Information, Model.Frequencies])
        {
            if (factor is not null)
            {
                Spans.Multiply(Weights, factor, Weights);
            }
        }
    }

    /// <summary>Takes one step, and returns the weighted mean square change of the linear predictors.</summary>
    /// <param name="rowWeights">The rows' weights, all above zero.</param>
    /// <param name="tolerance">How exactly several factors are taken out.</param>
    public double Step(double[] rowWeights, double tolerance)
    {
        for (var k = 0; !IsLinear && k < Layout.Factors.Count; k++)
        {
            MatchTotals(k, rowWeights);
        }

        Linearize(rowWeights);
        Projection.Reweigh(Weights);
        for (var j = 1; j < Z.Columns; j++)
        {
            Projection.Demean(Z.Column(j), tolerance);
        }

        Array.Clear(change);
        Projection.Add(Projection.Solve(Residuals, tolerance), 1, change);
        Spans.Subtract(Residuals, change, Residuals);
        if (tolerance < Rough || !TryRidgeStep())
        {
            step.Take(Weights, Residuals, new double[Slopes.Length]);
        }

        Spans.Add(Residuals, change, Residuals);
        Change[0] = 0;
        for (var j = 1; j < Z.Columns; j++)
        {
            Spans.MultiplyAdd(Z.Column(j), Change[j], change, change);
        }

        var share = IsLinear ? 1 : SafeShare();
        Spans.MultiplyAdd(Change, share, Slopes, Slopes);
        Spans.MultiplyAdd(change, share, Eta, Eta);
        return RowKernels.WeightedSum(Weights, change, change) / Spans.Sum(Weights);
    }

    /// <summary>Steps to the maximum of the weighted likelihood, and tells whether it was reached.</summary>
    public bool Converge(double[] rowWeights, CancellationToken cancellationToken)
    {
        var isSettled = false;
        for (var steps = 1; !isSettled && steps <= MaxSteps; steps++)
        {
            cancellationToken.ThrowIfStopped();
            var moved = Step(rowWeights, IsLinear ? LevelProjection.Exact : Inexact);

            // The second step of least squares corrects the rounding of the first.
            isSettled = IsLinear ? steps == 2 : moved * Eta.Length < Settled;
        }

        Linearize(rowWeights);
        return isSettled && Projection.Converged;
    }

    /// <summary>
    /// The model whose offset holds the present effects, so that the slopes alone give the fitted values that a spread
    /// may follow. A level whose rows are all rejected takes the effect of the one nearest to the other levels. Halfway
    /// between a sound row and a fault it would stand apart, and pass for a noisy region.
    /// </summary>
    /// <param name="rowWeights">The weights that it is linearized with.</param>
    public Model WithEffects(double[] rowWeights)
    {
        var offset = LongArrays.Zeros(Eta.Length);
        RowKernels.Residuals(Model.Mean.Z, Eta, Slopes, offset);
        double[] effects =
            [.. offset.Select((value, row) => value - (Model.Mean.Design.Offset?[Model.FrameRows?[row] ?? row] ?? 0))];
        var typical = Statistics.Median(effects);
        var levels = Layout.Factors[0];
        var heaviest = levels.Maxima(rowWeights);
        var shifts = new double[levels.Count];
        foreach (var rows in Enumerable.Range(0, offset.Length)
            .Where(row => heaviest[levels.Codes[row]] < AbsorbedEquations.Present)
            .GroupBy(row => levels.Codes[row]))
        {
            shifts[rows.Key] = rows.Min(
                row => (Math.Abs(effects[row] + Residuals[row] - typical), Shift: Residuals[row])).Shift;
        }

        levels.Add(shifts, 1, offset);
        return Model.WithMean(Model.Mean with { Offset = offset });
    }

    private static double[] WithoutZeros(double[] responses, double share)
    {
        var least = 1.0;
        foreach (var response in responses)
        {
            least = response > 0 && response < least ? response : least;
        }

        var lifted = new double[responses.Length];
        Spans.Max(responses, share * least, lifted);
        return lifted;
    }

    private bool TryRidgeStep()
    {
        RowKernels.CrossProducts(Z, Weights, Residuals, Gram, Change);
        double[] factor = [.. Gram];
        for (var i = 0; i < factor.Length; i += Z.Columns + 1)
        {
            factor[i] += Ridge * Gram[0] / Z.Rows;
        }

        Factored = FactoredInformation.Of(factor, Z.Columns);
        Factored?.Divide(Change);
        return Factored is not null;
    }

    /// <summary>
    /// Scales each level's means to the total of its responses, which Newton's method would take many steps to do.
    /// </summary>
    private void MatchTotals(int factor, double[] rowWeights)
    {
        Linearize(rowWeights);
        Spans.Divide(y, Means, change);
        var levels = Layout.Factors[factor];
        var ratios = levels.Sums(change, Weights);
        Spans.Divide(ratios, levels.Sums(Weights), ratios);
        levels.Add(Array.ConvertAll(ratios, ratio => ratio > 0 && double.IsFinite(ratio) ? Math.Log(ratio) : 0), 1, Eta);
    }

    /// <summary>The share of a step of the log means that raises the likelihood.</summary>
    private double SafeShare()
    {
        var share = 1.0;
        var isShort = Spans.LargestSize(change) < 1;
        for (var halvings = 0; !isShort && halvings < MaxHalvings; halvings++, share /= 2)
        {
            var gain = 0.0;
            for (var row = 0; row < change.Length; row++)
            {
                var shift = Math.Clamp(Eta[row] + share * change[row], -LargestLogMean, LargestLogMean)
                    - Math.Clamp(Eta[row], -LargestLogMean, LargestLogMean);
                gain += Weights[row] * ((Residuals[row] + 1) * shift - double.ExpM1(shift));
            }

            if (gain > -1e-12 * Spans.Sum(Weights))
            {
                break;
            }
        }

        return share;
    }
}
