namespace Disparity;

/// <summary>The statistic that tests a hypothesis.</summary>
public enum TestKind
{
    /// <summary>The distance of the estimates from the hypothesis, in standard errors. It needs no further fit.</summary>
    Wald,

    /// <summary>Twice the rise in the method's objective under the hypothesis; for maximum likelihood, the likelihood ratio.</summary>
    DisparityDifference,
}
