namespace Disparity;

/// <summary>Builds refusals and warnings whose numbers read the same in every culture.</summary>
internal static class Refusal
{
    public static DisparityException Of(FormattableString message) => new(FormattableString.Invariant(message));

    public static FitWarning Warning(WarningKind kind, FormattableString message) => new(kind, FormattableString.Invariant(message));
}
