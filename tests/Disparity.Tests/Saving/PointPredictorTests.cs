using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;
using static Disparity.Tests.SavedCases;

namespace Disparity.Tests;

public class PointPredictorTests
{
    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_gives_the_estimates_of_the_ordinary_prediction(string name)
    {
        var live = Fit(name);
        var saved = Load(Json(live));
        var rows = Draw(60);

        var table = saved.PredictRecords(rows);

        string[] estimates = [.. table.Columns.Select(column => column.Name)
            .Where(column => column.EndsWith("estimate", StringComparison.Ordinal))];
        Assert.Contains(table.NumbersIn(estimates), double.IsFinite);
        foreach (var predictor in new[] { saved.PointPredictor<Row>(), live.PointPredictor<Row>() })
        {
            var quick = rows.ConvertAll(predictor.PredictEach);
            Assert.Equal(estimates.Length, predictor.Names.Count);
            AssertClose(
                table.NumbersIn(estimates), estimates.SelectMany((_, j) => quick.Select(means => means?[j] ?? double.NaN)), 1e-10);
        }
    }

    [Fact]
    public void Levels_that_no_rows_link_have_no_prediction()
    {
        Visit[] visits = [.. Enumerable.Range(0, 40)
            .Select(i => new Visit($"p{i % 4}", 10 * (i % 2) + i / 4 % 2, i * i % 7, Math.Sin(i)))];
        var predictor = Regression.FitRecords(visits, "Y ~ X | Person + Ward").PointPredictor<Visit>();

        Assert.NotNull(predictor.Predict(new("p0", 1, 2, 0)));
        Assert.Null(predictor.Predict(new("p0", 11, 2, 0)));
    }

    [Theory]
    [InlineData("Y ~ X | Person")]
    [InlineData("Y ~ X + tolower(Person)")]
    [InlineData("Y ~ X + C(Ward, ref = 3)")]
    public void Its_memory_does_not_grow_with_the_levels(string formula)
    {
        Assert.InRange(BytesPerCall(3000), 1, 1.2 * BytesPerCall(120));

        long BytesPerCall(int levels)
        {
            var visits = Enumerable.Range(0, 3 * levels).Select(i => new Visit($"p{i / 3}", i / 3, i % 3, Math.Sin(i))).ToList();
            var fit = Regression.FitRecords(visits, formula, new() { Method = Method.MaximumLikelihood });
            var predictor = fit.PointPredictor<Visit>();
            visits.Take(3).ToList().ForEach(visit => predictor.Predict(visit));
            var before = GC.GetAllocatedBytesForCurrentThread();
            predictor.Predict(visits[100]);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void Several_means_need_the_other_method() =>
        AssertRefused(() => Fit("multinomial").PointPredictor<Row>().Predict(Draw(1)[0])!, "PredictEach");

    [Fact]
    public void A_missing_property_is_named() =>
        AssertRefused(() => Fit("poisson").PointPredictor<Visit>(), "no public property 'a'");

    [Fact]
    public void Another_spelling_of_a_level_is_read_as_in_a_table()
    {
        var data = new DataFrame(Texts("ward", "007", "007", "010", "010"), Numbers("y", 1, 3, 10, 14));
        var fit = Regression.Fit(data, "y ~ C(ward)", new() { Method = Method.MaximumLikelihood });

        Assert.Equal(12, fit.PointPredictor<Visit>().Predict(new("", 10, 0, 0))!.Value, 10);
    }

    /// <summary>Rows in and beyond the range of the fitted ones, some with missing or infinite values.</summary>
    private static List<Row> Draw(int count)
    {
        var rng = new Rng(5);
        return [.. Enumerable.Range(0, count).Select(_ => new Row(
            Pick<double?>(null, double.PositiveInfinity, 7, 0.4, 1.1, 2.5, 3.2, 4, 4.5, 0.9),
            (float)rng.NextNormal(),
            Pick(2m, 5m),
            Pick(null, "low", "mid", "high", "low", "mid", "high", "low"),
            Pick('p', 'q'),
            Pick(2, 5, 10),
            Pick<bool?>(null, true, false, true, false, true, false),
            Pick<byte>(1, 2, 3),
            Pick(8L, 15L),
            5 + rng.NextNormal(),
            Pick(2, 9),
            Pick(4, 6)))];

        T Pick<T>(params T[] values) => values[rng.Next(values.Length)];
    }

    private sealed record Row(
        double? X, float Z, decimal DoseMg, string A, char B, int K, bool? Flag, byte W, long M, double Y, int Count, int S);

    private sealed record Visit(string Person, int Ward, double X, double Y);
}
