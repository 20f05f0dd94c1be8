using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// The pairs of levels that the rows of two factors have, each once. A level of the first factor with a single partner,
/// such as a worker who never changes firms, says nothing about the second, and is left out.
/// </summary>
internal sealed class LevelLinks
{
    // Each row's link. One past the last stands for none.
    private readonly Grouping links;

    // The links of each level of the first factor stand together. These are where they end, and each one's second level.
    private readonly int[] ends;
    private readonly int[] partners;

    public LevelLinks(Grouping first, Grouping second)
    {
        var codes = LongArrays.Unset<int>(first.Codes.Length);
        var found = new List<int>();
        var runs = new List<int>();
        var latest = new int[second.Count];
        Array.Fill(latest, -1);
        foreach (var rows in Grouping.Members(first.Codes, first.Count))
        {
            var start = found.Count;
            var hasSeveral = Array.Exists(rows, row => second.Codes[row] != second.Codes[rows[0]]);
            foreach (var row in rows)
            {
                var partner = second.Codes[row];
                if (hasSeveral && latest[partner] < start)
                {
                    latest[partner] = found.Count;
                    found.Add(partner);
                }

                codes[row] = hasSeveral ? latest[partner] : -1;
            }

            if (hasSeveral)
            {
                runs.Add(found.Count);
            }
        }

        codes.AsSpan().Replace(-1, found.Count);
        links = new(codes, found.Count + 1);
        ends = [.. runs];
        partners = [.. found];
    }

    /// <summary>The weights of the links, given those of the rows.</summary>
    public double[] Weigh(double[] rowWeights) => links.Sums(rowWeights);

    /// <summary>
    /// The weighted sums, by the second factor's levels, of what the first leaves of some effects of the second.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Image(double[] weights, double[] effects)
    {
        var image = new double[effects.Length];
        var start = 0;
        foreach (var end in ends)
        {
            double total = 0, sum = 0;
            for (var link = start; link < end; link++)
            {
                total += weights[link];
                sum += weights[link] * effects[partners[link]];
            }

            var mean = total > LevelProjection.NoWeight ? sum / total : 0;
            for (var link = start; link < end; link++)
            {
                image[partners[link]] += weights[link] * (effects[partners[link]] - mean);
            }

            start = end;
        }

        return image;
    }
}
