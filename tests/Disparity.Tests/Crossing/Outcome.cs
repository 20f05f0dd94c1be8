using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>The fit of a <see cref="Draw"/>, or its refusal.</summary>
internal sealed record Outcome(Draw Draw, RegressionFit? Fit, string? Refusal)
{
    /// <summary>Whether the fit warns that it has no proper maximum, so that its numbers are where the search happened to stop.</summary>
    public bool IsAdrift => Fit!.Warnings.Any(warning => warning.Kind is WarningKind.Separation or WarningKind.NotConverged);

    public static Outcome Of(Draw draw, bool mayAbsorb = true)
    {
        try
        {
            var options = draw.Options;
            var reading = options.ForFrame();
            var frame = new ModelFrame(draw.Data, draw.Formula, reading with { MayAbsorb = mayAbsorb && reading.MayAbsorb });
            return new(draw, Fitting.Fit(frame, options, default), null);
        }
        catch (DisparityException refusal)
        {
            return new(draw, null, Checked(refusal));
        }
    }

    /// <summary>An answer, or null if it is refused.</summary>
    public static T? Ask<T>(Func<T> question)
        where T : class
    {
        try
        {
            return question();
        }
        catch (DisparityException refusal)
        {
            Checked(refusal);
            return null;
        }
    }

    /// <summary>Predictions of the new rows; null if they are refused.</summary>
    public DataFrame? Predict(IntervalKind interval) => Ask(() => Fit!.Predict(Draw.NewRows, interval));

    /// <summary>A clear refusal has a sentence for the cause and one for the remedy, and shows no failed arithmetic.</summary>
    private static string Checked(DisparityException refusal)
    {
        Assert.Matches(@"(?s)[.?]\s+\S.*[.?^]\s*$|\^", refusal.Message);
        Assert.DoesNotContain("NaN", refusal.Message, StringComparison.Ordinal);
        return refusal.Message;
    }
}
