namespace Disparity.Reporting;

/// <summary>The rows in the few groups that a chart can tell apart: a column's commonest levels, or its quarters.</summary>
internal sealed class RowGroups
{
    // The groups from this one on are the rare levels together and the missing values, which are gray.
    private readonly int _named;

    private readonly Variable _column;

    private RowGroups(Variable column, string[] names, int[] codes, int named)
    {
        _column = column;
        Names = names;
        Codes = codes;
        _named = named;
    }

    public string Column => _column.Name;

    public IReadOnlyList<string> Names { get; }

    /// <summary>Each row's group; -1 if its value is missing and missing values have no group.</summary>
    public int[] Codes { get; }

    /// <summary>Groups to color by. A missing value makes a group too, so that asking for colors loses no row.</summary>
    public static RowGroups ForColor(Variable column)
    {
        RowGroups groups = Of(column, Palette.GroupCount);
        if (!groups.Codes.Contains(-1))
        {
            return groups;
        }

        int[] codes = Array.ConvertAll(groups.Codes, code => code < 0 ? groups.Names.Count : code);
        return new(column, [.. groups.Names, "(missing)"], codes, groups._named);
    }

    /// <summary>The commonest levels in their own order, and one more group for all the rest.</summary>
    public static RowGroups Of(Variable column, int most)
    {
        (double[] values, IReadOnlyList<string> levels) =
            column.Levels is null ? LevelsOfNumbers(column, most) : (column.Values, column.Levels);
        var counts = new int[levels.Count];
        foreach (double value in values.Where(double.IsFinite))
        {
            counts[(int)value]++;
        }

        int[] used = [.. Enumerable.Range(0, counts.Length).Where(level => counts[level] > 0)];
        int room = used.Length > most ? most - 1 : most;
        int[] kept = [.. used.OrderByDescending(level => counts[level]).Take(room).Order()];
        int[] groupOf = [.. counts.Select(_ => kept.Length)];
        foreach (var (group, level) in kept.Index())
        {
            groupOf[level] = group;
        }

        string[] rest = used.Length > kept.Length ? [$"({NumberText.Count(used.Length - kept.Length)} others)"] : [];
        int[] codes = Array.ConvertAll(values, value => double.IsFinite(value) ? groupOf[(int)value] : -1);
        return new(column, [.. kept.Select(level => levels[level]), .. rest], codes, kept.Length);
    }

    /// <summary>Some rows, split by their groups. Without groups they are all in one, which has no name.</summary>
    public static IEnumerable<RowGroup> Split(RowGroups? groups, int[] rows)
    {
        if (groups is null)
        {
            return [new(0, null, Palette.Group(0), rows)];
        }

        int[][] members = Grouping.Members(Array.ConvertAll(rows, row => groups.Codes[row]), groups.Names.Count);
        return members
            .Select((places, group) => new RowGroup(
                group, groups.Names[group], groups.Color(group), Array.ConvertAll(places, place => rows[place])))
            .Where(group => group.Rows.Length > 0);
    }

    /// <summary>Whether a group is one level or one quarter, and not the rest or the missing.</summary>
    public bool IsNamed(int group) => group < _named;

    /// <summary>The name of a row's group, or of its own level if that is one of the rest.</summary>
    public string LevelOf(int row)
    {
        double value = _column.Values[row];
        return IsNamed(Codes[row]) || !double.IsFinite(value)
            ? Names[Codes[row]]
            : _column.Levels?[(int)value] ?? Node.Number.Format(value);
    }

    public string Color(int group) => IsNamed(group) ? Palette.Group(group) : Palette.Rest(group - _named);

    private static (double[] Codes, IReadOnlyList<string> Levels) LevelsOfNumbers(Variable column, int most)
    {
        double[] finite = Array.FindAll(column.Values, double.IsFinite);
        double[] starts = [.. finite.Distinct().Take(column.IsDiscrete ? int.MaxValue : most + 1).Order()];
        string[] names;
        if (column.IsDiscrete || starts.Length <= most)
        {
            names = Array.ConvertAll(starts, value => column.IsDate ? DateText.OfDays(value) : Node.Number.Format(value));
        }
        else
        {
            // Observed values as limits, so that a quarter of whole numbers or days is named by whole ones.
            Array.Sort(finite);
            starts = [.. Enumerable.Range(0, 4)
                .Select(quarter => finite[(int)((long)quarter * finite.Length / 4)]).Distinct()];
            IEnumerable<double> ends = starts.Skip(1).Select(next => Array.FindLast(finite, value => value < next));
            names = [.. starts.Zip(ends.Append(finite[^1]), (from, to) => $"{Text(from)} to {Text(to)}")];
        }

        return (Array.ConvertAll(column.Values, Code), names);

        double Code(double value) => double.IsFinite(value) ? Selection.LastAtMost(starts, value) : double.NaN;

        string Text(double value) => column.IsDate ? DateText.OfDays(value) : NumberText.Short(value);
    }
}
