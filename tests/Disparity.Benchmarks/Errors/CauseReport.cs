using System.Diagnostics;
using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using static Disparity.Benchmarks.Draws;

namespace Disparity.Benchmarks;

/// <summary>How often an explanation invents a cause, how often it puts a planted one first, and how long it takes.</summary>
internal static class CauseReport
{
    private const int Samples = 400;
    private const string Formula = "weight ~ height + age";

    private static readonly (string Name, int Rows, int Idle, Action<People> Spoil)[] Random =
    [
        ("No faults", 200, 14, _ => { }),
        ("6% of the responses are any number", 50, 14, Scatter),
        ("6% of the responses are any number", 200, 0, Scatter),
        ("6% of the responses are any number", 200, 14, Scatter),
        ("6% of the responses are any number", 200, 100, Scatter),
        ("6% of the responses are any number", 2000, 14, Scatter),
        ("5% share one shift, of 5 to 40 sd", 200, 14, people =>
        {
            var shift = 20 + 140 * people.Rng.NextDouble();
            people.Change("weight", 10, value => value + shift);
        }),
        ("5% of the heights are any number", 200, 14, people => people.Change("height", 10, _ => people.Any())),
        ("5% of the rows are any numbers", 200, 14, people => people.Some(10).ForEach(row =>
            (people["weight"][row], people["height"][row]) = (people.Any(), people.Any()))),
        ("Errors are Student's t on 3", 300, 14, people => people.Change(
            "weight", 300, value => value + 12 * StudentT.Sample(people.Rng, 0, 1, 3))),
        ("Errors are lognormal", 300, 14, people => people.Change(
            "weight", 300, value => value + 20 * Math.Exp(people.Rng.NextNormal()))),
    ];

    private static readonly (string Name, FindingKind Kind, int[] Counts, Action<People, int> Spoil)[] Planted =
    [
        ("A level reads 7.5 sd high", FindingKind.Group, [3, 5, 12], (people, count) => people.Some(count).ForEach(row =>
            (people["lab"][row], people["weight"][row]) = (8, people["weight"][row] + 30))),
        ("Some of one arm do", FindingKind.Group, [8, 12, 20], (people, count) => people.Some(count).ForEach(row =>
            (people["arm"][row], people["weight"][row]) = (1, people["weight"][row] + 30))),
        ("A stretch of days does", FindingKind.Range, [3, 5, 12], (people, count) => people.Raise(
            row => people["day"][row] >= 80 && people["day"][row] < 80 + count)),
        ("A run of rows does", FindingKind.Run, [3, 5, 12], (people, count) => people.Raise(row => row >= 60 && row < 60 + count)),
        ("The response is -999", FindingKind.Value, [1, 2, 5], (people, count) => people.Change("weight", count, _ => -999)),
        ("A covariate is 0", FindingKind.Value, [1, 2, 5], (people, count) => people.Change("height", count, _ => 0)),
        ("Weights are in pounds", FindingKind.Unit, [3, 5, 12], (people, count) => people.Change("weight", count, value => value * 2.2046)),
        ("Weights are 3.8 times too large", FindingKind.Unit, [5, 12, 20], (people, count) => people.Change("weight", count, value => value * 3.8)),
        ("Weights lost their point", FindingKind.Unit, [1, 2, 5], (people, count) => people.Change("weight", count, value => value * 10)),
        ("Heights are in meters", FindingKind.Unit, [1, 2, 5], (people, count) => people.Change("height", count, value => value / 100)),
        ("Height and weight are exchanged", FindingKind.Swap, [1, 2, 5], (people, count) => people.Some(count).ForEach(row =>
            (people["weight"][row], people["height"][row]) = (people["height"][row], people["weight"][row]))),
    ];

    public static void Run()
    {
        Table.Start("Faults at random", "Rows", "Columns", "Any finding");
        foreach (var (name, rows, idle, spoil) in Random)
        {
            Table.Row(name, $"{rows:N0}", $"{idle + 6}", Percent(FirstKinds(rows, idle, spoil).Select(kind => kind is not null)));
        }

        Table.Start("Planted cause", "Rows affected", "Found first", "With 4 more faults at random");
        foreach (var (name, kind, counts, spoil) in Planted)
        {
            string Power(int strays) => string.Join(", ", counts.Select(count =>
            {
                var kinds = FirstKinds(200, 14, people =>
                {
                    people.Change("weight", strays, _ => people.Any());
                    spoil(people, count);
                });
                return $"{100.0 * kinds.Count(found => found == kind) / Samples:F0}";
            }));
            Table.Row(name, string.Join(", ", counts), Power(0), Power(4));
        }
    }

    /// <summary>Times a million rows of 30 columns, in which one lab reads high and some weights are missing codes.</summary>
    public static void Time()
    {
        Table.Start("Rows", "Findings", "Fit", "Explanation", "Ratio");
        foreach (var rows in new[] { 100_000, 1_000_000 })
        {
            var people = new People(rows, 24, new(1));
            people.Raise(row => people["lab"][row] == 3);
            people.Change("weight", rows / 100, _ => -999);
            var data = people.ToTable();
            var runs = Enumerable.Range(0, 5).Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                var fit = Regression.Fit(data, Formula);
                var fitting = clock.Elapsed.TotalSeconds;
                return (Findings: fit.Explain().Findings.Count, Fit: fitting, Explain: clock.Elapsed.TotalSeconds - fitting);
            }).ToList();
            var (fit, explain) = (runs.Min(run => run.Fit), runs.Min(run => run.Explain));
            Table.Row($"{rows:N0}", $"{runs[0].Findings}", Table.Time(fit), Table.Time(explain), Table.Times(explain / fit));
        }
    }

    private static void Scatter(People people) => people.Change("weight", people.Rows * 6 / 100, _ => people.Any());

    /// <summary>The remedies are not tried, since they have no say in what is found.</summary>
    private static FindingKind?[] FirstKinds(int rows, int idle, Action<People> spoil) => Repeat(Samples, rng =>
    {
        var people = new People(rows, idle, rng);
        spoil(people);
        var fit = Regression.Fit(people.ToTable(), Formula);
        return new CauseSearch(fit, takesAtypical: true).Causes(default).FirstOrDefault()?.Kind;
    });

    /// <summary>Weights by height and age, with errors of sd 4, beside columns that have nothing to do with them.</summary>
    private sealed class People
    {
        private readonly OrderedDictionary<string, double[]> columns = [];
        private readonly HashSet<string> texts = ["lab", "arm"];

        public People(int rows, int idle, Rng rng)
        {
            Rng = rng;
            Rows = rows;
            var height = columns["height"] = Each(rows, _ => Math.Round(172 + 9 * rng.NextNormal(), 1));
            var age = columns["age"] = Each(rows, _ => rng.Next(20, 71));
            columns["weight"] = Each(rows, row => Math.Round(0.9 * height[row] - 85 + 0.1 * age[row] + 4 * rng.NextNormal(), 1));
            columns["lab"] = Each(rows, _ => rng.Next(8));
            columns["arm"] = Each(rows, _ => rng.Next(2));
            rng.Shuffle(columns["day"] = Each(rows, row => row));
            int[] levels = [2, 3, 5, 8, 20];
            for (var k = 0; k < idle; k++)
            {
                columns[$"idle{k}"] = Each(rows, _ => k % 2 == 0 ? Math.Round(rng.NextNormal(), 2) : rng.Next(levels[k % levels.Length]));
                texts.UnionWith(k % 2 == 0 ? [] : [$"idle{k}"]);
            }
        }

        public Rng Rng { get; }

        public int Rows { get; }

        public double[] this[string name] => columns[name];

        public double Any() => Math.Round(300 * Rng.NextDouble(), 1);

        public List<int> Some(int count)
        {
            int[] rows = [.. Enumerable.Range(0, Rows)];
            Rng.Shuffle(rows);
            return [.. rows.Take(count)];
        }

        public void Change(string name, int count, Func<double, double> change) =>
            Some(count).ForEach(row => columns[name][row] = Math.Round(change(columns[name][row]), 3));

        public void Raise(Predicate<int> isRaised) =>
            columns["weight"] = Each(Rows, row => Math.Round(columns["weight"][row] + (isRaised(row) ? 30 : 0), 1));

        public DataFrame ToTable()
        {
            string[] letters = [.. Enumerable.Range('A', 26).Select(code => $"{(char)code}")];
            return new(columns.Select(column => texts.Contains(column.Key)
                ? Tables.Texts(column.Key, column.Value.Select(code => letters[(int)code]))
                : Tables.Numbers(column.Key, column.Value)));
        }
    }
}
