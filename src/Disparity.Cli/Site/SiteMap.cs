namespace Disparity.Cli;

/// <summary>A folder's README, and every file that its links lead to. Nothing else is run or published.</summary>
internal sealed class SiteMap
{
    private readonly OrderedDictionary<string, SitePage> _pages = [];
    private readonly SortedSet<string> _files = new(StringComparer.Ordinal);

    /// <exception cref="DisparityException">
    /// There is no README, a link is broken, or two files would share an address.
    /// </exception>
    public SiteMap(string root)
    {
        Root = root;
        if (!File.Exists(Path.Combine(root, SitePage.IndexName)))
        {
            throw Refusal.Of($"There is no {SitePage.IndexName} in '{root}'. Write one that links to the pages and notebooks.");
        }

        Add(SitePage.IndexName);
        for (int next = 0; next < _pages.Count; next++)
        {
            foreach (SiteLink link in _pages.GetAt(next).Value.Links.Where(Exists))
            {
                Add(link.Target);
            }
        }

        string[] faults = [.. BrokenLinks().Distinct(), .. SharedAddresses()];
        if (faults.Length > 0)
        {
            throw Refusal.Of($"No site was written. Mend these first:\n  {string.Join("\n  ", faults)}");
        }
    }

    public string Root { get; }

    public SitePage Index => _pages[SitePage.IndexName];

    /// <summary>The pages by their sources.</summary>
    public IReadOnlyDictionary<string, SitePage> Pages => _pages;

    /// <summary>The files that are no pages, such as images and data.</summary>
    public IReadOnlySet<string> Files => _files;

    private bool Exists(SiteLink link) => !link.LeavesTheFolder && File.Exists(Path.Combine(Root, link.Target));

    private void Add(string source)
    {
        if (!SitePage.IsPage(source))
        {
            _files.Add(source);
        }
        else if (!_pages.ContainsKey(source))
        {
            _pages.Add(source, new SitePage(Root, source));
        }
    }

    private IEnumerable<string> BrokenLinks()
    {
        foreach (SitePage page in _pages.Values)
        {
            foreach (SiteLink link in page.Links)
            {
                if (!Exists(link))
                {
                    yield return $"{page.Source} links to '{link}', which is not a file in the folder.";
                }
                else if (link.Anchor != "" && _pages.TryGetValue(link.Target, out var target)
                    && !target.Anchors.Contains(link.Anchor))
                {
                    yield return $"{page.Source} links to '{link}', but that page has no such heading.";
                }
            }
        }
    }

    private IEnumerable<string> SharedAddresses() => _pages.Keys.Concat(_files)
        .GroupBy(SitePage.AddressOf, StringComparer.OrdinalIgnoreCase)
        .Where(sources => sources.Count() > 1)
        .Select(sources => $"{string.Join(" and ", sources)} would both become {sources.Key}.");
}
