namespace Disparity;

/// <summary>The link between the linear predictor and the probability of a binomial model.</summary>
public enum Link
{
    /// <summary>The log odds.</summary>
    Logit,

    /// <summary>The standard normal quantile.</summary>
    Probit,
}
