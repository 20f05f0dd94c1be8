namespace Disparity;

/// <summary>A reason to doubt a result. Every output shows it.</summary>
/// <param name="Kind">What went wrong, for programs.</param>
/// <param name="Message">What went wrong and what to do, for people.</param>
public sealed record FitWarning(WarningKind Kind, string Message)
{
    /// <summary>Returns the message.</summary>
    public override string ToString() => Message;
}
