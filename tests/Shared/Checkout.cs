namespace Disparity.Testing;

/// <summary>The files of the repository that the tests were built from.</summary>
internal static class Checkout
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>With UPDATE_DOCS=1, a test that finds generated text out of date rewrites it instead of failing.</summary>
    public static bool UpdatesDocs => Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1";

    /// <summary>The command line in its own build folder, where it is compiled ahead of time.</summary>
    public static string Tool
    {
        get
        {
            var framework = new DirectoryInfo(AppContext.BaseDirectory);
            return Path.Combine(
                Root, "src", "Disparity.Cli", "bin", framework.Parent.Name, framework.Name, "Disparity.Cli.dll");
        }
    }

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>Paths from the root, in order.</summary>
    public static IEnumerable<string> Files(string folder, string pattern) => Directory.GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
        .Where(path => !path.Contains("/.", StringComparison.Ordinal))
        .Order(StringComparer.Ordinal);

    private static string Find(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Disparity.Interactive.sln")) ? folder.FullName : Find(folder.Parent);
}
