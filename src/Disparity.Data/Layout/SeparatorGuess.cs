namespace Disparity.Data;

/// <summary>Finds the separator that cuts a sample into rows of one width, and leaves its numbers and dates whole.</summary>
internal static class SeparatorGuess
{
    /// <summary>The separator of a file with one column: a character that no text file holds.</summary>
    public const char None = '\0';

    private const int SampleRows = 60;
    private const int SampleCells = 30;

    /// <summary>The separator of Excel's first line, such as <c>sep=;</c>.</summary>
    public static char? Declared(string sample)
    {
        var text = sample.AsSpan().TrimStart('"');
        return text.Length > 5 && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && !char.IsLetterOrDigit(text[4]) && text[4] is not ('\r' or '\n')
            ? text[4]
            : null;
    }

    public static char From(string sample, ReadOptions options)
    {
        var (best, bestScore) = (None, 0.0);

        // On a tie the earlier one wins: a comma inside a cell is more common than a tab or a semicolon.
        foreach (var separator in "\t;|, ")
        {
            if (sample.Contains(separator) || (separator == ' ' && best == '\t'))
            {
                var score = Score(Split(sample, separator, options)) * (separator == ' ' ? 0.9 : 1);
                (best, bestScore) = score > bestScore ? (separator, score) : (best, bestScore);
            }
        }

        return best is ',' or ' ' && IsOneColumn(sample, best, options) ? None : best;
    }

    /// <summary>Lines such as 1,5 or New York, under a name that has no separator.</summary>
    private static bool IsOneColumn(string sample, char separator, ReadOptions options)
    {
        var lines = Split(sample, None, options);
        if (lines.Count == 0 || (!lines[0].StartsQuoted && lines[0][0].AsSpan().ContainsAny(separator, '\t')))
        {
            return false;
        }

        var split = lines.Where(line => !line.StartsQuoted && line[0].AsSpan().ContainsAny(separator, '\t'))
            .Select(line => line[0])
            .ToList();
        return (split.Count > 0 && split.TrueForAll(Spellings.IsValue))
            || (separator == ' ' && !Split(sample, separator, options).Exists(row => row.Cells.Any(Spellings.IsValue)));
    }

    private static double Score(List<Row> rows)
    {
        var width = TableSample.UsualWidth(rows);
        var score = 0.0;
        foreach (var row in rows.Where(row => width > 1 && row.Cells.Length > 1))
        {
            var (values, all) = (0.0, double.Epsilon);
            foreach (var cell in row.Cells.Take(SampleCells))
            {
                values += Spellings.IsValue(cell) ? cell.Length : 0;
                all += cell.Length;
            }

            score += (row.Cells.Length == width ? 1 : 0.5) + (values / all);
        }

        return score;
    }

    private static List<Row> Split(string sample, char separator, ReadOptions options)
    {
        var rows = new List<Row>();
        using var reader = new DelimitedReader(new StringReader(sample), separator);
        try
        {
            while (rows.Count < SampleRows && reader.Read())
            {
                if (reader.Line >= (options.HeaderLine ?? 0) && reader.Copy() is { Filled: > 0 } row
                    && !Comments.IsComment(row, fitsTable: row.Cells.Length > 1, options))
                {
                    rows.Add(row);
                }
            }
        }
        catch (DisparityException)
        {
            // The rows so far decide. If the fault is the file's and not this separator's, the real pass reports it.
        }

        return rows;
    }
}
