using Disparity.Reporting;

namespace Disparity.Interactive.Tests;

/// <summary>Works on a mock of VS Code's folders, never on the user's own.</summary>
[Collection(Session.Collection)]
public sealed class VsCodeTests(Session session) : IDisposable
{
    private readonly string _home = Directory.CreateTempSubdirectory().FullName;

    private string Code => Path.Combine(_home, "settings", "Code");

    private string Storage => Path.Combine(Code, "User", "globalStorage", VsCodeStorage.Extension);

    private string Stray => Path.Combine(Storage, "dotnet-tools.json");

    private string Wanted => Path.Combine(Storage, ".config", "dotnet-tools.json");

    public void Dispose() => Directory.Delete(_home, recursive: true);

    [Fact]
    public async Task The_welcome_offers_the_remedy_until_the_user_has_applied_it()
    {
        Assert.Contains("#!fix-vscode", Welcome());
        Write(Stray, "manifest");
        Assert.Contains("#!fix-vscode", Welcome());
        Assert.False(File.Exists(Wanted));

        Assert.Contains("Moved", await FixAsync(Code));
        Assert.Equal("manifest", File.ReadAllText(Wanted));
        Assert.False(File.Exists(Stray));
        Assert.DoesNotContain("#!fix-vscode", Welcome());
        Assert.Contains("Nothing to do", await FixAsync(Storage));
    }

    [Fact]
    public async Task A_manifest_in_its_place_is_never_replaced()
    {
        Write(Stray, "stray");
        Write(Wanted, "in use");
        await FixAsync(Code);
        Assert.Equal(("stray", "in use"), (File.ReadAllText(Stray), File.ReadAllText(Wanted)));
    }

    [Fact]
    public async Task The_manifest_of_another_folder_is_left_alone()
    {
        Write(Path.Combine(_home, "dotnet-tools.json"), "a project's");
        Assert.Contains("has no folder", await session.FailAsync($"#!fix-vscode \"{_home}\""));
        Assert.Single(Directory.GetFileSystemEntries(_home));
    }

    [Fact]
    public async Task A_move_that_fails_loses_nothing()
    {
        Write(Stray, "manifest");
        Write(Path.Combine(Storage, ".config"), "a file in the way");
        Assert.Contains("by hand", await session.FailAsync($"#!fix-vscode \"{Code}\""));
        Assert.Equal("manifest", File.ReadAllText(Stray));
    }

    private static void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
    }

    private Task<string> FixAsync(string folder) => session.ShowAsync($"#!fix-vscode \"{folder}\"");

    private string Welcome() =>
        Markup.Welcome([.. VsCodeStorage.Find(_home, Path.Combine(_home, "settings"), Path.Combine(_home, "data"), null)]).Text;
}
