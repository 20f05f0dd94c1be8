using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>The work of <c>disparity site</c>: runs the notebooks, and writes every page with the site's navigation.</summary>
internal static class SiteWriter
{
    // A long menu opens at the page that is shown.
    private const string ScrollMenu = """
        <script>{
          const menu = document.getElementById("site-contents");
          menu.scrollTop = menu.querySelector("[aria-current]").offsetTop - menu.clientHeight / 2;
        }</script>
        """;

    /// <exception cref="DisparityException">The sources or the output folder cannot be used, or a cell failed.</exception>
    public static async Task WriteAsync(string folder, string output, TextWriter log, CancellationToken cancellationToken)
    {
        var map = new SiteMap(FullPath(folder));
        var targets = PrepareTargets(map, FullPath(output));

        // All run before any is written, so that a failure leaves an earlier site as it was.
        foreach (SitePage page in map.Pages.Values.Where(page => page.Notebook is not null))
        {
            await log.WriteLineAsync($"Running {page.Source}");
            string? failure = await NotebookRunner.RunCellsAsync(page.Notebook!, (_, _) => { }, cancellationToken);
            cancellationToken.ThrowIfCancellationRequested();
            if (failure is not null)
            {
                throw Refusal.Of($"No site was written. In {page.Source}: {failure}");
            }
        }

        var contents = new SiteContents(map);
        foreach (SitePage page in map.Pages.Values)
        {
            AtomicFile.Write(targets[page.Source], Render(page, contents));
        }

        foreach (string file in map.Files)
        {
            File.Copy(Path.Combine(map.Root, file), targets[file], overwrite: true);
        }

        await log.WriteLineAsync($"Wrote {NumberText.Count(map.Pages.Count, "page")}. Open {Path.Combine(output, "index.html")}");
    }

    private static string FullPath(string folder) => string.IsNullOrWhiteSpace(folder)
        ? throw new DisparityException("A folder's name is empty. Give one, or '.' for the current folder.")
        : Path.GetFullPath(folder);

    /// <summary>Makes the folders, and refuses what cannot be written before the notebooks take their time.</summary>
    private static Dictionary<string, string> PrepareTargets(SiteMap map, string output)
    {
        if (Path.GetRelativePath(map.Root, output) == ".")
        {
            throw new DisparityException("The site cannot be written among its sources. Give --output a folder of its own.");
        }

        return map.Pages.Keys.Concat(map.Files).ToDictionary(source => source, source =>
        {
            string target = Path.Combine(output, SitePage.AddressOf(source));
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw Refusal.Of($"Cannot make a folder for '{target}': {error.Message} Choose another --output.", error);
            }

            return AtomicFile.CheckTarget(target, Path.Combine(map.Root, source));
        });
    }

    private static string Render(SitePage page, SiteContents contents)
    {
        string body = $"""
            <a class="site-skip" href="#site-contents">Contents</a>
            {page.Body()}
            {contents.Neighbors(page)}
            {contents.Menu(page)}
            {ScrollMenu}
            """;
        return HtmlPage.Wrap(page.Title, body, NotebookPage.Style("notebook.css") + NotebookPage.Style("site.css"));
    }
}
