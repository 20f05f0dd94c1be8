using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity.Tests.Awkward;

public class AwkwardCovariateTests
{
    public static TheoryData<string> All => Trial.Of();

    [Theory, MemberData(nameof(All))]
    public void Units_and_offsets_of_a_covariate_change_only_the_units_of_its_slope(string model)
    {
        var clean = Trial.Estimates(new Trial(model).Fit());
        foreach (var (unit, offset) in new[] { (1e-12, 0.0), (1e12, 0), (1.0, 1e9), (1e-100, 0), (1e100, 0) })
        {
            var trial = new Trial(model);
            trial.X = [.. trial.X.Select(x => (x * unit) + offset)];
            Trial.AssertClose(clean, Trial.Estimates(trial.Fit()).Select(slope => slope * unit), 1e-3);
        }
    }

    [Theory, MemberData(nameof(All))]
    public void An_aliased_column_is_named_and_has_no_estimate(string model)
    {
        var trial = new Trial(model);
        var clean = Trial.Estimates(trial.Fit());
        trial.Extra.AddRange(
            [new DoubleDataFrameColumn(
                "twice", trial.X.Select(x => (2 * x) + 1)), new DoubleDataFrameColumn("same", trial.X.Select(_ => 3.0))]);
        var fit = trial.Fit("x + twice + same");
        Assert.All([.. Trial.Estimates(fit, "twice"), .. Trial.Estimates(fit, "same")], estimate => Assert.True(double.IsNaN(estimate)));
        Assert.Matches("twice.*same", string.Join(' ', fit.Warnings));
        Trial.AssertClose(clean, Trial.Estimates(fit), 0.15);
    }

    [Theory, MemberData(nameof(All))]
    public void Missing_and_infinite_values_drop_their_rows_and_unused_levels(string model)
    {
        var (clean, trial) = (new Trial(model), new Trial(model));
        clean.X = [.. clean.X.Select(Math.Exp)];
        clean.Extra.Add(Groups(clean, i => i % 2 == 0 ? "a" : "b"));
        trial.X = [.. clean.X, double.NaN, double.PositiveInfinity, 0, -1, 1, 1];
        trial.Y = [.. clean.Y, 1, 1, 1, 1, double.NaN, 1];
        trial.Y2 = [.. clean.Y2, 1, 1, 1, 1, 1, 1];
        trial.Extra.Add(Groups(trial, i => i == 85 ? null : i >= 80 ? "unused" : i % 2 == 0 ? "a" : "b"));
        var fit = trial.Fit("log(x) + g");
        Assert.Equal((80, 6), (fit.Observations, fit.DroppedRows));
        Assert.Contains(fit.Warnings, warning => warning.Kind == WarningKind.DroppedRows);
        Trial.AssertClose(clean.Fit("log(x) + g").Coefficients.Select(c => c.Estimate), fit.Coefficients.Select(c => c.Estimate), 1e-9);
    }

    [Theory, MemberData(nameof(All))]
    public void Rare_levels_leave_the_slope_alone_or_are_explained(string model)
    {
        var trial = new Trial(model);
        var clean = Trial.Estimates(trial.Fit());
        trial.Extra.Add(Groups(trial, i => i switch { 0 => "once", 1 or 2 => "twice", _ => "a" }));
        try
        {
            Trial.AssertClose(clean, Trial.Estimates(trial.Fit("x + g")), 0.3);
        }
        catch (DisparityException refusal)
        {
            Assert.True(trial.Options.Method is not (Method.Weighted or Method.MaximumLikelihood), refusal.Message);
            Assert.Contains("once", refusal.Message);
        }
    }

    [Theory, MemberData(nameof(All))]
    public void A_covariate_that_is_mostly_one_value_can_be_fitted(string model)
    {
        var trial = new Trial(model, 150);
        var clean = Trial.Estimates(trial.Fit());
        trial.Extra.Add(new DoubleDataFrameColumn("rain", trial.X.Select((_, i) => i % 5 == 0 ? 1 + Math.Sin(i) : 0)));
        var fit = trial.Fit("x + rain");
        Assert.True(fit.Converged);
        Trial.AssertClose(clean, Trial.Estimates(fit), 0.3);
    }

    [Theory, MemberData(nameof(All))]
    public void No_more_rows_than_coefficients_is_explained(string model)
    {
        foreach (var rows in new[] { 0, 1, 2 })
        {
            new Trial(model, rows).AssertSays("rows?|constant|same|only|every");
        }
    }

    [Theory, MemberData(nameof(All))]
    public void A_handful_of_rows_gives_a_fit_or_a_refusal(string model) =>
        Assert.All(
            [3, 4, 5, 6, 8],
            rows => Assert.True(
                Record.Exception(() => new Trial(model, rows).Fit()) is var error && error is null or DisparityException, $"{error}"));

    [Theory, MemberData(nameof(All))]
    public void An_identifier_used_as_a_factor_is_refused(string model)
    {
        var trial = new Trial(model, 3000);
        trial.Extra.Add(Groups(trial, i => "id" + i.ToString(CultureInfo.InvariantCulture)));
        Assert.Matches(@"\bg\b", Assert.Throws<DisparityException>(() => trial.Fit("x + g")).Message);
    }

    [Theory, MemberData(nameof(All))]
    public void Results_and_warnings_are_the_same_in_every_culture(string model)
    {
        string Under(string culture)
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new(culture);
            var trial = new Trial(model);
            trial.X[0] = double.NaN;
            trial.Extra.Add(Groups(trial, i => i % 2 == 0 ? "Izmir" : "istanbul"));
            var fit = trial.Fit("I(x * -1.5) + g");
            return $"{fit} {fit.Summary} {string.Join(' ', fit.Warnings)}";
        }

        var expected = Under("");
        Assert.All(["de-DE", "tr-TR", "ar-SA"], culture => Assert.Equal(expected, Under(culture)));
    }

    private static StringDataFrameColumn Groups(Trial trial, Func<int, string?> level) => new("g", trial.X.Select((_, i) => level(i)));
}
