using Microsoft.Data.Analysis;
using static System.FormattableString;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>What must hold for every fit. Each property returns what went wrong, or null.</summary>
internal static class Properties
{
    // In widths of the interval, about four standard errors: iterations stop at about a thousandth of one.
    private const double SameFit = 0.005;

    // The default judges a row against the other rows of its absorbed level, and with columns against the fit. The two
    // are different estimators of one slope, so they are held only to about one standard error.
    private const double SameSlope = 0.25;

    // Each draw is asked one of these, which cost several fits.
    private static readonly Func<RegressionFit, object>[] CostlyQuestions =
    [
        fit => fit.Bootstrap(20),
        fit => fit.Explain(),
        fit => Regression.Rank([fit]).ToDataFrame(),
        fit => fit.TestTerms(TestKind.DisparityDifference),
        fit => fit.TestFormula("~ 1"),
        fit => fit.Profile(fit.Coefficients[^1].Term, points: 3),
        fit => fit.Sensitivity(1, points: 2),
        fit => fit.Effects("a", new() { Over = EffectAverage.Rows, At = "x=2,4" }).Differences,
    ];

    public static OrderedDictionary<string, Func<Outcome, string?>> All { get; } = new()
    {
        ["answers"] = Answers,
        ["saved"] = Saved,
        ["shuffled"] = Shuffled,
        ["shifted"] = outcome => Moved(outcome, shift: 2000, unit: 1),
        ["rescaled"] = outcome => Moved(outcome, shift: 0, unit: outcome.Draw.Seed % 2 == 0 ? 1e-5 : 3e6),
        ["renamed"] = Renamed,
        ["rewritten"] = Rewritten,
        ["absorbed"] = Absorbed,
    };

    /// <summary>Every question gets an answer or a clear refusal, and a number is missing only with a warning.</summary>
    private static string? Answers(Outcome outcome)
    {
        if (outcome.Fit is not { } fit)
        {
            return null;
        }

        Assert.DoesNotContain("NaN", string.Concat(fit.Warnings.Select(warning => warning.Message)) + fit.Summary, StringComparison.Ordinal);
        Assert.Equal(fit.Observations, fit.Diagnostics().Rows.Count);
        Assert.Equal(outcome.Draw.Rows, fit.Augment().Rows.Count);
        Outcome.Ask(() => fit.TestTerms());
        Outcome.Ask(() => CostlyQuestions[outcome.Draw.Seed % CostlyQuestions.Length](fit));
        var slopes = Outcome.Ask(() => fit.Effects("x").Estimates)?.NumbersIn("estimate", "stdError") ?? [];
        var isExcused = fit.Warnings.Any(warning => warning.Kind is not WarningKind.DroppedRows);
        if (!isExcused && !slopes.Concat(fit.Coefficients.ToDataFrame().NumbersIn("estimate", "stdError")).All(double.IsFinite))
        {
            return "an estimate or its error is missing, with no warning";
        }

        return Enum.GetValues<IntervalKind>().SelectMany(kind => Intervals(outcome.Predict(kind)))
            .Where(row => row.Lower > row.Upper)
            .Select(row => Invariant($"the interval of {row} is reversed"))
            .FirstOrDefault();
    }

    private static string? Saved(Outcome outcome)
    {
        if (outcome.Fit is not { } fit)
        {
            return null;
        }

        var saved = SavedCases.Load(SavedCases.Json(fit));
        var rows = outcome.Draw.NewRows;
        AssertClose(Cells(Outcome.Ask(() => fit.Screen(rows))), Cells(Outcome.Ask(() => saved.Screen(rows))), 1e-9);
        Assert.All(Enum.GetValues<IntervalKind>(), kind =>
            AssertClose(Cells(outcome.Predict(kind)), Cells(Outcome.Ask(() => saved.Predict(rows, kind))), 1e-9));
        return null;

        static double[] Cells(DataFrame? table) => table?.NumbersIn([.. table.Columns.Select(column => column.Name)]) ?? [];
    }

    private static string? Shuffled(Outcome outcome)
    {
        var draw = outcome.Draw;
        int[] order = [.. Enumerable.Range(0, draw.Rows)];
        new Rng(draw.Seed, 1).Shuffle(order);
        return Differs(outcome, draw with { Data = draw.Data[new Int32DataFrameColumn("row", order)], NewRows = draw.NewRows });
    }

    /// <summary>A curve starts from the same curve in the new units.</summary>
    private static string? Moved(Outcome outcome, double shift, double unit)
    {
        var draw = outcome.Draw.With("x", table => Numbers("x", table.NumbersIn("x").Select(x => unit * x + shift)));
        return Differs(outcome, draw.IsCurve ? draw.WithCurve(draw.Terms, $"p={0.5 - 0.3 * shift / unit}, q={0.3 / unit}") : draw);
    }

    /// <summary>The new names sort the other way, so each factor has another reference level.</summary>
    private static string? Renamed(Outcome outcome)
    {
        string[] factors = ["a", "g", "c"];
        return Differs(outcome, factors.Aggregate(outcome.Draw, (draw, factor) => draw.With(factor, table => Texts(
            factor, table.TextsIn(factor).Select(level => string.Concat(level.Select(letter => (char)('z' - letter + 'a'))))))));
    }

    private static string? Rewritten(Outcome outcome) => outcome.Draw.IsCurve
        ? Differs(outcome, outcome.Draw.WithCurve("size * growth^(x - 3)", $"size={Math.Exp(1.4)}, growth={Math.Exp(0.3)}"))
        : null;

    /// <summary>The factor as a term, after a '|', and with a column for each level.</summary>
    private static string? Absorbed(Outcome outcome)
    {
        var draw = outcome.Draw;
        if (draw.Levels == 0 || outcome.Fit is not { } fit || AbsorptionRules.Obstacle(fit.Options) is not null)
        {
            return null;
        }

        var barred = Outcome.Of(draw with { Join = "|" });
        var dense = fit.Model.Levels is null ? outcome : Outcome.Of(draw, mayAbsorb: false);
        if (barred.Fit is null || dense.Fit is null)
        {
            return $"only one form is refused: {barred.Refusal ?? dense.Refusal}";
        }

        if (fit.Model.Levels is not null && Differs(outcome, barred) is { } difference)
        {
            return $"'+ g' and '| g' differ: {difference}";
        }

        if (Answers(barred) is { } fault)
        {
            return fault;
        }

        // Only the model's own errors of maximum likelihood are the same formula in both.
        var isSame = fit.Method == Method.MaximumLikelihood && fit.StandardErrors == StandardErrors.Model;
        return isSame ? Differs(dense, barred) : SlopesDiffer(dense.Fit, barred.Fit);
    }

    private static string? SlopesDiffer(RegressionFit dense, RegressionFit absorbed)
    {
        var at = new EffectOptions { At = "x=3", PredictionScale = PredictionScale.Link };
        return Differs(dense.Effects("x", at).Estimates, absorbed.Effects("x", at).Estimates, SameSlope) is { } difference
            ? $"the slope with columns and after '|' differs: {difference}"
            : null;
    }

    private static string? Differs(Outcome first, Draw other) => Differs(first, Outcome.Of(other));

    private static string? Differs(Outcome first, Outcome second)
    {
        if (first.Fit is null || second.Fit is null)
        {
            return (first.Fit ?? second.Fit) is null ? null : $"only one is refused: {first.Refusal ?? second.Refusal}";
        }

        return first.IsAdrift && second.IsAdrift ? null : Enum.GetValues<IntervalKind>()
            .Select(kind => Differs(first.Predict(kind), second.Predict(kind), SameFit) is { } text ? $"{kind}: {text}" : null)
            .FirstOrDefault(text => text is not null);
    }

    private static string? Differs(DataFrame? first, DataFrame? second, double widths)
    {
        if ((first is null) != (second is null))
        {
            return "only one prediction is refused";
        }

        return Intervals(first).Zip(Intervals(second), (one, other) => (One: one, Other: other, Gap: Gap(one, other)))
            .Where(pair => !(pair.Gap <= widths))
            .OrderByDescending(pair => pair.Gap)
            .Select(pair => Invariant($"{pair.Gap:G2} widths from {pair.One} to {pair.Other}"))
            .FirstOrDefault();
    }

    /// <summary>The largest move of the estimate or an end, in widths of the interval. Rounding gives an exact fit a width.</summary>
    private static double Gap(Interval one, Interval other)
    {
        var width = one.Upper - one.Lower;
        var unit = (double.IsFinite(width) ? width : 0) + 1e-6 * Math.Abs(one.Estimate);
        (double A, double B)[] pairs = [(one.Estimate, other.Estimate), (one.Lower, other.Lower), (one.Upper, other.Upper)];
        return pairs.Select(pair => pair.A.Equals(pair.B) ? 0 : Math.Abs(pair.A - pair.B) / unit).Aggregate(Math.Max);
    }

    private static IEnumerable<Interval> Intervals(DataFrame? table) =>
        from name in table?.Columns.Select(column => column.Name) ?? []
        where name.EndsWith("estimate", StringComparison.Ordinal)
        let prefix = name[..^"estimate".Length]
        from row in table.NumbersIn(name).Zip(table.NumbersIn(prefix + "lower"), table.NumbersIn(prefix + "upper"))
        select new Interval(row.First, row.Second, row.Third);

    private readonly record struct Interval(double Estimate, double Lower, double Upper)
    {
        public override string ToString() => Invariant($"{Estimate:G5} [{Lower:G5}, {Upper:G5}]");
    }
}
