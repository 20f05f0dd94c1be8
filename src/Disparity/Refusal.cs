using System.Globalization;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Builds refusals and warnings whose numbers read the same in every culture.</summary>
internal static class Refusal
{
    public static DisparityException Of(InvariantText message, Exception? cause = null) => new(message.Finish(), cause);

    public static FitWarning Warning(WarningKind kind, InvariantText message) => new(kind, message.Finish());
}

/// <summary>An interpolated string in the invariant culture. Unlike a <see cref="FormattableString"/>, it may be split over lines.</summary>
[InterpolatedStringHandler]
internal ref struct InvariantText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    public void AppendFormatted<T>(T value, string? format = null) => text.AppendFormatted(value, format);

    public string Finish() => text.ToStringAndClear();
}
