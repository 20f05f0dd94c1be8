namespace Disparity.Testing;

/// <summary>Programs that tests need beyond the .NET SDK.</summary>
public static class Installed
{
    /// <summary>The path of the first of these programs on the PATH. Without one the test is skipped, or fails when CI is true.</summary>
    public static string Find(params string[] programs)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string found = programs.SelectMany(program => new[] { program, program + ".exe" })
            .SelectMany(file => folders.Select(folder => Path.Combine(folder, file))).FirstOrDefault(File.Exists);
        string reason = $"{programs[0]} is not on the PATH.";
        Assert.False(found is null && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipWhen(found is null, reason);
        return found;
    }
}
