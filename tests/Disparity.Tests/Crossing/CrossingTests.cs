using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>Holds seeded draws of a family, link, formula, options and structure to all the <see cref="Properties"/>.</summary>
public class CrossingTests
{
    private static readonly int FirstSeed = Setting("CROSSING_SEED") ?? 1;
    private static readonly int Count = Setting("CROSSING_DRAWS") ?? 250;

    [Fact]
    public void Every_draw_has_every_property()
    {
        var results = Enumerable.Range(FirstSeed, Count).Select(seed => Check(new(seed))).ToList();
        var failures = results.SelectMany(result => result.Failures).ToList();

        Assert.True(
            failures.Count == 0,
            $"{results.Count(result => result.Failures.Count > 0)} of {results.Count} draws failed.\n{string.Join('\n', failures)}\n"
            + "To run one again and keep its table: dotnet test tests/Disparity.Tests --filter Crossing -e CROSSING_DRAWS=1 -e CROSSING_SEED=N");

        // Refusing everything would have every property.
        Assert.True(Count < 100 || results.Count(result => result.IsFitted) > 0.8 * results.Count, "Too many draws were refused.");
    }

    [Fact]
    public void Serial_errors_without_an_intercept_do_not_depend_on_the_first_level() => Assert.Empty(Check(new(780)).Failures);

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private static (bool IsFitted, List<string> Failures) Check(Draw draw)
    {
        var outcome = new Lazy<Outcome>(() => Outcome.Of(draw));
        List<string> failures = [];
        foreach (var (name, property) in Properties.All)
        {
            string? failure = null;
            var thrown = Record.Exception(() => failure = property(outcome.Value));
            if ((failure ?? Describe(thrown)) is { } text)
            {
                failures.Add($"    {name}: {text}");
            }
        }

        if (failures.Count > 0)
        {
            failures.Insert(0, $"Seed {draw.Seed}: {(Count == 1 ? Keep(draw) + " " : "")}{draw}");
        }

        return (outcome.IsValueCreated && outcome.Value.Fit is not null, failures);
    }

    private static string? Describe(Exception? thrown) => Count == 1
        ? thrown?.ToString()
        : thrown?.Message.Insert(0, thrown.GetType().Name + ": ").ReplaceLineEndings(" ");

    private static string Keep(Draw draw)
    {
        var path = Path.Combine(Path.GetTempPath(), $"crossing-{draw.Seed}.csv");
        DataFrame.SaveCsv(draw.Data, path, cultureInfo: CultureInfo.InvariantCulture);
        return $"disparity fit {path}";
    }
}
