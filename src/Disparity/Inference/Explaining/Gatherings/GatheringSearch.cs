namespace Disparity;

/// <summary>
/// Finds where marked rows gather: in some levels or a range of one column, in a pair of those, or in a run of rows.
/// Every candidate gets Fisher's test and is charged for the size of the search, so that more columns bring no more
/// false alarms. Both explanations and the fit's warning about groups use it.
/// </summary>
/// <param name="rows">The rows.</param>
/// <param name="clues">The columns, and perhaps the order of the rows.</param>
/// <param name="clusters">The cluster of each sampled row; null if the rows are independent.</param>
/// <param name="falseAlarmRate">The chance of finding something where marks fall at random.</param>
internal sealed class GatheringSearch(MarkedRows rows, IReadOnlyList<Clue> clues, Grouping? clusters, double falseAlarmRate)
{
    public const int FewestMarked = 3;

    // In large tables every slight association is beyond chance. A group matters if its rows are marked so many times
    // as often as the others, and it is mostly marked or holds this share of the marks.
    private const double LeastRatio = 3;
    private const double LeastShareOfMarks = 0.2;

    // A group that is marked less often than this tells nothing by a handful of rows.
    private const double ThinRate = 0.25;
    private const int FewestInThinGroup = 8;

    // A group with more of the rows than this tells too little.
    private const double LargestShare = 2.0 / 3;

    // The shares of the false alarms that go to pairs of columns, and to runs. Single columns get the rest.
    private const double PairShare = 0.15;
    private const double RunShare = 0.15;

    // Marks that gather in a pair also gather in each of its columns. So only the best few start a pair, which keeps
    // the time linear in the columns.
    private const int PairLeaders = 3;

    // Named levels say more than a range does, and any column more than the order of the rows. They are preferred if
    // they have these shares of the surprise.
    private const double NearlyAsGood = 0.85;
    private const double AsGood = 0.98;

    // Of the columns that are constant in a run, so many are tried as a name for it.
    private const int MostShared = 10;

    // A value that more of the rows than this have is not worth a remark.
    private const double RareShare = 0.25;

    private readonly int searches = clues.Where(clue => !clue.IsRowOrder).Sum(clue => clue.Searches);

    /// <summary>The strongest gathering among the rows that are still open, if any is beyond chance.</summary>
    public Gathering? Run(CancellationToken cancellationToken)
    {
        var open = rows.OpenPlaces();
        if (rows.TallyOf(open).Marked < FewestMarked)
        {
            return null;
        }

        var singles = PartsOf(open, clues, cancellationToken);
        var found = singles.ConvertAll(single => single.Clue.IsRowOrder
            ? AsRun(Judge([single], RunShare, open), open)
            : Judge([single], (1 - PairShare - RunShare) / searches, open));
        var leaders = singles.Where(MayPair).OrderByDescending(single => single.Evidence).Take(PairLeaders);
        foreach (var leader in leaders.Where(leader => leader.Evidence > 0))
        {
            // The second condition must itself be beyond chance among the rows of the first.
            found.AddRange(PartsOf(leader.Places, clues.Where(clue => clue != leader.Clue), cancellationToken)
                .Where(second => MayPair(second) && second.Evidence > Math.Log(searches / falseAlarmRate))
                .Select(second => Judge([leader, second], PairShare / searches / searches, open)));
        }

        List<Gathering> ranked = [.. found.OfType<Gathering>().OrderByDescending(gathering => gathering.Evidence)];
        var rivals = ranked.FindAll(each => each.Surprise >= NearlyAsGood * ranked[0].Surprise);
        var best = rivals.Find(each => each.Conditions is [{ Column.Levels: not null }])
            ?? rivals.Find(each => !each.IsRun && (!ranked[0].IsRun || each.Surprise >= AsGood * ranked[0].Surprise))
            ?? ranked.FirstOrDefault();
        return best is null ? null : best with { Shared = RarestShared(best, open) };
    }

    /// <summary>Long lists of levels make a pair that nobody can read.</summary>
    private static bool MayPair(Clue.Part part) => !part.Clue.IsRowOrder && part.Condition.Values.Length <= 2;

    private static int[] Meeting(int[] places, Condition condition) => Array.FindAll(places, condition.On(condition.Column));

    /// <summary>The gathering of the rows that meet some conditions; null if chance could give it, or it tells little.</summary>
    private Gathering? Judge(List<Clue.Part> parts, double shareOfAlarms, int[] open)
    {
        var places = parts[^1].Places;
        var tally = rows.TallyOf(places);
        var whole = rows.TallyOf(open);
        var surprise = tally.SurpriseIn(whole);
        var charge = parts.Sum(part => part.Charge) - Math.Log(shareOfAlarms * falseAlarmRate);
        if (surprise <= charge || !Matters(tally, whole) || rows.FullSize(tally) > LargestShare * rows.FullSize(whole))
        {
            return null;
        }

        // A group that names clusters, or lies within one, makes no claim about the others.
        if (clusters is not null
            && Array.Exists(places, place => clusters.Codes[place] != clusters.Codes[places[0]])
            && !parts.Exists(part => part.Clue.Groups.Codes.SequenceEqual(clusters.Codes)))
        {
            surprise = Math.Min(surprise, SurpriseAmongClusters(places, open, whole));
        }

        return surprise > charge ? new(parts.ConvertAll(part => part.Condition), places, surprise, surprise - charge) : null;
    }

    /// <summary>
    /// A run as it is best told: by the one or two values that only its rows share, if there are such. Where the other
    /// marks come in runs too, as in a panel, a small one is nothing special, and this is null.
    /// </summary>
    private Gathering? AsRun(Gathering? run, int[] open)
    {
        if (run is not { Places: var places })
        {
            return null;
        }

        if (rows.TallyOf(places).Marked < LeastShareOfMarks * rows.TallyOf(open).Marked && ComeInRuns(open.Except(places)))
        {
            return null;
        }

        var shared = SharedBy(places);
        var pairs = shared.SelectMany((first, k) => shared.Skip(k + 1).Select(second => new[] { first, second }));
        var exact = shared.Select(only => new[] { only }).Concat(pairs)
            .FirstOrDefault(cell => cell.Aggregate(open, Meeting).Length == places.Length);
        return exact is null ? run : run with { Conditions = exact };
    }

    /// <summary>A value of another column that all the marked rows of a run or a range share, beyond chance.</summary>
    private Condition? RarestShared(Gathering gathering, int[] open)
    {
        var marked = Array.FindAll(gathering.Places, place => rows.Marks[place]);
        double Share(Condition condition) => (double)Meeting(open, condition).Length / open.Length;
        return gathering.Conditions is not [{ IsRange: true }] ? null : SharedBy(marked)
            .Where(condition => searches * Math.Pow(Share(condition), marked.Length - 1) < falseAlarmRate)
            .Where(condition => Share(condition) < RareShare)
            .MinBy(Share);
    }

    private List<Condition> SharedBy(int[] places) =>
        [.. clues.Select(clue => clue.SharedBy(places)).OfType<Condition>().Take(MostShared)];

    /// <summary>Whether marks follow marks more often than chance allows.</summary>
    private bool ComeInRuns(IEnumerable<int> places)
    {
        int[] all = [.. places];
        int[] followers = [.. all.Skip(1).Where((_, before) => rows.Marks[all[before]])];
        return rows.TallyOf(followers).SurpriseIn(rows.TallyOf(all)) > -Math.Log(falseAlarmRate);
    }

    private List<Clue.Part> PartsOf(int[] places, IEnumerable<Clue> among, CancellationToken cancellationToken)
    {
        var whole = rows.TallyOf(places);
        var parts = new List<Clue.Part>();
        foreach (var clue in among)
        {
            cancellationToken.ThrowIfStopped();
            if (clue.BestPart(places, rows.Marks, tally => Matters(tally, whole)) is { } part)
            {
                parts.Add(part);
            }
        }

        return parts;
    }

    private bool Matters(Tally part, Tally whole) =>
        part.Marked >= FewestMarked
        && part.Size < whole.Size
        && rows.Rate(part) >= LeastRatio * rows.Rate(whole - part)
        && (rows.Rate(part) >= ThinRate || part.Marked >= FewestInThinGroup)
        && (rows.Rate(part) >= 0.5 || part.Marked >= LeastShareOfMarks * whole.Marked);

    /// <summary>
    /// Where marks gather by cluster, a cluster's rows inside the group count as one, and so do those outside. Each
    /// counts as marked if it has more than its share of the marks. Otherwise this is infinite.
    /// </summary>
    private double SurpriseAmongClusters(int[] places, int[] open, Tally whole)
    {
        var totals = ByCluster(open);
        var rate = (double)whole.Marked / whole.Size;
        var filled = Array.FindAll(totals, total => total.Size > 0);
        var pearson = filled.Sum(total => Math.Pow(total.Marked - rate * total.Size, 2) / (total.Size * rate * (1 - rate)));
        if (!(Reference.UpperP(pearson, filled.Length - 1, double.PositiveInfinity) < falseAlarmRate))
        {
            return double.PositiveInfinity;
        }

        var inside = ByCluster(places);
        var cellsInside = Cells(inside);
        return cellsInside.SurpriseIn(cellsInside + Cells([.. totals.Zip(inside, (total, part) => total - part)]));

        Tally Cells(Tally[] cells) =>
            new(cells.Count(cell => cell.Size > 0), cells.Count(cell => cell.Marked > rate * cell.Size));
    }

    private Tally[] ByCluster(int[] places)
    {
        var tallies = new Tally[clusters!.Count];
        Array.ForEach(places, place => tallies[clusters.Codes[place]] += new Tally(1, rows.Marks[place] ? 1 : 0));
        return tallies;
    }
}
