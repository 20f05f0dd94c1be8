namespace Disparity;

/// <summary>
/// A fit's rows, of which some are marked as unusual, and the sample of them that is searched. Marked and unmarked
/// rows are sampled apart, which keeps rare marks and leaves a test of their association with a column valid.
/// </summary>
internal sealed class MarkedRows
{
    private readonly bool[] isMarked;
    private readonly bool[] isSetAside;

    // The number of rows that one sampled row stands for.
    private readonly double markedWeight;
    private readonly double unmarkedWeight;

    /// <param name="isMarked">Whether each row is unusual.</param>
    /// <param name="mostOfEach">About the most marked rows to sample, and the most unmarked ones.</param>
    public MarkedRows(bool[] isMarked, int mostOfEach)
    {
        this.isMarked = isMarked;
        isSetAside = new bool[isMarked.Length];
        var marked = isMarked.AsSpan().Count(true);
        OpenTally = new(isMarked.Length, marked);
        markedWeight = Math.Max(1, (double)marked / mostOfEach);
        unmarkedWeight = Math.Max(1, (double)(isMarked.Length - marked) / mostOfEach);
        var rng = new Rng(1);
        var sample = new List<int>();
        for (var row = 0; row < isMarked.Length; row++)
        {
            var weight = isMarked[row] ? markedWeight : unmarkedWeight;
            if (weight == 1 || weight * rng.NextDouble() < 1)
            {
                sample.Add(row);
            }
        }

        Sample = [.. sample];
        Marks = Array.ConvertAll(Sample, row => isMarked[row]);
    }

    /// <summary>The number of the fit's rows.</summary>
    public int Count => isMarked.Length;

    /// <summary>The sampled rows, in order.</summary>
    public int[] Sample { get; }

    /// <summary>Whether the row at each place in the <see cref="Sample"/> is marked.</summary>
    public bool[] Marks { get; }

    /// <summary>Whether an earlier finding has taken some rows out of the search.</summary>
    public bool HasSetAside => OpenTally.Size < Count;

    public bool IsMarked(int row) => isMarked[row];

    /// <summary>The places in the <see cref="Sample"/> of the rows that are still searched.</summary>
    public int[] OpenPlaces() => [.. Enumerable.Range(0, Sample.Length).Where(place => !isSetAside[Sample[place]])];

    /// <summary>The rows, sampled or not, that are still searched and pass a test.</summary>
    public int[] OpenRows(Predicate<int> passes)
    {
        var rows = new List<int>();
        for (var row = 0; row < isSetAside.Length; row++)
        {
            if (!isSetAside[row] && passes(row))
            {
                rows.Add(row);
            }
        }

        return [.. rows];
    }

    /// <summary>All the rows that are still searched.</summary>
    public Tally OpenTally { get; private set; }

    /// <summary>Takes some open rows out of the search.</summary>
    public void SetAside(int[] rows)
    {
        Array.ForEach(rows, row => isSetAside[row] = true);
        OpenTally -= new Tally(rows.Length, rows.Count(IsMarked));
    }

    /// <summary>The number of the fit's rows that some sampled ones stand for.</summary>
    public double FullSize(Tally tally) => markedWeight * tally.Marked + unmarkedWeight * (tally.Size - tally.Marked);

    /// <summary>The share of those rows that are marked.</summary>
    public double Rate(Tally tally) => tally.Size == 0 ? 0 : markedWeight * tally.Marked / FullSize(tally);

    public Tally TallyOf(int[] places) => new(places.Length, places.Count(place => Marks[place]));
}
