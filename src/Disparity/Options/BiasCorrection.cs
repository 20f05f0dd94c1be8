namespace Disparity;

/// <summary>How the bootstrap's mean corrects an estimate.</summary>
public enum BiasCorrection
{
    /// <summary>Twice the estimate, less the bootstrap mean: the paper's choice.</summary>
    Linear,

    /// <summary>Four thirds of the estimate, less a third of the bootstrap mean, for a bias that grows as the squared bandwidth.</summary>
    FourThirds,

    /// <summary>The estimate is left as it is.</summary>
    None,
}
