namespace Disparity;

/// <summary>A model in which rows are judged: the user's, or that with a changing spread or a wider distribution.</summary>
/// <param name="Model">The model.</param>
internal sealed record Reading(Model Model)
{
    /// <summary>The ways in which its distribution is wider than the family's.</summary>
    public Widening Widening { get; init; }

    /// <summary>What the evidence of its roots pays for the form of the model.</summary>
    public double LogPrior { get; init; }

    /// <summary>Where maximum likelihood starts; the distribution's own start if null.</summary>
    public double[]? FirstGuess { get; init; }
}
