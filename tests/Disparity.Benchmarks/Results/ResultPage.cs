using System.Diagnostics;
using System.Text.RegularExpressions;
using Disparity.Testing;

namespace Disparity.Benchmarks;

/// <summary>One measurement, which can be run alone, and its section of a page.</summary>
/// <param name="Name">Its name on the command line.</param>
/// <param name="Heading">The heading of its section.</param>
/// <param name="Print">Measures, and prints Markdown.</param>
/// <param name="Method">What a reader needs to understand its tables.</param>
internal sealed record ResultPart(string Name, string Heading, Action<Scratch> Print, string Method);

/// <summary>A generated page of docs/results. A part that is not measured again keeps its stored results.</summary>
internal sealed record ResultPage(string Name, string Title, string Introduction, ResultPart[] Parts)
{
    // A section's stored results start with these words.
    private const string StampStart = "Measured by ";

    private static readonly string[] QuotingPages = ["README.md", "docs/accuracy.md"];

    public string PartNames => string.Join('|', Parts.Select(part => part.Name));

    private string FilePath => Checkout.PathOf($"docs/results/{Name}.md");

    /// <summary>Measures the named parts, or all if none is named, and stores each as soon as it is finished.</summary>
    public void Measure(string[] names)
    {
        if (names.Except(Parts.Select(part => part.Name)).FirstOrDefault() is { } unknown)
        {
            throw new InvalidOperationException($"There is no part '{unknown}'. Choose from {PartNames}.");
        }

        foreach (var part in Parts.Where(part => names.Length == 0 || names.Contains(part.Name)))
        {
            using var scratch = new Scratch();
            var clock = Stopwatch.StartNew();
            var tables = Transcript.Of(() => part.Print(scratch)).ReplaceLineEndings("\n").Trim();
            var command = $"dotnet run --project tests/Disparity.Benchmarks -- {Name} {part.Name}";
            var stamp = $"{StampStart}`{command}` in {clock.Elapsed.TotalSeconds:F0} s,\n{Machine.Describe(scratch)}.";
            Store(part, $"{stamp}\n\n{tables}");
            Requote(part, tables);
        }
    }

    private void Store(ResultPart measured, string results)
    {
        var sections = File.Exists(FilePath) ? Read(FilePath).Split("\n## ") : [];
        var head = $"# {Title}\n\nThe benchmark command writes this page.\n\n{Introduction}\n";
        File.WriteAllText(FilePath, head + string.Concat(Parts.Select(Section)));

        string Section(ResultPart part) =>
            $"\n## {part.Heading}\n\n{part.Method}\n\n{(part == measured ? results : Stored(part))}\n";

        string Stored(ResultPart part)
        {
            var section = Array.Find(sections, text => text.StartsWith(part.Heading + "\n", StringComparison.Ordinal)) ?? "";
            var start = section.IndexOf(StampStart, StringComparison.Ordinal);
            return start < 0 ? "Not measured yet." : section[start..].Trim();
        }
    }

    /// <summary>Replaces the copies of a part's last table, which a comment marks in the written pages.</summary>
    private void Requote(ResultPart part, string tables)
    {
        var marker = $"<!-- The last table of: {Name} {part.Name} -->\n\n";
        var last = tables.Split("\n\n").Last(block => block.StartsWith('|'));
        foreach (var path in QuotingPages.Select(Checkout.PathOf).Where(path => Read(path).Contains(marker)))
        {
            File.WriteAllText(path, Regex.Replace(Read(path), Regex.Escape(marker) + @"(\|.*\n)*", _ => $"{marker}{last}\n"));
        }
    }

    private static string Read(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");
}
