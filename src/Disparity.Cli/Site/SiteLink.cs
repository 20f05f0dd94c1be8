using System.Text.RegularExpressions;

namespace Disparity.Cli;

/// <summary>A link to a file of a site.</summary>
/// <param name="Target">The file's path from the site's source folder. It starts with ".." if it leaves that.</param>
/// <param name="Anchor">The place in the file; empty for its top.</param>
internal sealed partial record SiteLink(string Target, string Anchor = "")
{
    public bool LeavesTheFolder => Target.Split('/', '\\').Contains("..") || Path.IsPathRooted(Target);

    /// <summary>Reads an address on the page <paramref name="from"/>. Returns null if it belongs to another site.</summary>
    public static SiteLink? Parse(string url, string from)
    {
        if (Remote().IsMatch(url))
        {
            return null;
        }

        string[] parts = url.Split('#', 2);
        string path = Uri.UnescapeDataString(parts[0].Split('?')[0]);
        string anchor = parts.Length == 2 ? Uri.UnescapeDataString(parts[1]) : "";
        return new(path.Length == 0 ? from : Resolve(path, from), anchor);
    }

    /// <summary>The escaped address by which the page made from <paramref name="from"/> reaches the target's.</summary>
    public string UrlFrom(string from)
    {
        string[] here = from.Split('/')[..^1];
        string[] there = SitePage.AddressOf(Target).Split('/');
        int shared = here.Zip(there[..^1]).TakeWhile(pair => pair.First == pair.Second).Count();
        IEnumerable<string> steps = here[shared..].Select(_ => "..").Concat(there[shared..].Select(Uri.EscapeDataString));
        return string.Join('/', steps) + (Anchor.Length == 0 ? "" : "#" + Uri.EscapeDataString(Anchor));
    }

    public override string ToString() => Anchor.Length == 0 ? Target : $"{Target}#{Anchor}";

    // As on GitHub, a path that starts with a slash starts at the top folder.
    private static string Resolve(string path, string from)
    {
        List<string> steps = path[0] == '/' ? [] : [.. from.Split('/')[..^1]];
        foreach (string step in path.Split('/').Where(step => step is not ("" or ".")))
        {
            if (step == ".." && steps is [.., not ".."])
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    [GeneratedRegex("^([A-Za-z][A-Za-z0-9+.-]*:|//)")]
    private static partial Regex Remote();
}
