namespace Disparity;

/// <summary>What the weighted method made of the rows of a model with absorbed levels. Arrays are over all its rows.</summary>
/// <param name="Model">The model, with any spread that was found.</param>
/// <param name="Slopes">The mean's part of θ.</param>
/// <param name="Weights">The rows' weights.</param>
/// <param name="Held">The same with a trace for the rejected rows, which fixes a level that has no others.</param>
internal sealed record LevelReading(Model Model, double[] Slopes, double[] Weights, double[] Held)
{
    /// <summary>The σ of a measurement; null to take it from the residuals.</summary>
    public double? Scale { get; init; }

    /// <summary>The σ² of overdispersed counts, or 0.</summary>
    public double Dispersion { get; init; }

    /// <summary>How the spread weights the fit; null without one.</summary>
    public SpreadWeights? Spread { get; init; }

    public bool Converged { get; init; } = true;

    /// <summary>Each row's standard normal score; null if the rows were not judged.</summary>
    public double[]? Scores { get; init; }

    /// <summary>The derivative of each weight in the row's plain standardized residual; null if they are fixed.</summary>
    public double[]? WeightSlopes { get; init; }

    public Matrix? Doubt { get; init; }

    public IReadOnlyList<int> DisputedRows { get; init; } = [];

    /// <summary>The reading in which every row counts in full.</summary>
    public static LevelReading Plain(Model model)
    {
        var ones = LongArrays.Filled(model.Rows, 1);
        return new(model, new double[model.Mean.Count], ones, ones);
    }
}
