namespace Disparity;

/// <summary>What the search for roots made of a model's rows. Its arrays are over all of them.</summary>
/// <param name="Model">The model, with any spread that was found.</param>
/// <param name="Theta">The best root's θ, in the model that judged the rows.</param>
/// <param name="Weights">How much each row is trusted, from 0 to 1.</param>
internal sealed record Verdict(Model Model, double[] Theta, double[] Weights)
{
    /// <summary>The ways in which the model that judged the rows is wider than the fitted one.</summary>
    public Widening Widening { get; init; }

    /// <summary>The further weights of the final equations, which discount no row; 1 if null.</summary>
    public double[]? Factors { get; init; }

    /// <summary>How the spread weights the fit; null if it does not.</summary>
    public SpreadWeights? Spread { get; init; }

    /// <summary>The log σ of normal errors about a linear mean; null to take it from the final residuals.</summary>
    public double? LogScale { get; init; }

    /// <summary>The log of the factor by which the weights shrink the variance of normal errors.</summary>
    public double LogShrinkage { get; init; }

    public bool HasHeavyTails { get; init; }

    public bool Converged { get; init; } = true;

    /// <summary>Each row's standard normal score; null if the rows were not judged.</summary>
    public double[]? Scores { get; init; }

    /// <summary>Computes the derivative of each row's weight in its score, in a new array.</summary>
    public Func<double[]>? WeightSlopes { get; init; }

    /// <summary>The covariance of θ between the plausible roots.</summary>
    public Matrix? Doubt { get; init; }

    /// <summary>The rows that a distant and nearly as probable root judges otherwise.</summary>
    public IReadOnlyList<int> DisputedRows { get; init; } = [];

    public IReadOnlyList<FitWarning> Warnings { get; init; } = [];

    /// <summary>The whole solution, if most rows lie exactly on a surface.</summary>
    public Solution? Exact { get; init; }

    /// <summary>The weights of the final equations, beside the model's precisions.</summary>
    public double[] EquationWeights() => LikelihoodObjective.Combine(Weights, Factors)!;

    /// <summary>The verdict that every row counts in full.</summary>
    public static Verdict AllSound(Model model) =>
        new(model, new double[model.Dimension], LongArrays.Filled(model.Rows, 1));
}
