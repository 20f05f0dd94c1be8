using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>
/// <see cref="PlantedEffect"/> experiments on a dozen real tables. A risk is the mean squared error of the effect, over
/// that of least squares on the same samples before any fault.
/// </summary>
internal static class PlantedReport
{
    private const int Seed = 81_000;
    private const int Replicates = 200;

    // The treatment is the first term after the intercept.
    private const int Term = 1;

    // Our columns. Each value that the option has, but for its default, gets one.
    private static readonly (string Heading, FitOptions Options)[] Methods =
    [
        ("Default", new()),
        .. OptionCatalog.Fit.Where(option => option.Name == "target").SelectMany(option => option.Values.Skip(1))
            .Select(target => ($"`{target}`", Draws.Options($"target={target}"))),
    ];

    private static readonly (int Rows, RealTable Table)[] Tables =
    [
        (200, new("AER", "CPS1985", "wage ~ education + experience")),
        (120, new("AER", "TeachingRatings", "eval ~ beauty + gender")),
        (60, new("AER", "CASchools", "read ~ lunch + english")),
        (300, new("AER", "Guns", "violent ~ prisoners + income")),
        (400, new("AER", "Medicaid1986", "visits ~ health1 + age")),
        (150, new("carData", "Salaries", "salary ~ rank + discipline")),
        (100, new("carData", "UN", "infantMortality ~ fertility + pctUrban")),
        (80, new("MASS", "birthwt", "bwt ~ lwt + smoke")),
        (500, new("nlme", "MathAchieve", "MathAch ~ SES + Minority")),
        (200, new("survival", "pbc", "bili ~ albumin + protime")),
        (40, new("ggplot2", "mpg", "hwy ~ displ")),
        (250, new("datasets", "quakes", "stations ~ mag + depth")),
    ];

    private static string[] Headings => [.. Methods.Select(method => method.Heading), "`lm`", "`lmrob`"];

    public static void Run(Scratch scratch)
    {
        var experiments = Array.ConvertAll(Tables, each => new PlantedEffect(each.Table, each.Rows, scratch));
        var summary = new List<(Gain Gain, Faults Faults, List<Score[]> Scores)>();
        foreach (var gain in Enum.GetValues<Gain>())
        {
            foreach (var faults in Enum.GetValues<Faults>())
            {
                Table.Start([$"{gain} gain, faults: {faults}".ToLowerInvariant(), "Rows", .. Headings]);
                var scores = new List<Score[]>();
                foreach (var (index, (rows, table)) in Tables.Index())
                {
                    scores.Add(Scores(scratch, experiments[index], index, gain, faults));
                    Table.Row([table.Label, $"{rows}", .. scores[^1].Select(score => score.ToString())]);
                }

                summary.Add((gain, faults, scores));
            }
        }

        Summarize("The worst risk and the worst coverage of any table:", Worst);
        Summarize("The geometric mean of the tables' risks, and their mean coverage:", Mean);

        void Summarize(string caption, Func<List<Score>, Score> combine)
        {
            Console.WriteLine($"\n{caption}");
            Table.Start(["Gain", "Faults", .. Headings]);
            foreach (var (gain, faults, scores) in summary)
            {
                var cells = Headings.Select((_, method) => combine(scores.ConvertAll(row => row[method])).ToString());
                Table.Row([$"{gain}", $"{faults}", .. cells]);
            }
        }
    }

    private static Score[] Scores(Scratch scratch, PlantedEffect experiment, int index, Gain gain, Faults faults)
    {
        var formula = experiment.Formula;
        var plain = new FitOptions { Method = Method.MaximumLikelihood };
        var sets = Sets(faults);
        var squares = Estimate.OfEach(sets, formula, plain);
        var sound = faults == Faults.None ? squares : Estimate.OfEach(Sets(Faults.None), formula, plain);
        Estimate[][] columns =
        [
            .. Methods.Select(method => Estimate.OfEach(sets, formula, method.Options)),
            squares,
            PeerFits.Of(scratch, sets, formula, "gaussian").Estimates,
        ];
        return Array.ConvertAll(columns, estimates => Score.Of(estimates, sound, experiment.Effect));

        DataFrame[] Sets(Faults kind) =>
            [.. Enumerable.Range(0, Replicates).Select(replicate => experiment.Draw(gain, kind, new(Seed + index, replicate)))];
    }

    private static Score Worst(List<Score> scores) =>
        new(scores.Max(score => score.Risk), scores.Min(score => score.Coverage), Failures: 0);

    private static Score Mean(List<Score> scores) =>
        new(scores.Select(score => score.Risk).GeometricMean(), scores.Average(score => score.Coverage), Failures: 0);

    private static string Short(double risk) => risk < 100 ? $"{risk:F2}" : $"{risk:N0}";

    /// <summary>One method on one table. Samples on which it gave no estimate, or no interval, are counted apart.</summary>
    private sealed record Score(double Risk, double Coverage, int Failures)
    {
        public static Score Of(Estimate[] estimates, Estimate[] sound, double effect)
        {
            var given = estimates.Zip(sound).Where(pair => pair.First is not null).ToList();
            var intervals = given.FindAll(pair => !double.IsNaN(pair.First.HalfWidths[Term]));
            return new(
                given.Sum(pair => Loss(pair.First)) / given.Sum(pair => Loss(pair.Second)),
                intervals.Average(pair => pair.First.Covers(Term, effect) ? 100 : 0),
                estimates.Length - intervals.Count);

            double Loss(Estimate estimate) => Math.Pow(estimate.Values[Term] - effect, 2);
        }

        public override string ToString() => $"{Short(Risk)}, {Coverage:F0}%" + (Failures > 0 ? $" ({Failures} failed)" : "");
    }
}
