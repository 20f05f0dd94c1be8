namespace Disparity;

/// <summary>The weighted likelihood of a model with absorbed levels, whose effects are fitted anew at every θ.</summary>
internal sealed class LevelProfile : IObjective
{
    private const int MostSteps = 100;

    // The gain in log likelihood below which the effects have settled. Newton's next step would square it.
    private const double Settled = 1e-8;

    private readonly Model model;
    private readonly double[]? rowWeights;
    private readonly double[] priors;
    private readonly LevelLayout layout;
    private readonly LevelProjection projection;
    private Model? linear;

    /// <param name="model">A fitted model, linear or log-linear, with the effects in its offset.</param>
    /// <param name="rowWeights">The weights to hold the rows at; null for 1.</param>
    public LevelProfile(Model model, double[]? rowWeights)
    {
        this.model = model;
        this.rowWeights = rowWeights;
        priors = LikelihoodObjective.Combine(rowWeights, model.Frequencies ?? model.Precisions)
            ?? LongArrays.Filled(model.Rows, 1);
        layout = AbsorbedDesign.LayoutOf(model.Frame);
        projection = layout.Projection();
    }

    public int Dimension => model.Dimension;

    public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> hessian) =>
        new LikelihoodObjective(At(theta), rowWeights).Evaluate(theta, gradient, hessian);

    /// <summary>
    /// The model with the best effects for θ in its offset, and the levels' weighted means out of its basis. By the
    /// Frisch–Waugh theorem its likelihood has the profile's slope and curvature at θ.
    /// </summary>
    public Model At(ReadOnlySpan<double> theta)
    {
        var isLinear = model.Distribution.IsLinearNormal;
        var eta = new double[model.Rows];
        model.Mean.Evaluate(theta, eta);
        if (isLinear)
        {
            FitMeans(eta);
        }
        else
        {
            FitLogMeans(eta);
        }

        // The weights of a linear model do not depend on θ, so neither does its basis.
        var z = isLinear ? (linear ??= WithoutLevelMeans()).Mean.Z : WithoutLevelMeans().Mean.Z;
        var offset = new double[model.Rows];
        RowKernels.Residuals(z, eta, theta[..z.Columns].ToArray(), offset);
        return model.WithMean(model.Mean with { Z = z, Offset = offset });
    }

    private Model WithoutLevelMeans()
    {
        double[][] columns = [.. model.Mean.Z.AllColumns.Select(column => LongArrays.Copy(column))];
        Array.ForEach(columns[1..], column => projection.Demean(column, LevelProjection.Exact));
        return model.WithMean(model.Mean with { Z = new(model.Rows, columns) });
    }

    private void FitMeans(double[] eta)
    {
        var residuals = new double[eta.Length];
        Spans.Subtract(model.Response.Column(0), eta, residuals);
        projection.Reweigh(priors);
        projection.Add(projection.Solve(residuals, LevelProjection.Exact), 1, eta);
    }

    private void FitLogMeans(double[] eta)
    {
        var y = model.Response.Column(0);
        var gain = double.PositiveInfinity;
        for (var step = 0; step < MostSteps && gain > Settled; step++)
        {
            // Matching each level's total solves one factor exactly, and brings several near enough for Newton's method.
            foreach (var factor in layout.Factors)
            {
                var ratios = factor.Sums(y, priors).Zip(factor.Sums(Array.ConvertAll(eta, Math.Exp), priors), (a, b) => a / b);
                factor.Add([.. ratios.Select(ratio => ratio > 0 && double.IsFinite(ratio) ? Math.Log(ratio) : 0)], 1, eta);
            }

            var means = Array.ConvertAll(eta, Math.Exp);
            var weights = LikelihoodObjective.Combine(priors, means)!;
            double[] residuals = [.. y.Select((count, row) => weights[row] > 0 ? count / means[row] - 1 : 0)];
            var change = new double[eta.Length];
            projection.Reweigh(weights);
            projection.Add(projection.Solve(residuals, LevelProjection.Exact), 1, change);
            gain = RowKernels.WeightedSum(weights, change, change) / 2;
            Spans.MultiplyAdd(change, 1 / Math.Max(1, Spans.Max(change)), eta, eta);
        }
    }
}
