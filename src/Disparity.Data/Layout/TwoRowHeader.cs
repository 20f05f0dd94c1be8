namespace Disparity.Data;

/// <summary>A header of two rows, in which a group's name stands above the names of its columns.</summary>
internal sealed record TwoRowHeader(Row Upper, Row Lower)
{
    /// <summary>The two rows of which the guessed header is one, if it needs the other to name every column.</summary>
    public static TwoRowHeader? Around(Row header, TableSample sample, ReadOptions options)
    {
        var below = sample.Rows.Find(row => row.Line == header.Line + 1);
        if (below is not null && !HeaderGuess.IsUnits(sample, below) && !sample.HasRecurringText(below)
            && new TwoRowHeader(header, below) is var downward && downward.HasGroups(sample) && downward.FillsGap(sample))
        {
            return downward;
        }

        var above = options.HeaderLine is null ? sample.Rows.Find(row => row.Line == header.Line - 1) : null;
        return above is not null && new TwoRowHeader(above, header) is var upward && upward.HasGroups(sample)
            && (upward.FillsGap(sample) || (upward.HasTwins && options.DuplicateNames == DuplicateNames.Refuse))
            ? upward
            : null;
    }

    private bool HasTwins => Lower.Cells.Any(IsTwin);

    /// <summary>The lower names where there are any. Those that repeat are joined to their group's.</summary>
    public string[] Names()
    {
        var names = new string[Math.Max(Upper.Cells.Length, Lower.Cells.Length)];
        var group = "";
        for (var j = 0; j < names.Length; j++)
        {
            group = Upper[j].Length > 0 ? Upper[j] : group;
            names[j] = Lower[j].Length == 0 ? Upper[j] : IsTwin(Lower[j]) && group.Length > 0 ? $"{group}_{Lower[j]}" : Lower[j];
        }

        return names;
    }

    private bool IsTwin(string name) => name.Length > 0 && Lower.Cells.Count(other => other == name) > 1;

    private bool FillsGap(TableSample sample) => sample.UsedColumns.Any(j => Lower[j].Length == 0 && Upper[j].Length > 0);

    /// <summary>Both rows hold names, and an upper one spans two lower ones. "Author:" starts a title instead.</summary>
    private bool HasGroups(TableSample sample) =>
        Upper.Filled > 1 && Lower.Filled > 1 && !sample.IsData(Lower) && !sample.IsData(Upper)
        && !Upper.Cells.Any(cell => cell.EndsWith(':'))
        && sample.UsedColumns.Any(j =>
            Upper[j].Length > 0 && Upper[j + 1].Length == 0 && Lower[j].Length > 0 && Lower[j + 1].Length > 0);
}
