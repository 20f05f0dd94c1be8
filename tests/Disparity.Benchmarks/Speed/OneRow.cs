using static Disparity.Benchmarks.Table;

namespace Disparity.Benchmarks;

/// <summary>One prediction from a saved fit, as a service makes it.</summary>
internal static class OneRow
{
    // Calls between two readings of the clock, which takes longer than one of them.
    private const int Batch = 200;

    public static void Report()
    {
        Start("Saved fit", "Levels", "`PointPredictor`", "Bytes", "`Predict`, with its interval");
        Measure("Amount ~ Price + Advertising", 10);
        Measure("Amount ~ Price * Store + log(Advertising)", 10);
        Measure("Amount ~ ns(Price, 4) + poly(Advertising, 2) + Store", 10);
        Measure("Amount ~ Price + Advertising | Store", 100);
        Measure("Amount ~ Price + Advertising | Store", 100_000);
    }

    private static void Measure(string formula, int levels)
    {
        var rng = new Rng(1);
        var sales = Enumerable.Range(0, Math.Max(1000, 3 * levels))
            .Select(row => new Sale($"store{row % levels}", rng.NextNormal(), 1 + rng.NextDouble(), rng.NextNormal()))
            .ToArray();
        using var file = new MemoryStream();
        Regression.FitRecords(sales, formula, new() { Method = Method.MaximumLikelihood }).Save(file);
        file.Position = 0;
        var saved = SavedFit.Load(file);
        var predictor = saved.PointPredictor<Sale>();
        var table = Records.ToDataFrame(sales[..1]);

        var quick = Clock.Elapsed(PredictBatch) / Batch;
        var before = GC.GetAllocatedBytesForCurrentThread();
        PredictBatch();
        var bytes = (GC.GetAllocatedBytesForCurrentThread() - before) / Batch;
        var ordinary = Clock.Elapsed(() => saved.Predict(table));
        Row($"`{formula.Replace("|", "\\|", StringComparison.Ordinal)}`", $"{levels:N0}", Time(quick), $"{bytes:N0}", Time(ordinary));

        // Rows at random, so that the levels' tables are not in the cache.
        void PredictBatch()
        {
            for (var call = 0; call < Batch; call++)
            {
                predictor.Predict(sales[rng.Next(sales.Length)]);
            }
        }
    }

    private sealed record Sale(string Store, double Price, double Advertising, double Amount);
}
