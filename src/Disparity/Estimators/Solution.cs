namespace Disparity;

/// <summary>What an estimator found.</summary>
/// <param name="Theta">The estimate. An exact fit has a log scale of −∞.</param>
/// <param name="Converged">Whether the iterations settled. If not, the fit gets a warning.</param>
internal sealed record Solution(double[] Theta, bool Converged = true)
{
    /// <summary>Whether the scale is zero.</summary>
    public bool IsExact => Theta.Contains(double.NegativeInfinity);

    /// <summary>How much of each row's influence was kept, from 0 to 1; null if all of it.</summary>
    public double[]? RowWeights { get => field ?? DeferredRowWeights?.Value; init; }

    /// <summary>
    /// The same if only faults were discounted, and not the rows of a long tail; null if there are none of those.
    /// </summary>
    public double[]? SoundWeights { get; init; }

    /// <summary>The weights of the fit of the typical row, where the target has given some of them back.</summary>
    public double[]? TypicalWeights { get; init; }

    /// <summary>The further weights of the equations that θ solves, which discount no row; 1 if null.</summary>
    public double[]? Factors { get; init; }

    /// <summary>Why the fit stepped back from weighting sound rows; null if it did not.</summary>
    public Disagreement? Disagreement { get; init; }

    /// <summary>Supplies <see cref="RowWeights"/> where they take work that most fits can skip.</summary>
    public Lazy<double[]>? DeferredRowWeights { private get; init; }

    /// <summary>The covariance of θ; null for the inverse Fisher information.</summary>
    public Matrix? Covariance { get; init; }

    /// <summary>Makes the equations that θ solves, for a covariance of another kind; null if the method has none.</summary>
    public Func<EstimatingEquations>? CreateEquations { get; init; }

    /// <summary>The part of the covariance that is doubt about which rows are outliers, to add to one of another kind.</summary>
    public Matrix? Doubt { get; init; }

    /// <summary>What a covariance from groups of rows was made of. It then has degrees of freedom of its own.</summary>
    public ScoreVariance? ScoreVariance { get; init; }

    /// <summary>In a saved fit, the typical degrees of freedom that its <see cref="ScoreVariance"/> had.</summary>
    public double? SavedFreedom { get; init; }

    /// <summary>The degrees of freedom of the residuals, and so of t statistics; infinite for z statistics.</summary>
    public double DegreesOfFreedom { get; init; } = double.PositiveInfinity;

    /// <summary>The model with the spread that was found; null if it is the one that was given.</summary>
    public Model? Model { get; init; }

    /// <summary>The wider model that the responses were found to follow; null if they follow their family.</summary>
    public WiderFit? Wider { get; init; }

    /// <summary>Whether the errors were read as heavy-tailed or skewed, so that a low weight does not mark a fault.</summary>
    public bool HasHeavyTails { get; init; }

    /// <summary>
    /// The distribution of the errors, where it was found not to be the model's. It is worked out when first needed.
    /// </summary>
    public Lazy<ErrorTails>? Tails { get; init; }

    /// <summary>
    /// How far sound rows are weighted by their spread or tails, from 0 to 1; null where they differ in neither.
    /// </summary>
    public double? WeightedShare { get; init; }

    /// <summary>The factor from the model's standard deviation to that of amounts fitted without a <see cref="Wider"/> model.</summary>
    public double Overdispersion { get; init; } = 1;

    /// <summary>The covariance that the model itself implies, where <see cref="Covariance"/> is another.</summary>
    public Matrix? InverseInformation { get; init; }

    public IReadOnlyList<FitWarning> Warnings { get; init; } = [];

    /// <summary>The robust fit without smoothing that a kernel method started from.</summary>
    public double[]? PilotTheta { get; init; }

    /// <summary>The kernel estimate that the model was fitted to.</summary>
    public ConditionalDensity? Density { get; init; }

    /// <summary>
    /// Makes the objective for profiles and difference tests, or is null if they have no meaning. Where a scale has been
    /// corrected for degrees of freedom, θ is near its minimum rather than at it.
    /// </summary>
    public Func<IObjective>? CreateObjective { get; init; }

    /// <summary>
    /// Prepares the method's own bootstrap. If null, the responses are drawn by <see cref="ModelResampler"/> and fitted afresh.
    /// </summary>
    public Func<Replicator>? CreateReplicator { get; init; }

    /// <summary>In a bootstrap replicate, the rows and responses that were drawn.</summary>
    public Model? Sample { get; init; }
}

/// <summary>Draws one bootstrap sample and fits it. It is called from several threads.</summary>
internal delegate Solution Replicator(Rng rng, CancellationToken cancellationToken);
