using System.Globalization;
using System.Text.Json;

namespace Disparity.Cli.Tests.Analysis;

/// <summary>What one run of the command gave.</summary>
internal sealed record Shell(int Code, string Output, string Error)
{
    public JsonElement Json => Code == 0 ? JsonElement.Parse(Output) : throw new InvalidOperationException(Error);

    public double?[] Estimates => Numbers(Json.GetProperty("coefficients"), "estimate");

    public static Shell Run(params string[] args)
    {
        using StringWriter output = new(CultureInfo.CurrentCulture), error = new(CultureInfo.CurrentCulture);
        return new(Program.Run(args, output, error, default), output.ToString(), error.ToString());
    }

    public static double?[] Numbers(JsonElement rows, string field) =>
        [.. rows.EnumerateArray().Select(row => row.GetProperty(field) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : (double?)null)];
}
