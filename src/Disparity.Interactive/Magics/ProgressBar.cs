using System.Globalization;
using Disparity.Reporting;

namespace Disparity.Interactive;

/// <summary>Draws a meter in a notebook.</summary>
internal static class ProgressBar
{
    private const int TextWidth = 20;

    /// <summary>Some hosts save every update, so they come more rarely as the work goes on: about 100 in ten minutes.</summary>
    public static TimeSpan Pause(TimeSpan elapsed) => TimeSpan.FromSeconds(Math.Clamp(elapsed.TotalSeconds / 20, 0.75, 15));

    public static Markup Draw(ProgressMeter meter, TimeSpan elapsed) => meter.Describe(elapsed) switch
    {
        (double share, var text) => new(
            string.Create(CultureInfo.InvariantCulture, $"<progress value=\"{share:F3}\"></progress> {text}"),
            $"[{new string('#', (int)(share * TextWidth)).PadRight(TextWidth, '.')}] {text}"),
        (null, var text) => new($"<progress></progress> {text}", text),
    };
}
