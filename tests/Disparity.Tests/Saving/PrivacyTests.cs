using System.Text;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>What a saved fit and its refusals tell of the people in its table.</summary>
public class PrivacyTests
{
    private static readonly Visit Stranger = new("nobody", 99, 1, 1);

    [Theory]
    [InlineData("Y ~ X | Patient", 5)]
    [InlineData("Y ~ X | tolower(Patient)", 5)]
    [InlineData("Y ~ X + Patient", 30)]
    [InlineData("Y ~ X + Patient", 120)]
    [InlineData("Y ~ X | Ward", 5)]
    public void An_unseen_level_is_refused_without_naming_the_others(string formula, int patients)
    {
        var fit = Regression.FitRecords(Visits(patients), formula);

        var message = Assert.Throws<DisparityException>(() => fit.PointPredictor<Visit>().Predict(Stranger)).Message;

        Assert.Contains("has not seen", message, StringComparison.Ordinal);
        Assert.DoesNotMatch("secret|700", message);
    }

    [Theory]
    [InlineData("Y ~ X | Patient")]
    [InlineData("Y ~ X + Patient")]
    [InlineData("Y ~ X | Ward")]
    [InlineData("Y ~ X + factor(Ward, levels = c(7002, 7001, 7000))")]
    public void It_can_be_missing_in_its_own_row_alone(string formula)
    {
        var visits = Visits(3);
        var fit = Regression.FitRecords(visits, formula);
        var lenient = SavedCases.Load(SavedCases.Json(fit)).WithUnseenLevels(UnseenLevels.Missing);
        var known = fit.PredictRecords(visits[..2], IntervalKind.Prediction).NumbersIn("upper");
        Visit[] batch = [visits[0], Stranger, visits[1]];

        Assert.Equal([known[0], double.NaN, known[1]], lenient.PredictRecords(batch, IntervalKind.Prediction).NumbersIn("upper"));
        Assert.Equal([false, true, false], lenient.Screen(Records.ToDataFrame(batch)).NumbersIn("pValue").Select(double.IsNaN));
        Assert.Null(lenient.PointPredictor<Visit>().Predict(Stranger));
        AssertRefused(() => fit.PredictRecords(batch), "row 2", "--unseen-levels missing");
    }

    [Theory]
    [InlineData("Y ~ X | Patient")]
    [InlineData("Y ~ X + Patient")]
    public void The_slopes_alone_name_nobody(string formula)
    {
        List<Visit> visits = [.. Visits(120), new("secret-dropped", 0, double.NaN, 1)];
        var fit = Regression.FitRecords(visits, formula, new() { Labels = "Patient" });
        using var stream = new MemoryStream();

        fit.SaveSlopes(stream);

        var text = Encoding.UTF8.GetString(stream.ToArray());
        var saved = SavedCases.Load(text);
        Assert.DoesNotContain("secret", text, StringComparison.Ordinal);
        Assert.Equal(fit.Coefficients["X"].Upper, Assert.Single(saved.Coefficients).Upper);
        Assert.Equal(fit.LogScale[0].Estimate, saved.LogScale[0].Estimate);
        Assert.Contains(saved.Warnings, warning => warning.Kind == WarningKind.DroppedRows);
        AssertRefused(() => saved.Predict(new DataFrame(Numbers("X", 1))), "Only the slopes");
    }

    [Fact]
    public void The_disclosure_counts_the_rows_that_are_given_away()
    {
        var fit = Regression.FitRecords([.. Visits(5), Stranger], "Y ~ X | Patient");

        Assert.Matches(@"6 levels of Patient.*one row \(1 here\)", LevelDisclosure.Of(fit.Model));
        Assert.Null(LevelDisclosure.Of(SavedCases.Fit("poisson").Model));
    }

    private static List<Visit> Visits(int patients) =>
        [.. Enumerable.Range(0, 6 * patients).Select(i => new Visit($"secret{i / 6}", 7000 + i / 6, i % 6, i % 6 + Math.Sin(i)))];

    private sealed record Visit(string Patient, int Ward, double X, double Y);
}
