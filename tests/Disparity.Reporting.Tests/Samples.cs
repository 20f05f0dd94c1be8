using System.Text.Json.Nodes;
using Disparity.Data;
using Microsoft.Data.Analysis;
using Plotly.NET;

namespace Disparity.Reporting.Tests;

internal static class Samples
{
    public const string SoilFormula = "plant ~ inorg + organic";

    public static RegressionFit Soil(Method? method = null) => Regression.Fit(Datasets.Phosphorus(), SoilFormula, new() { Method = method });

    /// <summary>
    /// A response for every family. y = 1 + 2x + noise, and <paramref name="shift"/> more in every <paramref name="every"/>th
    /// row.
    /// </summary>
    public static DataFrame Simulated(int rows, double shift = 12, int every = 20)
    {
        var rng = new Rng(3);
        double[] x = [.. Enumerable.Range(0, rows).Select(_ => rng.NextNormal())];
        return new(
            new DoubleDataFrameColumn("x", x),
            new StringDataFrameColumn("g", x.Select((_, i) => i % 2 == 0 ? "A" : "B")),
            Numbers("y", (v, i) => 1 + 2 * v + rng.NextNormal() + ((i + 1) % every == 0 ? shift : 0)),
            Numbers("positive", (v, _) => Math.Exp(v / 2 + rng.NextNormal() / 3)),
            Numbers("count", (v, _) => Math.Round(Math.Exp(1.5 + v / 2 + rng.NextNormal() / 2))),
            Numbers("trials", (_, i) => 5 + i % 2),
            Numbers("successes", (v, _) => Enumerable.Range(0, 5).Count(_ => v + 2 * rng.NextNormal() > 0)),
            new BooleanDataFrameColumn("yes", x.Select(v => v + rng.NextNormal() > 0)),
            new StringDataFrameColumn(
                "grade", x.Select(v => (v + rng.NextNormal()) switch { < -0.6 => "low", < 0.6 => "mid", _ => "high" })));

        DoubleDataFrameColumn Numbers(string name, Func<double, int, double> value) => new(name, x.Select(value));
    }

    public static JsonNode Json(this GenericChart chart) => JsonNode.Parse(GenericChart.toJson(chart));

    public static JsonNode[] Traces(this JsonNode figure, string name) =>
        [.. figure.Items("data").Where(trace => trace.Text("name") == name)];
}
