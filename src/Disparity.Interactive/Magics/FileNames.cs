using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive;

/// <summary>Completes a path, one folder at a time.</summary>
internal static class FileNames
{
    private const int MostOffered = 500;

    /// <summary>The entries of the folder that a half-typed path is in, which start like its last part.</summary>
    /// <param name="typed">The path so far.</param>
    /// <param name="isQuoted">Whether it stands in quotes, without which a name that has a space needs its own.</param>
    public static IEnumerable<CompletionItem> After(string typed, bool isQuoted)
    {
        string folder = typed[..^Path.GetFileName(typed).Length];
        string start = typed[folder.Length..];
        try
        {
            return [.. new DirectoryInfo(folder == "" ? "." : folder).EnumerateFileSystemInfos()
                .Where(entry => entry.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
                .Where(entry => !entry.Name.StartsWith('.') || start.StartsWith('.'))
                .Take(MostOffered)
                .OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
                .Select(Item)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // A folder that is mistyped or closed has nothing to offer.
            return [];
        }

        CompletionItem Item(FileSystemInfo entry)
        {
            bool isFolder = entry is DirectoryInfo;
            string path = folder + entry.Name + (isFolder ? "/" : "");
            string text = path.Contains(' ') && !isQuoted ? $"\"{path}\"" : path;

            // Hosts know only the kinds of C# symbols.
            return new(text, isFolder ? "Namespace" : "Constant", documentation: isFolder ? "A folder." : "A file.");
        }
    }
}
