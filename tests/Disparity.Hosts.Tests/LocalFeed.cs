namespace Disparity.Hosts.Tests;

/// <summary>A class fixture: a folder outside the checkout whose nuget.config names a feed, filled by the documented command.</summary>
public sealed class LocalFeed : IAsyncLifetime
{
    private readonly List<string> _versions = [];

    internal Scratch Scratch { get; } = new();

    public string Version => _versions[^1];

    public async ValueTask InitializeAsync()
    {
        Scratch.Copy(Checkout.PathOf("nuget.config"), "nuget.config");
        await PackAsync();
    }

    public async Task PackAsync()
    {
        (await Scratch.RunAsync("dotnet", "msbuild", Checkout.PathOf("build/pack.proj"), "-p:Feed=packages", "-warnaserror")).AssertSuccess();
        string package = Assert.Single(Directory.GetFiles(Scratch.PathOf("packages"), "Disparity.Interactive.*.nupkg"));
        _versions.Add(Path.GetFileNameWithoutExtension(package)["Disparity.Interactive.".Length..]);
    }

    /// <summary>Also takes the test's versions out of the user's package cache.</summary>
    public async ValueTask DisposeAsync()
    {
        string listed = (await Scratch.RunAsync("dotnet", "nuget", "locals", "global-packages", "--list")).Output;
        string[] packages = Directory.GetDirectories(listed.Split(':', 2)[1].Trim(), "disparity*");
        foreach (string folder in packages.SelectMany(package => _versions.Select(version => Path.Combine(package, version))).Where(Directory.Exists))
        {
            Directory.Delete(folder, recursive: true);
        }

        Scratch.Dispose();
    }
}
