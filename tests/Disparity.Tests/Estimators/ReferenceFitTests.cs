using System.Text.Json;
using Disparity.Data;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>Against an independent, dense NumPy implementation of the paper's estimators at fixed bandwidths.</summary>
public class ReferenceFitTests
{
    private static readonly JsonElement Cases = JsonDocument.Parse(File.ReadAllText(Path.Combine(ReferenceFolder, "fits.json"))).RootElement;

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Cases.GetArrayLength())];

    [Theory]
    [MemberData(nameof(Indices))]
    public void Agrees_with_the_reference(int index)
    {
        var (expected, given) = (Cases[index], Cases[index].GetProperty("options"));
        string? Text(string name) => given.TryGetProperty(name, out var value) ? value.GetString() : null;
        double? Number(string name) => given.TryGetProperty(name, out var value) ? value.GetDouble() : null;
        var options = new FitOptions
        {
            Family = Family.BuiltIn.Single(family => family.Name == (Text("family") ?? "gaussian")),
            Trials = Number("trials") is { } trials ? (int)trials : default(Trials?),
            Scale = Text("scale"),
            Method = Enum.Parse<Method>(Text("method"), ignoreCase: true),
            Disparity = Text("disparity") == "ned" ? DisparityMeasure.Ned : DisparityMeasure.Hellinger,
            Average = Enum.Parse<Average>(Text("average") ?? "observed", ignoreCase: true),
            CenterOn = Text("center-on")?.Split(','),
            ConditionOn = Text("condition-on")?.Split(','),
            CenteringBandwidth = Number("centering-bandwidth"),
            ConditioningBandwidth = Number("conditioning-bandwidth"),
            ResponseBandwidth = Number("response-bandwidth"),
        };

        var fit = Regression.Fit(
            expected.GetProperty("data").GetString() == "simulated.csv" ? Simulated() : Datasets.Phosphorus(), Text("formula"), options);

        Assert.True(fit.Converged);
        AssertClose(
            expected.EnumerateObject()
                .Skip(2)
                .SelectMany(part => part.Value.EnumerateArray())
                .Select(value => value.GetDouble()), fit.Estimates(), 3e-4);
    }
}
