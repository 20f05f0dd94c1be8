namespace Disparity;

/// <summary>The distribution of one ordered component of a response, at the sites of the whole.</summary>
internal interface IMargin
{
    Support Support { get; }

    double Mean(in Site site);

    double Variance(in Site site);

    /// <summary>P(Y ≤ y), in bounded time.</summary>
    double AtMost(in Site site, double y);
}
