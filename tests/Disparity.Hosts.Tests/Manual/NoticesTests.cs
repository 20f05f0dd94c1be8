using System.Text.Json.Nodes;
using Disparity.Data;

namespace Disparity.Hosts.Tests;

public class NoticesTests
{
    private static readonly string Notices = File.ReadAllText(Checkout.PathOf("THIRD-PARTY-NOTICES.md"));

    [Fact]
    public void Every_package_that_the_tool_bundles_is_named()
    {
        JsonNode manifest =
            JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Disparity.Cli.deps.json")));
        string[] packages = [.. manifest["libraries"].AsObject()
            .Where(library => (string)library.Value["type"] == "package").Select(library => library.Key.Split('/')[0])];

        Assert.Contains("Plotly.NET", packages);
        Assert.All(packages, package => Assert.True(Names(package).Any(Notices.Contains), package));

        // A.B.C is named by `A.B.C`, `A.B.C*` or `A.B*`.
        static IEnumerable<string> Names(string package) => Enumerable.Range(2, package.Count('.'))
            .Select(parts => $"`{string.Join('.', package.Split('.')[..parts])}*`").Append($"`{package}`");
    }

    [Fact]
    public void Every_built_in_data_set_has_its_source() =>
        Assert.All(Datasets.All, set => Assert.Contains($"| `{set.Name}` | {set.Source} |", Notices));
}
