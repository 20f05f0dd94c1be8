namespace Disparity;

/// <summary>An estimate in the well-conditioned coordinates of its model, which keep every digit of a prediction.</summary>
/// <param name="Bases">The basis of each design, under the role of the parameters that follow it.</param>
/// <param name="Aliases">The relations that a new row must keep for its prediction to be unique.</param>
/// <param name="Theta">Each predictor's coefficients in turn.</param>
/// <param name="Covariance">Their covariance.</param>
/// <param name="DegreesOfFreedom">Those of the covariance.</param>
/// <param name="ResidualDegreesOfFreedom">Those of the scale.</param>
internal sealed record EstimateState(
    Dictionary<ParameterRole, BasisState> Bases,
    IReadOnlyList<AliasRelation> Aliases,
    double[] Theta,
    IReadOnlyList<double[]> Covariance,
    double DegreesOfFreedom,
    double ResidualDegreesOfFreedom)
{
    /// <summary>As in <see cref="Solution.Overdispersion"/>; null for 1.</summary>
    public double? Overdispersion { get; init; }

    public SpreadCurve? Spread { get; init; }

    /// <summary>The <see cref="ErrorTails.Quantiles"/>; null where the errors are the model's.</summary>
    public double[]? ErrorQuantiles { get; init; }

    public WiderState? Wider { get; init; }

    public LevelEffects? Levels { get; init; }

    public static EstimateState Of(RegressionFit fit) => new(
        fit.Model.Predictors.DistinctBy(predictor => predictor.Parameter.Role)
            .ToDictionary(predictor => predictor.Parameter.Role, predictor => predictor.Basis.State),
        AliasRelation.Of(fit.Model),
        fit.Solution.Theta,
        fit.Solution.Covariance!.AllColumns,
        fit.DegreesOfFreedom,
        fit.Solution.DegreesOfFreedom)
    {
        Overdispersion = fit.Solution.Overdispersion == 1 ? null : fit.Solution.Overdispersion,
        Spread = fit.Model.Spread,
        ErrorQuantiles = fit.Solution.Tails?.Value.Quantiles,
        Levels = fit.Model.Levels,
        Wider = fit.Solution.Wider is { } wider ? new(wider.Widening, wider.Theta, wider.Covariance.AllColumns) : null,
    };

    public Model ToModel(ModelFrame frame, ResponseDistribution distribution)
    {
        var predictors = new List<Predictor>();
        foreach (var parameter in distribution.Parameters)
        {
            var design = ModelBuilder.DesignFor(parameter, frame.Mean, frame.Scale, frame.Zeros);
            var basis = new Basis(Bases[parameter.Role], design.Matrix);
            predictors.Add(new(parameter, design, basis, predictors.Sum(earlier => earlier.Count)));
        }

        var model = new Model(frame, distribution, predictors, new Matrix(0, distribution.IsContinuous.Count))
        {
            KnownAliases = Aliases,
            Levels = Levels,
            Inputs = distribution.Parameters.Any(parameter => parameter.Role == ParameterRole.Mean) ? null : [],
        };
        return model.WithSpread(Spread);
    }

    public Solution ToSolution(Model model) => new(Theta)
    {
        Covariance = Square(Theta, Covariance, model.Dimension),
        DegreesOfFreedom = ResidualDegreesOfFreedom,
        SavedFreedom = DegreesOfFreedom,
        Overdispersion = Overdispersion ?? 1,
        Tails = ErrorQuantiles is null ? null : new(Tails(ErrorQuantiles)),
        Wider = Wider is var (widening, theta, covariance) ? new(widening, theta, Square(theta, covariance, theta.Length)) : null,
    };

    private static ErrorTails Tails(double[] quantiles) => quantiles.Length > 1 && quantiles.SequenceEqual(quantiles.Order())
        ? new(quantiles)
        : throw new InvalidDataException("The errors' quantiles do not rise.");

    private static Matrix Square(double[] theta, IReadOnlyList<double[]> covariance, int size) =>
        covariance.Count == size && covariance.Append(theta).All(column => column.Length == size)
            ? new(size, [.. covariance])
            : throw new InvalidDataException("The estimate is not of the model's size.");
}

/// <summary>A <see cref="WiderFit"/>, with its covariance as columns.</summary>
internal sealed record WiderState(Widening Widening, double[] Theta, IReadOnlyList<double[]> Covariance);
