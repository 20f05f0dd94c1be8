namespace Disparity;

/// <summary>What the default method estimates where sound rows differ in spread, or have long tails.</summary>
public enum Target
{
    /// <summary>
    /// What maximum likelihood would estimate without the faults. Rows are also weighted by their spread or tails, but only
    /// as far as the data show that this adds precision without changing the answer.
    /// </summary>
    Auto,

    /// <summary>
    /// The mean: maximum likelihood without the faults, and no other weighting. For totals, costs and experiments.
    /// </summary>
    Mean,

    /// <summary>The typical row: those of wide spread, and those far out in a long tail, count for less.</summary>
    Typical,
}
