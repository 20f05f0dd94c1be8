using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Disparity.Benchmarks;

/// <summary>Keeps R's results between runs, since R takes most of the time and its inputs seldom change.</summary>
internal static class RCache
{
    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>Runs a script on a file, unless it has been run on the same bytes with the same arguments.</summary>
    public static double[][] CachedR(this Scratch scratch, string script, string input, params object[] arguments)
    {
        scratch.HasUsedR = true;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "R", script)));
        hash.AppendData(File.ReadAllBytes(input));
        hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\n', arguments)));
        var folder = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), "disparity-benchmarks-cache"));
        var path = Path.Combine(folder.FullName, Convert.ToHexString(hash.GetCurrentHash()) + ".json");
        if (File.Exists(path))
        {
            return JsonSerializer.Deserialize<double[][]>(File.ReadAllText(path), Json);
        }

        var results = scratch.R(script, [input, .. arguments]);

        // Written whole or not at all, in case the run is stopped.
        File.WriteAllText(scratch.PathOf("results.json"), JsonSerializer.Serialize(results, Json));
        File.Move(scratch.PathOf("results.json"), path, overwrite: true);
        return results;
    }
}
