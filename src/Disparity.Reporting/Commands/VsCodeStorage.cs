namespace Disparity.Reporting;

/// <summary>
/// The folder in which Polyglot Notebooks keeps its kernel. The .NET 10 SDK writes the tool manifest into the folder itself,
/// while the extension looks for it in <c>.config</c>, and so finds no kernel from its second start on.
/// </summary>
/// <param name="Folder">The extension's folder under VS Code's <c>globalStorage</c>.</param>
internal sealed record VsCodeStorage(string Folder)
{
    public const string Extension = "ms-dotnettools.dotnet-interactive-vscode";
    public const string Manifest = "dotnet-tools.json";

    public bool IsSound => File.Exists(Wanted);

    public bool NeedsFix => !IsSound && File.Exists(Stray);

    private string Stray => Path.Combine(Folder, Manifest);

    private string Wanted => Path.Combine(Folder, ".config", Manifest);

    /// <summary>The extension's folders in this user's installations of VS Code. Finding them changes nothing.</summary>
    public static IEnumerable<VsCodeStorage> OfThisUser() => Find(
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
        Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData),
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData),
        Environment.GetEnvironmentVariable("VSCODE_PORTABLE"));

    /// <param name="home">The home folder, which holds the server of a remote window.</param>
    /// <param name="settings">Where the system keeps programs' settings.</param>
    /// <param name="localData">Where it keeps their data, and code-server its own.</param>
    /// <param name="portable">The data folder of a portable installation, if any.</param>
    public static IEnumerable<VsCodeStorage> Find(string home, string settings, string localData, string? portable)
    {
        (string? Root, string Path)[] places =
        [
            (settings, "Code"), (settings, "Code - Insiders"), (settings, "Code - OSS"), (settings, "VSCodium"),
            (home, ".vscode-server/data"), (home, ".vscode-server-insiders/data"), (home, ".vscode-remote/data"),
            (localData, "code-server"), (portable, "user-data"),
        ];
        return places.Where(place => !string.IsNullOrEmpty(place.Root))
            .Select(place => Within(Path.Combine(place.Root!, place.Path)))
            .OfType<VsCodeStorage>();
    }

    /// <summary>The extension's folder, given itself or one of the three above it; null if it is not there.</summary>
    public static VsCodeStorage? Within(string folder) =>
        new[] { "", Extension, $"globalStorage/{Extension}", $"User/globalStorage/{Extension}" }
            .Select(rest => Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(folder, rest))))
            .Where(path => Path.GetFileName(path) == Extension && Directory.Exists(path))
            .Select(path => new VsCodeStorage(path))
            .FirstOrDefault();

    /// <summary>Moves the manifest to where the extension looks. It never replaces a file.</summary>
    public void Fix()
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Wanted)!);
            File.Move(Stray, Wanted, overwrite: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal.Of(
                $"Cannot move '{Stray}' to '{Wanted}': {error.Message} Close VS Code, and move it by hand.", error);
        }
    }
}
