namespace Disparity.Studies;

/// <summary>One way to fit the data sets of a <see cref="Study"/>.</summary>
/// <param name="Name">Its label in the results.</param>
/// <param name="Options">The family, method and other choices. Each data set supplies its own seed.</param>
public sealed record StudyMethod(string Name, FitOptions Options)
{
    /// <summary>Whether the study's bootstrap, if it has one, applies to this method.</summary>
    public bool IsBootstrapped { get; init; } = true;
}
