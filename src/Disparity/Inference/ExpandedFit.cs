namespace Disparity;

/// <summary>
/// A fit whose large factor was absorbed, restated with a column for each level: the same fitted values, weights and
/// covariance. It serves whatever needs every coefficient in θ, at a cost that grows with the square of the levels.
/// </summary>
internal sealed class ExpandedFit
{
    private readonly Model absorbed;
    private readonly Model dense;
    private readonly double[] origin;

    // The dense coordinates of each column of the absorbed basis, and of each level's indicator.
    private readonly List<double[]> columns;
    private readonly List<double[]> indicators = [];

    private ExpandedFit(RegressionFit fit, ModelFrame frame)
    {
        absorbed = fit.Model;
        dense = ModelBuilder.Build(frame, fit.Options, []);
        var z = dense.Mean.Z;
        var levels = AbsorbedDesign.LayoutOf(absorbed.Frame).Factors[0];
        var effects = new double[z.Rows];
        levels.Add(absorbed.Levels!.Factors[0].Effects, 1, effects);
        var gram = LeastSquares.Solve(z, effects)!;
        origin = gram.Coefficients;
        columns = [.. absorbed.Mean.Z.AllColumns.Select(column => Spectrum.Products(z.AllColumns, column))];
        double[][] sums = [.. z.AllColumns.Select(column => levels.Sums(column))];
        indicators.AddRange(Enumerable.Range(0, levels.Count).Select(level => Array.ConvertAll(sums, each => each[level])));
        columns.Concat(indicators).ToList().ForEach(vector => gram.Divide(vector));
    }

    /// <summary>The expanded fit, or a refusal that names the purpose if the levels are hidden or too many.</summary>
    public static RegressionFit Of(RegressionFit fit, IReadOnlyList<FitWarning> warnings, string purpose)
    {
        var lift = new ExpandedFit(fit, fit.Model.Frame.WithLevelColumns(purpose));
        var solution = fit.Solution;
        var theta = lift.Theta(solution.Theta);
        var spread = fit.Model.Spread is { } curve ? curve with { PilotTheta = lift.Theta(curve.PilotTheta) } : null;

        // The rows keep the very spread that they were judged by.
        var model = lift.dense.WithSpread(spread);
        model = model with
        {
            Precisions = fit.Model.Precisions,
            Predictors =
                [model.Mean, .. model.Predictors.Skip(1).Select(scale => scale with { Offset = fit.Model.Scale!.Offset })],
        };
        var equations = solution.CreateEquations?.Invoke();
        var weights = equations?.Weights;
        var expanded = new Solution(theta, solution.Converged)
        {
            RowWeights = solution.RowWeights,
            SoundWeights = solution.SoundWeights,
            Factors = solution.Factors,
            Tails = solution.Tails,
            Covariance = lift.Covariance(solution.Covariance!, withLevels: true),
            Doubt = solution.Doubt is { } doubt ? lift.Covariance(doubt, withLevels: false) : null,
            DegreesOfFreedom = solution.DegreesOfFreedom,
            Overdispersion = solution.Overdispersion,
            Wider = solution.Wider is { } wider
                ? new(wider.Widening, lift.Theta(wider.Theta), lift.Covariance(wider.Covariance, withLevels: true))
                : null,
            CreateEquations = () => new(model, theta, weights, equations?.WeightGradients),
            CreateObjective = fit.IsExact || model.Frame.Sampling.Weights is not null
                ? null
                : () => new LikelihoodObjective(model, weights),
        };

        // Tests and resampling of groups need the groups' own leverages.
        return new(
            model,
            fit.Options,
            solution.ScoreVariance is null ? expanded : ChosenErrors.Apply(model, fit.Options, expanded, isSeparated: false),
            warnings);
    }

    private double[] Theta(double[] theta)
    {
        double[] mean = [.. origin];
        foreach (var (j, column) in columns.Index())
        {
            Spans.MultiplyAdd(column, theta[j], mean, mean);
        }

        return [.. mean, .. theta[columns.Count..]];
    }

    /// <summary>The levels' variances hold that of the intercept.</summary>
    private Matrix Covariance(Matrix covariance, bool withLevels)
    {
        var size = origin.Length + covariance.Rows - columns.Count;
        var map = new Matrix(size, covariance.Rows);
        var transposed = new Matrix(covariance.Rows, size);
        for (var j = 1; j < covariance.Rows; j++)
        {
            for (var i = 0; i < size; i++)
            {
                map[i, j] = transposed[j, i] = j >= columns.Count ? (i - origin.Length == j - columns.Count ? 1 : 0)
                    : i < origin.Length ? columns[j][i]
                    : 0;
            }
        }

        var lifted = map.Times(covariance).Times(transposed);
        for (var level = 0; withLevels && level < indicators.Count; level++)
        {
            double[] indicator = [.. indicators[level], .. new double[size - origin.Length]];
            Spectrum.AddOuterProduct(lifted, indicator, absorbed.Levels!.Factors[0].Variances[level]);
        }

        return lifted;
    }
}
