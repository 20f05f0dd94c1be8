using System.Text.RegularExpressions;

namespace Disparity.Hosts.Tests;

/// <summary>The one rule of <c>dotnet format</c> that neither the build nor its check of white space enforces.</summary>
public class UsingOrderTests
{
    [Fact]
    public void Usings_are_sorted_with_those_of_System_first()
    {
        var files = Checkout.Files("src", "*.cs").Concat(Checkout.Files("tests", "*.cs"));

        Assert.All(files.Where(file => !Regex.IsMatch(file, @"[\\/](obj|bin)[\\/]")), file =>
        {
            string[] names = [.. File.ReadLines(Checkout.PathOf(file))
                .Select(line => Regex.Match(line, @"^using ([\w.]+);").Groups[1].Value)
                .Where(name => name.Length > 0)];
            var sorted = names.OrderBy(name => name.Split('.')[0] != "System").ThenBy(name => name, StringComparer.OrdinalIgnoreCase);
            Assert.Equal(sorted, names);
        });
    }
}
