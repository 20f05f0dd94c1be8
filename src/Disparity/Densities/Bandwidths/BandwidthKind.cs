namespace Disparity;

/// <summary>The three bandwidths of a conditional density estimate.</summary>
public enum BandwidthKind
{
    /// <summary>That of the smooth mean's covariates.</summary>
    Centering,

    /// <summary>That of the covariates which the density is conditioned on.</summary>
    Conditioning,

    /// <summary>That of the response.</summary>
    Response,
}
