namespace Disparity;

/// <summary>How the levels of some crossed factors overlap.</summary>
internal sealed class LevelLayout
{
    private LevelLinks? links;

    /// <param name="all">The factors, each without empty levels.</param>
    public LevelLayout(IReadOnlyList<Grouping> all)
    {
        All = all;
        var used = new List<int>();
        foreach (var k in Enumerable.Range(0, all.Count).OrderByDescending(k => all[k].Count))
        {
            // Exact for two factors. With more, relations that involve three at once go uncounted.
            var shared = used.Select(earlier => CountOf(Components([all[earlier], all[k]]))).DefaultIfEmpty(0).Max();
            if (shared < all[k].Count)
            {
                used.Add(k);
                Rank += all[k].Count - shared;
            }
        }

        Used = used;
        Factors = [.. used.Select(k => all[k])];
    }

    public IReadOnlyList<Grouping> All { get; }

    /// <summary>The factors that no finer one is nested in, the one with the most levels first.</summary>
    public IReadOnlyList<Grouping> Factors { get; }

    /// <summary>Where each of the <see cref="Factors"/> stands among <see cref="All"/>.</summary>
    public IReadOnlyList<int> Used { get; }

    /// <summary>The number of effects that can be told apart, a common intercept included.</summary>
    public int Rank { get; }

    /// <summary>Labels each level of each factor, so that levels which a chain of rows links have one label.</summary>
    public static int[][] Components(IReadOnlyList<Grouping> factors)
    {
        int[] parents = [.. Enumerable.Range(0, factors.Sum(factor => factor.Count))];
        var firsts = new int[factors.Count];
        for (var k = 1; k < factors.Count; k++)
        {
            firsts[k] = firsts[k - 1] + factors[k - 1].Count;
            var codes = factors[k].Codes;
            for (var row = 0; row < codes.Length; row++)
            {
                var one = Find(factors[0].Codes[row]);
                var other = Find(firsts[k] + codes[row]);
                parents[Math.Max(one, other)] = Math.Min(one, other);
            }
        }

        return [.. factors.Select((factor, k) => Enumerable.Range(firsts[k], factor.Count).Select(Find).ToArray())];

        int Find(int level)
        {
            while (parents[level] != level)
            {
                level = parents[level] = parents[parents[level]];
            }

            return level;
        }
    }

    /// <summary>A new projection on the <see cref="Factors"/>.</summary>
    public LevelProjection Projection() =>
        new(Factors, Factors is [var first, var second] ? links ??= new(first, second) : null);

    /// <summary>The layout of some of the rows.</summary>
    public LevelLayout Select(int[] rows) => new([.. Factors.Select(factor => factor.Select(rows))]);

    private static int CountOf(int[][] components) => components[0].Where((label, level) => label == level).Count();
}
