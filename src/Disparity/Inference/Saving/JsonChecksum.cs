using System.Security.Cryptography;
using System.Text.Json;

namespace Disparity;

/// <summary>A checksum of what JSON means. Layout, the order of members and the spelling of numbers do not change it.</summary>
internal static class JsonChecksum
{
    public static string Of(JsonElement element)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Write(element, writer);
        return Convert.ToHexStringLower(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
    }

    private static void Write(JsonElement element, BinaryWriter writer)
    {
        writer.Write((byte)element.ValueKind);
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                writer.Write(element.GetPropertyCount());
                foreach (var member in element.EnumerateObject().OrderBy(member => member.Name, StringComparer.Ordinal))
                {
                    writer.Write(member.Name);
                    Write(member.Value, writer);
                }

                break;
            case JsonValueKind.Array:
                writer.Write(element.GetArrayLength());
                foreach (var item in element.EnumerateArray())
                {
                    Write(item, writer);
                }

                break;
            case JsonValueKind.String:
                writer.Write(element.GetString()!);
                break;
            case JsonValueKind.Number:
                // Some tools write -0 as 0.
                writer.Write(element.GetDouble() + 0.0);
                break;
        }
    }
}
