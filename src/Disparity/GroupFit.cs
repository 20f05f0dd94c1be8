namespace Disparity;

/// <summary>The outcome for one group of <see cref="Regression.FitBy"/>: a fit, or the reason that there is none.</summary>
public sealed class GroupFit
{
    internal GroupFit(string group, RegressionFit? fit, string? error) => (Group, Fit, Error) = (group, fit, error);

    /// <summary>The group's value as text; <c>NA</c> for the rows where it is missing.</summary>
    public string Group { get; }

    /// <summary>The fit, or null if the group could not be fitted.</summary>
    public RegressionFit? Fit { get; }

    /// <summary>Why the group could not be fitted, or null if it was.</summary>
    public string? Error { get; }
}
