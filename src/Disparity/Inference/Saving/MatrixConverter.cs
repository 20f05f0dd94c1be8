using System.Text.Json;
using System.Text.Json.Serialization;

namespace Disparity;

/// <summary>Writes a matrix with one vector to a line.</summary>
internal sealed class MatrixConverter : JsonConverter<IReadOnlyList<double[]>>
{
    public override IReadOnlyList<double[]> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize(ref reader, FitFileContext.Default.DoubleArrayArray)!;

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<double[]> value, JsonSerializerOptions options)
    {
        var newLine = "\n" + new string(' ', writer.Options.IndentSize * writer.CurrentDepth);
        var lines = value.Select(vector => $"{newLine}  {NumbersConverter.Line(vector)}");
        writer.WriteRawValue($"[{string.Join(',', lines)}{newLine}]");
    }
}
