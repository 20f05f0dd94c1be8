using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Disparity;

/// <summary>Writes a vector on one line. Each number reads back exactly.</summary>
internal sealed class NumbersConverter : JsonConverter<double[]>
{
    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        [.. JsonSerializer.Deserialize(ref reader, FitFileContext.Default.ListDouble)!];

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Line(value));

    public static string Line(double[] numbers) => $"[{string.Join(", ", numbers.Select(Text))}]";

    private static string Text(double number)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        return double.IsFinite(number) ? text : $"\"{text}\"";
    }
}
