using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Disparity.Data;

namespace Disparity.Hosts.Tests;

public class NoticesTests
{
    private static readonly string Notices = File.ReadAllText(Checkout.PathOf("THIRD-PARTY-NOTICES.md"));

    [Fact]
    public void Every_package_that_the_tool_bundles_is_named()
    {
        string[] packages = [.. BundledVersions().Keys];

        Assert.Contains("Plotly.NET", packages);
        Assert.All(packages, package => Assert.True(Names(package).Any(Notices.Contains), package));

        // A.B.C is named by `A.B.C`, `A.B.C*` or `A.B*`.
        static IEnumerable<string> Names(string package) => Enumerable.Range(2, package.Count('.'))
            .Select(parts => $"`{string.Join('.', package.Split('.')[..parts])}*`").Append($"`{package}`");
    }

    [Fact]
    public void Arrows_notice_is_that_of_the_release_in_the_tool()
    {
        Assert.Contains($"`NOTICE.txt` of Apache Arrow {BundledVersions()["Apache.Arrow"]},", Notices);
        Assert.Contains("This product includes software developed at\nThe Apache Software Foundation", Notices.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Every_built_in_data_set_has_its_source_and_its_basis() => Assert.All(
        Datasets.All, set => Assert.Matches(Regex.Escape($"| `{set.Name}` | {set.Source} |") + @"( [^|\n]+ \|){2}", Notices));

    private static Dictionary<string, string> BundledVersions()
    {
        string manifest = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Disparity.Cli.deps.json"));
        return JsonNode.Parse(manifest)["libraries"].AsObject()
            .Where(library => (string)library.Value["type"] == "package")
            .Select(library => library.Key.Split('/'))
            .ToDictionary(parts => parts[0], parts => parts[1]);
    }
}
