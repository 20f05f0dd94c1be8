namespace Disparity;

/// <summary>The ways to estimate a model.</summary>
public enum Method
{
    /// <summary>The weighted-likelihood form of the disparity equations, from a high-breakdown start. Works on any design.</summary>
    Weighted,

    /// <summary>The paper's estimator, with the density centered by a smooth mean and conditioned on the covariates.</summary>
    Centered,

    /// <summary>The paper's estimator, with the density conditioned on the covariates and not centered.</summary>
    Uncentered,

    /// <summary>The paper's estimator, with one density of residuals around a smooth mean.</summary>
    Homoscedastic,

    /// <summary>The disparity between the density of the model's own residuals and the normal density.</summary>
    Marginal,

    /// <summary>Maximum likelihood, which is least squares for a Gaussian model. Not robust. Spelled <c>ml</c> in commands.</summary>
    MaximumLikelihood,

    /// <summary>Huber's M-estimator with the MAD as scale.</summary>
    Huber,

    /// <summary>Least squares after Gervini and Yohai's adaptive rejection of outliers from the Huber fit.</summary>
    GerviniYohai,
}
