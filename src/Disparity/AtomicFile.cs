using System.Text;

namespace Disparity;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    /// <summary>
    /// Writes UTF-8 text beside the target and then moves it into place. Refuses to replace any of <paramref name="inputs"/>.
    /// </summary>
    public static void Write(string path, string text, params IEnumerable<string> inputs)
    {
        string target = CheckTarget(path, inputs);
        string draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                stream.Write(Encoding.UTF8.GetBytes(text));
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            string cause = error.Message.Replace(draft, target);
            throw new DisparityException(
                $"Cannot write '{path}': {cause} Close any program that has it open, or choose another place.", error);
        }
    }

    /// <summary>
    /// Refuses a target that cannot or must not be written, so that callers can ask before long work. Returns its real path.
    /// </summary>
    public static string CheckTarget(string path, params IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            throw new DisparityException("The output file has no valid name. Give one, such as report.html.");
        }

        string target = RealPath(path);
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        string? problem =
            Directory.Exists(target) ? "it is a folder. Give a file name."
            : IsDevice(Path.GetFullPath(path)) || IsDevice(target) ? "it is a device. Give a file name, or redirect standard output."
            : !Directory.Exists(Path.GetDirectoryName(target)) ? "its folder does not exist. Create the folder, or choose another."
            : inputs.Any(input => RealPath(input).Equals(target, comparison)) ? "it is the input file. Choose another name."
            : File.Exists(target) && new FileInfo(target).IsReadOnly ? "it is read-only. Make it writable, or choose another name."
            : null;
        return problem is null ? target : throw new DisparityException($"Cannot write '{path}': {problem}");
    }

    // Moving a draft onto /dev/null would replace the device.
    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts";

    /// <summary>Follows symbolic links at every level, since either name may reach the file through one.</summary>
    private static string RealPath(string path, int linksLeft = 40)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not string parent)
        {
            return full;
        }

        string folder = RealPath(parent, linksLeft);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        return linksLeft > 0 && file.LinkTarget is string link ? RealPath(Path.Combine(folder, link), linksLeft - 1) : file.FullName;
    }
}
