using PuppeteerSharp;

namespace Disparity.Testing;

/// <summary>A class fixture: one headless Chromium, started on first use, whose pages have no network.</summary>
public sealed class Browser : IAsyncDisposable
{
    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome", "chrome", "msedge"];

    private static readonly string[] Switches =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync", "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
    ];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("disparity-browser-");
    private IBrowser _browser;

    /// <summary>Opens HTML and waits for its charts. Without Chromium the test is skipped, or fails when CI is true.</summary>
    public async Task<BrowserPage> OpenAsync(string html, bool dark = false, bool scripts = true)
    {
        _browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Installed.Find(Programs),
            UserDataDir = Path.Combine(_folder.FullName, "profile"),
            Args = Environment.IsPrivilegedProcess ? [.. Switches, "--no-sandbox"] : Switches,
            DefaultViewport = new ViewPortOptions { Width = 1000, Height = 800 },
            Timeout = BrowserPage.Patience,
        });
        string path = Path.Combine(_folder.FullName, Path.GetRandomFileName() + ".html");
        await File.WriteAllTextAsync(path, html);
        var page = new BrowserPage(await _browser.NewPageAsync());
        await page.LoadAsync(new Uri(path), dark, scripts);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }

        try
        {
            _folder.Delete(recursive: true);
        }
        catch (IOException)
        {
            // Chromium's child processes may still be writing to the profile as they exit.
        }
    }
}
