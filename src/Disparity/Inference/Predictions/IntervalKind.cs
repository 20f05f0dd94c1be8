namespace Disparity;

/// <summary>What the interval around a prediction is meant to cover.</summary>
public enum IntervalKind
{
    /// <summary>The true mean at the row's covariates.</summary>
    Confidence,

    /// <summary>A new response at the row's covariates that is not an outlier.</summary>
    Prediction,
}
