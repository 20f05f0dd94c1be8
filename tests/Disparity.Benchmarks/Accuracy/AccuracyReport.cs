using Disparity.Data;
using MathNet.Numerics.Statistics;

namespace Disparity.Benchmarks;

/// <summary>The default on simulated outliers, and on the classic data sets.</summary>
internal static class AccuracyReport
{
    // The estimator's constants were chosen on other seeds.
    private const int Seed = 77_000;
    private const int Replicates = 400, BootstrapReplicates = 200, BootstrapSamples = 100;

    private static readonly string[] ClassicData =
    [
        "carrots", "epilepsy", "food-stamp", "hbk", "phosphorus", "salinity", "stack-loss", "stars", "telephone", "wood",
    ];

    public static void Core(Scratch scratch) => Risks(scratch, Scenarios.Core, Seed);

    public static void Wider(Scratch scratch) => Risks(scratch, Scenarios.Wider, Seed + 100);

    private static void Risks(Scratch scratch, Scenario[] scenarios, int seed)
    {
        Table.Start("Scenario", "Risk", "Against robustbase", "Against ML", "Coverage");
        var ratios = new List<double>();
        foreach (var (index, scenario) in scenarios.Index())
        {
            var samples = scenario.Draw(Replicates, seed + index);
            var fits = Array.ConvertAll(samples, sample => Regression.FitArrays(sample.X, sample.Y, scenario.Options));
            var risk = scenario.Risk(fits.Select(Estimates));
            var plain = scenario.Risk(fits.Select(fit => Estimates(fit.Refit(Method.MaximumLikelihood))));
            var versus = "";
            if (scenario.Family != "negative-binomial")
            {
                // Where R gives no estimate, the data set is left out of both risks.
                var pairs = scratch.CachedR("accuracy.R", scratch.Write(samples), scenario.Family, scenario.Trials, scenario.Rows, scenario.Width)
                    .Zip(fits).Where(pair => !pair.First.Any(double.IsNaN)).ToList();
                ratios.Add(scenario.Risk(pairs.Select(pair => Estimates(pair.Second))) / scenario.Risk(pairs.Select(pair => pair.First)));
                versus = Ratio(ratios[^1]) + (pairs.Count < Replicates ? $" (R failed on {Replicates - pairs.Count})" : "");
            }

            var coverage = Coverage(scenario, fits.Select(fit => fit.Coefficients.Select(term => (term.Lower, term.Upper))));
            Table.Row(scenario.Name, $"{risk:G3}", versus, Ratio(risk / plain), coverage);
        }

        Console.WriteLine($"\nAgainst robustbase: geometric mean {ratios.GeometricMean():F2}, median {ratios.Median():F2}, worst {ratios.Max():F2}.");
    }

    public static void BootstrapCoverage()
    {
        Table.Start("Scenario", "Asymptotic", "Bootstrap", "Failed replicates");
        foreach (var (index, scenario) in Scenarios.Bootstrapped.Index())
        {
            var results = scenario.Draw(BootstrapReplicates, Seed + 200 + index)
                .Select((sample, seed) => Regression.FitArrays(sample.X, sample.Y, scenario.Options).Bootstrap(BootstrapSamples, seed)).ToList();
            Table.Row(
                scenario.Name,
                Coverage(scenario, results.Select(result => result.Fit.Coefficients.Select(term => (term.Lower, term.Upper)))),
                Coverage(scenario, results.Select(result => result.Coefficients.Select(term => (term.Lower, term.Upper)))),
                $"{100 * results.Average(result => result.Failed) / BootstrapSamples:F1}%");
        }
    }

    public static void Classic(Scratch scratch)
    {
        Table.Start("Data", "Ours", "robustbase", "Largest gap, in its standard errors", "Rows below weight ½: ours", "robustbase");
        foreach (var dataset in Datasets.All.Where(dataset => ClassicData.Contains(dataset.Name)))
        {
            var family = dataset.Name switch { "carrots" or "food-stamp" => Family.Binomial, "epilepsy" => Family.Poisson, _ => Family.Gaussian };
            using (Stream source = dataset.Open(), copy = File.Create(scratch.PathOf("classic.csv")))
            {
                source.CopyTo(copy);
            }

            var fit = Regression.Fit(dataset.Read(), dataset.Formula, new() { Family = family });
            var theirs = scratch.R("classic.R", "classic.csv", dataset.Formula, family.Name);
            var gap = Estimates(fit).Select((estimate, j) => Math.Abs(estimate - theirs[0][j]) / theirs[1][j]).Max();
            var discounted = Enumerable.Range(1, fit.Observations).Where(row => fit.Solution.RowWeights[row - 1] < 0.5).Select(row => (double)row);
            Table.Row(dataset.Name, List(Estimates(fit)), List(theirs[0]), $"{gap:F1}", List(discounted), List(theirs[2]));
        }

        static string List(IEnumerable<double> values) => string.Join(", ", values.Select(value => $"{value:G3}").DefaultIfEmpty("none"));
    }

    public static string Ratio(double ratio) => ratio < 0.005 ? "<0.01" : $"{ratio:F2}";

    private static double[] Estimates(RegressionFit fit) => [.. fit.Coefficients.Select(term => term.Estimate)];

    private static string Coverage(Scenario scenario, IEnumerable<IEnumerable<(double Lower, double Upper)>> intervals)
    {
        var hits = intervals.SelectMany(fit => fit.Zip(scenario.Truth, (interval, truth) => interval.Lower <= truth && truth <= interval.Upper));
        return $"{hits.Average(hit => hit ? 100 : 0):F1}%";
    }
}
