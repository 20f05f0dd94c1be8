namespace Disparity;

/// <summary>The scale of a prediction.</summary>
public enum PredictionScale
{
    /// <summary>The mean response; a probability in binomial and multinomial models.</summary>
    Response,

    /// <summary>The linear predictor, offset included.</summary>
    Link,
}
