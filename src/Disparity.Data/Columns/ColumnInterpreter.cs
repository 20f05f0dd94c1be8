using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Decides whether a column of text holds Booleans, numbers, dates or levels. One in doubt is unusable.</summary>
internal sealed partial class ColumnInterpreter(string name, CodedCells cells, ColumnContext context, Findings findings)
{
    private readonly ColumnDraft draft = new(name, cells, context, findings);

    public DataFrameColumn Interpret() =>
        AsBooleans()
        ?? new NumberInterpreter(draft).Interpret()
        ?? new DateInterpreter(draft).Interpret()
        ?? AsLevels();

    public DataFrameColumn Verbatim()
    {
        cells.Distinct.ForEach(cell => cell.Value = Spellings.WithoutGuard(cell.Text));
        return draft.Finish(Texts(), new(ColumnKind.Text) { IsVerbatim = true });
    }

    private StringDataFrameColumn Texts() => new(name, cells.Rows.Select(cell => (string?)cell?.Value));

    private DataFrameColumn? AsBooleans()
    {
        var present = draft.Present;
        if (present.Count == 0 || !present.TrueForAll(cell => BooleanWords.Parse(cell.Text) is not null))
        {
            return null;
        }

        // A lone letter is more likely a level: F for female, or N and T for normal and tumor.
        var letters = string.Concat(present.Select(cell => cell.Text.ToUpperInvariant()).Distinct());
        if (present.TrueForAll(cell => cell.Text.Length == 1) && letters is not ("TF" or "FT" or "YN" or "NY"))
        {
            return null;
        }

        present.ForEach(cell => cell.Value = BooleanWords.Parse(cell.Text));
        findings.Note($"{draft.Column} holds true and false.");
        return draft.Finish(new BooleanDataFrameColumn(name, draft.Values<bool>()), new(ColumnKind.Boolean));
    }

    private DataFrameColumn AsLevels()
    {
        var levelCase = context.Options.LevelCase;
        var levels = cells.Distinct.FindAll(cell => !Spellings.IsMissing(cell.Text));
        levels.ForEach(cell => cell.Value = CodedCells.Compose(Spellings.WithoutGuard(cell.Text)));
        var caseless = levels.GroupBy(cell => (string)cell.Value!, StringComparer.OrdinalIgnoreCase);
        foreach (var group in levelCase == LevelCase.Keep ? [] : caseless)
        {
            if (group.FirstOrDefault(cell => (string)cell.Value! != group.Key) is not { } other)
            {
                continue;
            }

            if (levelCase is null)
            {
                return draft.Unusable($"{draft.Column} is ambiguous: {group.First()} and {other} differ only in case. "
                    + "Make them one level with --level-case merge, or two with --level-case keep.");
            }

            var spelling = group.MaxBy(cell => cell.Count)!.Value;
            group.ToList().ForEach(cell => cell.Value = spelling);
        }

        WarnOfLookalikes(levels);
        return draft.Finish(Texts(), new(ColumnKind.Text) { MergesCase = levelCase == LevelCase.Merge });
    }

    /// <summary>Levels such as "south" and "south.", which a slip of the hand or another keyboard has split.</summary>
    private void WarnOfLookalikes(List<DistinctCell> levels)
    {
        var seen = new Dictionary<string, DistinctCell>();
        foreach (var level in 2 * levels.Count <= cells.Rows.Count ? levels : [])
        {
            var key = Decoration().Replace(WrittenNumber.ToAscii((string)level.Value!), "");
            if (!seen.TryAdd(key, level) && !Equals(seen[key].Value, level.Value))
            {
                draft.Warn($"{seen[key]} and {level} look alike, but are different levels. If they are one, correct the file.");
                return;
            }
        }
    }

    // Spaces, a final period, and what copying leaves: HTML tags, Markdown's bold and a terminal's colors.
    [GeneratedRegex(@"\s|\.+$|</?[a-z]+>|\*\*|\e\[[0-9;]*m")]
    private static partial Regex Decoration();
}
