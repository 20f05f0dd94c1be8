using System.Globalization;

namespace Disparity.Interactive;

/// <summary>Counts finished steps, and draws them when asked, so that reporting a step costs next to nothing.</summary>
internal sealed class ProgressBar : IProgress<int>
{
    private const int TextWidth = 20;

    private volatile Plan? _plan;
    private volatile int _done;

    /// <summary>Says how many steps there are. Until then the bar shows only the time that has passed.</summary>
    public ProgressBar Expect(int steps, string unit, TimeSpan? timeLimit)
    {
        _plan = new(steps, unit, timeLimit ?? TimeSpan.MaxValue);
        return this;
    }

    public void Report(int value) => _done = value;

    /// <summary>Some hosts save every update, so they come more rarely as the work goes on: about 100 in ten minutes.</summary>
    public static TimeSpan Pause(TimeSpan elapsed) => TimeSpan.FromSeconds(Math.Clamp(elapsed.TotalSeconds / 20, 0.75, 15));

    public Markup Draw(TimeSpan elapsed)
    {
        int done = _done;
        if (_plan is not { } plan || done == 0)
        {
            string waiting = $"Working, {Duration(elapsed.TotalSeconds)} so far";
            return new($"<progress></progress> {waiting}", waiting);
        }

        double left = Math.Max(0, Math.Min(elapsed.TotalSeconds * (plan.Steps - done) / done, (plan.TimeLimit - elapsed).TotalSeconds));
        double share = elapsed.TotalSeconds / (elapsed.TotalSeconds + left);
        string text = string.Create(CultureInfo.InvariantCulture, $"{done:N0} of {plan.Steps:N0} {plan.Unit}, about {Duration(left)} left");
        return new(
            string.Create(CultureInfo.InvariantCulture, $"<progress value=\"{share:F3}\"></progress> {text}"),
            $"[{new string('#', (int)(share * TextWidth)).PadRight(TextWidth, '.')}] {text}");
    }

    private static string Duration(double seconds) => FormattableString.Invariant(seconds switch
    {
        < 90 => $"{Math.Max(1, seconds):F0} s",
        < 5400 => $"{seconds / 60:F0} min",
        _ => (FormattableString)$"{seconds / 3600:F1} h",
    });

    private sealed record Plan(int Steps, string Unit, TimeSpan TimeLimit);
}
