namespace Disparity;

/// <summary>Where the standard errors of independent rows come from.</summary>
public enum StandardErrors
{
    /// <summary>The variance that the model assumes, as in R's <c>lm</c> and <c>glm</c>.</summary>
    Model,

    /// <summary>The rows' own residuals, so that they hold when the model's variance is wrong.</summary>
    Sandwich,
}
