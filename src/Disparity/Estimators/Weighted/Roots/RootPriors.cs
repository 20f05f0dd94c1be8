namespace Disparity;

/// <summary>
/// The beliefs by which roots are judged, beside their likelihood. All are in log odds unless they say otherwise.
/// </summary>
internal static class RootPriors
{
    /// <summary>
    /// For some outliers among normal errors. Without it, a few at 5 scales in one region of a small sample stay in.
    /// </summary>
    public const double ContaminationCredit = 0.5;

    /// <summary>
    /// Against discounting half of the rows that the coefficients leave free. It falls with the fourth power of the share.
    /// Without it, small samples lose to a tight few of their rows.
    /// </summary>
    public const double BreakdownCost = 14;

    /// <summary>
    /// Against each further parameter of a wider model, besides half the log of the number of rows. Without it, one
    /// outlier among two dozen counts passes for overdispersion.
    /// </summary>
    public const double ParameterCost = 1;

    /// <summary>Against skewed errors, for their one more parameter and for being less usual.</summary>
    public const double SkewCost = 2;

    /// <summary>
    /// The standard deviation of the log ratio of their two scales. Without it, scattered outliers on one side of a small
    /// sample pass for a tail.
    /// </summary>
    public const double LeanPrior = 0.5;

    /// <summary>Against a changing spread, beyond the choice among its inputs. It keeps clean samples from finding one.</summary>
    public const double SpreadCost = 1;

    /// <summary>The same, times the degrees of freedom: in a few dozen rows, one or two outliers can pass for a spread.</summary>
    public const double SmallSampleCost = 25;

    /// <summary>
    /// The odds of a fault grow with this power of a row's leverage. Without it, a tight cluster of bad leverage points at 5
    /// scales captures the fit.
    /// </summary>
    public const double LeveragePower = 1.5;

    /// <summary>In average leverages: where they start to grow.</summary>
    public const double UsualLeverage = 1.5;

    /// <summary>In those usual leverages: where they stop.</summary>
    public const double MostLeverage = 20;

    /// <summary>
    /// The credit for leverage that does not count, since one far row of skewed covariates may earn it by chance.
    /// </summary>
    public const double ChanceCredit = 3;

    /// <summary>
    /// The share of that credit which a row earns by its wide spread alone. With none, the large firms of a table are
    /// rejected. With all of it, a tight cluster of far outliers, such as the giants among the stars, passes for a noisy region.
    /// </summary>
    public const double NoisyShare = 0.55;
}
