using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Disparity;

/// <summary>A format, version and checksum around a <see cref="FitState"/>, as docs/saving.md describes.</summary>
internal static class FitFile
{
    /// <summary>It rises whenever a release writes what an earlier one would misread or not know.</summary>
    public const int Version = 1;

    private const string Format = "disparity-fit";

    // Another name, so that a release which knows only whole fits does not call such a file damaged.
    private const string FormatOfSlopes = "disparity-fit-slopes";

    private const string SaveAgain = "Restore it from a copy, or fit and save the model again.";

    /// <summary>How to read the contents. Nulls are not written, so a member that may be null may be absent.</summary>
    private static readonly JsonTypeInfo<FitState> Contents = (JsonTypeInfo<FitState>)
        new JsonSerializerOptions(FitFileContext.Default.Options)
        {
            TypeInfoResolver = FitFileContext.Default.WithAddedModifier(AllowAbsentNulls),
        }.GetTypeInfo(typeof(FitState));

    /// <summary>The text of a file, which has been loaded once to prove that it can be.</summary>
    public static string Write(FitState state)
    {
        RequireUnicode(state);
        var text = Serialize(state);
        try
        {
            SavedFit.Parse(text, "the fit");
            return text;
        }
        catch (DisparityException refusal)
        {
            var cause = (refusal.InnerException ?? refusal).Message;
            throw Refusal.Of(
                $"This fit would not load again, so it was not saved. {cause} Predict from the fit itself, and report the fault.",
                refusal);
        }
    }

    /// <summary>Reads a file, and builds something from its contents. Any fault of the file is a refusal.</summary>
    public static T Read<T>(string text, string name, Func<FitState, T> build)
    {
        try
        {
            using var document = Parse(text, name);
            return Read(document.RootElement, name, build);
        }
        catch (InvalidOperationException error)
        {
            // JSON may spell half of a surrogate pair, which is found out only when that string is read.
            throw text.Contains(Format, StringComparison.Ordinal)
                ? Refusal.Of($"Cannot load {name}. It was edited or damaged: some text is not Unicode. {SaveAgain}", error)
                : NotAFit(name);
        }
    }

    private static T Read<T>(JsonElement root, string name, Func<FitState, T> build)
    {
        if (Member(root, "format")?.ToString() is not (Format or FormatOfSlopes))
        {
            throw NotAFit(name);
        }

        var version = Member(root, "version") is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : 0;
        if (version > Version)
        {
            throw Refusal.Of(
                $"Cannot load {name}. It has version {version} of the format, and this release reads up to {Version}. "
                + $"Update Disparity.");
        }

        try
        {
            if (version != Version || Member(root, "fit") is not { } fit
                || Member(root, "checksum")?.ToString() != JsonChecksum.Of(fit))
            {
                throw new InvalidDataException("They do not match its version or checksum.");
            }

            return build(fit.Deserialize(Contents) ?? throw new InvalidDataException("They are empty."));
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            // Contents that were given a new checksum can be wrong in any way.
            var cause = error is InvalidDataException or DisparityException or JsonException
                ? error.Message
                : "They do not fit together.";
            throw Refusal.Of($"Cannot load {name}. Its contents were edited or damaged. {cause} {SaveAgain}", error);
        }
    }

    private static string Serialize(FitState state)
    {
        var fit = JsonSerializer.SerializeToElement(state, FitFileContext.Default.FitState);
        using var bytes = new MemoryStream();

        // The file is never markup, so y ~ x + z may stay readable.
        var layout = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(bytes, layout))
        {
            json.WriteStartObject();
            json.WriteString("format", state.Estimate is null ? FormatOfSlopes : Format);
            json.WriteNumber("version", Version);
            json.WriteString("checksum", JsonChecksum.Of(fit));
            json.WritePropertyName("fit");
            JsonSerializer.Serialize(json, state, FitFileContext.Default.FitState);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    /// <summary>UTF-8 has no spelling for half of a surrogate pair, so such a level would come back as another.</summary>
    private static void RequireUnicode(FitState state)
    {
        foreach (var column in state.Frame?.Columns ?? [])
        {
            var texts = (column.Levels ?? []).Prepend(column.Name);
            if (texts.Select(AsUtf8).Zip(texts).FirstOrDefault(pair => pair.First != pair.Second) is ({ } shown, _))
            {
                throw Refusal.Of(
                    $"The fit cannot be saved: '{shown}' in the column '{AsUtf8(column.Name)}' holds half of a character, "
                    + $"as when text is cut short. Correct it, and fit again.");
            }
        }

        static string AsUtf8(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
    }

    private static void AllowAbsentNulls(JsonTypeInfo type)
    {
        foreach (var member in type.Properties.Where(member => member.AssociatedParameter?.IsNullable == true))
        {
            member.IsRequired = false;
        }
    }

    private static JsonDocument Parse(string text, string name)
    {
        try
        {
            return JsonDocument.Parse(text, new() { AllowDuplicateProperties = false });
        }
        catch (JsonException error)
        {
            var isOnlyBegun = text.Length < 2 * Format.Length && text.TrimStart() is "" or ['{', ..];
            var line = 1 + (error.LineNumber ?? 0);
            throw isOnlyBegun || text.Contains(Format, StringComparison.Ordinal)
                ? Refusal.Of($"Cannot load {name}. It is truncated, or its JSON is broken at line {line}. {SaveAgain}", error)
                : NotAFit(name);
        }
    }

    private static JsonElement? Member(JsonElement root, string name) =>
        root.ValueKind == JsonValueKind.Object && root.TryGetProperty(name, out var member) ? member : null;

    private static DisparityException NotAFit(string name) => Refusal.Of(
        $"Cannot load {name}. It is not a saved fit. Write one with --save or Save(); --format json writes only a report.");
}

/// <summary>The types in a file are fixed when the library is compiled, so a file cannot name one to be created.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    UseStringEnumConverter = true,
    Converters = [typeof(NumbersConverter), typeof(MatrixConverter)])]
[JsonSerializable(typeof(FitState))]
[JsonSerializable(typeof(List<double>))]
[JsonSerializable(typeof(double[][]))]
internal sealed partial class FitFileContext : JsonSerializerContext;
