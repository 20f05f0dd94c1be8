using System.Globalization;
using System.Text.Json;

namespace Disparity.Cli.Tests.Analysis;

/// <summary>Awkward but ordinary files, with the outcomes that inputs.json expects of them.</summary>
public class InputCaseTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Files", "Inputs");

    private static readonly Dictionary<string, JsonElement> Cases = JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, "inputs.json")))
        .EnumerateArray().ToDictionary(item => item.GetProperty("name").GetString()!);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Each_has_its_expected_outcome(string name)
    {
        var (item, run) = (Cases[name], Fit(name, "data", "json"));
        var refused = item.TryGetProperty("refused", out var value) ? value.ToString() : "False";
        Assert.Contains(run.Code, refused switch { "either" => [0, ExitCode.Refused], "True" => [ExitCode.Refused], _ => new[] { 0 } });
        Assert.All(Items("mentions"), pattern => Assert.Matches("(?i)" + pattern.GetString(), run.Error));
        if (item.TryGetProperty("sameAs", out _))
        {
            Assert.Equal(Fit(name, "sameAs", "json").Estimates, run.Estimates);
        }

        foreach (var (j, expected) in Items("coefficients").Index())
        {
            Assert.Equal(expected.ValueKind == JsonValueKind.Null ? double.NaN : expected.GetDouble(), run.Estimates[j] ?? double.NaN, Items("within")[j].GetDouble());
        }

        if (Items("logScaleBetween") is [var low, var high])
        {
            Assert.InRange(Shell.Numbers(run.Json.GetProperty("logScale"), "estimate")[0]!.Value, low.GetDouble(), high.GetDouble());
        }

        JsonElement[] Items(string field) => item.TryGetProperty(field, out var list) ? [.. list.EnumerateArray()] : [];
    }

    [Theory, MemberData(nameof(Names))]
    public void Every_format_reads_the_same_in_every_culture(string name) => Assert.All(["text", "json", "csv"], format =>
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var expected = Fit(name, "data", format);
        foreach (var culture in new[] { "de-DE", "tr-TR", "ar-SA" })
        {
            CultureInfo.CurrentCulture = new(culture);
            Assert.Equal(expected, Fit(name, "data", format));
        }
    });

    [Theory, MemberData(nameof(Names))]
    public void No_command_meets_a_fault(string name) => Assert.All(["fit", "diagnose", "compare", "test", "density"], command =>
    {
        var run = Fit(name, "data", "html", command);
        Assert.True(run.Code != ExitCode.Fault, run.Error);
    });

    private static Shell Fit(string name, string field, string format, string command = "fit")
    {
        var (data, options) = (Cases[name].GetProperty(field).GetString()!, Cases[name].GetProperty("options"));
        var flags = options.EnumerateObject().Where(option => option.Name != "formula").SelectMany(option => new[] { "--" + option.Name, option.Value.ToString() });
        return Shell.Run([command, Path.HasExtension(data) ? Path.Combine(Folder, data) : data, options.GetProperty("formula").GetString()!, "--format", format, .. flags]);
    }
}
