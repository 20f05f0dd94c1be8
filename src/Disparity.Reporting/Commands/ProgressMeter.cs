using System.Globalization;

namespace Disparity.Reporting;

/// <summary>Counts the finished steps of long work, and words the time left. Each host draws it in its own way.</summary>
/// <param name="stepped">Called after each step, for a host that does not poll.</param>
internal sealed class ProgressMeter(Action? stepped = null) : IProgress<int>
{
    private volatile Plan? plan;
    private long earlierSteps;
    private volatile int steps;

    /// <summary>Says how many steps there are. Until then only the time that has passed is known.</summary>
    public ProgressMeter Expect(long count, string unit, TimeSpan? timeLimit)
    {
        plan = new(count, unit, timeLimit ?? TimeSpan.MaxValue);
        return this;
    }

    public void Report(int value)
    {
        steps = value;
        stepped?.Invoke();
    }

    /// <summary>Ends a part of the work that had so many steps. The next part counts from zero again.</summary>
    public void FinishPart(int count)
    {
        steps = 0;
        earlierSteps += count;
    }

    /// <summary>The share of the time that has passed, if that is known, and the state in words.</summary>
    public (double? Share, string Text) Describe(TimeSpan elapsed)
    {
        long done = earlierSteps + steps;
        double seconds = elapsed.TotalSeconds;
        if (plan is not { } known || done == 0)
        {
            return (null, $"Working, {Duration(seconds)} so far");
        }

        double atThisPace = seconds * (known.Steps - done) / done;
        double left = Math.Max(0, Math.Min(atThisPace, (known.TimeLimit - elapsed).TotalSeconds));
        string counts = $"{NumberText.Count(done)} of {NumberText.Count(known.Steps)} {known.Unit}";
        return (seconds / (seconds + left), $"{counts}, about {Duration(left)} left");
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 90 => string.Create(CultureInfo.InvariantCulture, $"{Math.Max(1, seconds):F0} s"),
        < 5400 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:F0} min"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:F1} h"),
    };

    private sealed record Plan(long Steps, string Unit, TimeSpan TimeLimit);
}
