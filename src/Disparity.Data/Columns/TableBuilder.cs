using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>
/// Reads a table's columns. Those that look like plain numbers are parsed as they stream by, and the few that turn out
/// otherwise are read again as text.
/// </summary>
internal sealed class TableBuilder
{
    private readonly ITableSource source;
    private readonly ReadOptions options;
    private readonly Findings findings;
    private readonly TableLayout layout;
    private readonly MissingValues missing;
    private readonly string[] names;
    private readonly ColumnBuilder[] columns;
    private readonly HashSet<string> duplicates = [];
    private MarkEvidence evidence;

    public TableBuilder(ITableSource source, ReadOptions options, Findings findings)
    {
        this.source = source;
        this.options = options;
        this.findings = findings;
        evidence = new(options.DecimalMark, NumberMarks.None, source.Separator);
        layout = new(source, options, findings);
        missing = new(options.Missing);
        names = UniqueNames();
        options.CheckTextColumns(names);
        ReadLimits.CheckTable(Capacity, names.Length);
        columns = new ColumnBuilder[names.Length];
    }

    private long Capacity => Math.Min(source.Lines, options.Rows ?? long.MaxValue);

    public DataFrame Build(CancellationToken cancellationToken)
    {
        var notes = findings.Notes.Count;
        var warnings = findings.Warnings.Count;
        var (finished, lastLines) = Read(footerLine: null, cancellationToken);
        if (options.Rows is null && new SummaryRows(finished, lastLines).FirstLine() is { } footerLine)
        {
            // Their labels may have turned numbers into text, so all is read again.
            findings.Notes.RemoveRange(notes, findings.Notes.Count - notes);
            findings.Warnings.RemoveRange(warnings, findings.Warnings.Count - warnings);
            (finished, _) = Read(footerLine, cancellationToken);
        }

        return new(finished);
    }

    private (List<DataFrameColumn> Columns, List<long> LastLines) Read(long? footerLine, CancellationToken cancellationToken)
    {
        for (var j = 0; j < columns.Length; j++)
        {
            columns[j] = NewBuilder(j);
        }

        var scanner = new BodyScanner(source, layout, options, columns, footerLine);
        scanner.Scan(cancellationToken);
        if (scanner.Rows == 0)
        {
            throw Refusal.Of($"The file has a header but no rows of data. Check that it was saved in full, or set --header-line.");
        }

        scanner.Report(findings);
        while (ColumnsToReadAgain() is { } again)
        {
            new BodyScanner(source, layout, options, again, footerLine).Scan(cancellationToken);
        }

        if (evidence.FileMarks.HasFlag(NumberMarks.DecimalComma))
        {
            findings.Note($"Numbers have decimal commas.");
        }

        if (source is SheetSource { HasMergedCells: true })
        {
            findings.Note($"A merged cell gives its value to every row that it spans.");
        }

        var lastLines = scanner.LastLines;
        var context = new ColumnContext(options, evidence, [.. findings.Warnings]);
        var finished = new List<DataFrameColumn>();
        for (var j = 0; j < columns.Length; j++)
        {
            var column = Finish(j, context with { FormatUnit = source.FormatUnit(j) }, lastLines[^1]);
            if (column.Length != scanner.Rows)
            {
                throw Refusal.Of($"The file changed while it was read. Try again when it is complete.");
            }

            if (layout.Names[j].Length > 0 || column.NullCount < column.Length)
            {
                finished.Add(column);
                Report(column, isNamed: layout.Names[j].Length > 0 || layout.Header is null);
            }
        }

        return finished.Count > 0
            ? (finished, lastLines)
            : throw Refusal.Of($"The file holds no values. Check that it was saved in full.");
    }

    private ColumnBuilder NewBuilder(int j)
    {
        var isPlain = !options.TextColumns.Contains(names[j]) && !IsRefusedDuplicate(j)
            && layout.Body.Take(20).All(row => PlainNumbers.Accepts(row[j]));
        return j == layout.LabelColumn ? new RowLabels()
            : isPlain ? new PlainNumbers((int)Capacity, missing)
            : new CodedCells(missing, (int)Capacity);
    }

    private void Report(DataFrameColumn column, bool isNamed)
    {
        var name = Findings.Quote(column.Name);
        if (column is UnusableColumn unusable)
        {
            findings.Notes.Add(unusable.Reason);
        }
        else if (column is RowLabelColumn)
        {
            findings.Note($"The unnamed first column labels the rows, and is called {name}.");
        }
        else if (!isNamed)
        {
            findings.Warn($"A column has values but no name, and is called {name}. Check that no row has a cell too many.");
            if (ColumnOrigin.Of(column) is { } origin)
            {
                (origin with { Warnings = [.. origin.Warnings, findings.Warnings[^1]] }).AttachTo(column);
            }
        }
        else if (column.NullCount > 0)
        {
            findings.Note($"Column {name} is missing in {column.NullCount:N0} of {column.Length:N0} rows.");
        }
    }

    private DataFrameColumn Finish(int j, ColumnContext context, long lastLine)
    {
        if (context.FormatUnit == ColumnReading.Times)
        {
            findings.Note($"Column {Findings.Quote(names[j])} holds times, counted in days: 6:00 is read as 0.25.");
        }

        var column = columns[j] switch
        {
            PlainNumbers numbers => numbers.ToColumn(names[j], context),
            RowLabels labels => new RowLabelColumn(names[j], labels.Labels),
            var cells => Interpret(j, (CodedCells)cells, context),
        };
        List<long> uncalculated = [.. source.Uncalculated(j).Where(line => line >= layout.FirstLine && line <= lastLine)];
        if (uncalculated.Count == 0 || column is RowLabelColumn)
        {
            return column;
        }

        return new UnusableColumn(
            names[j],
            Enumerable.Range(0, (int)column.Length).Select(row => ColumnReader.Text(column, row)),
            $"Column {Findings.Quote(names[j])} has formulas with no saved values, on {Findings.Lines(uncalculated)}. "
            + "Open the workbook in a spreadsheet program, let it calculate, and save it again.");
    }

    private DataFrameColumn Interpret(int j, CodedCells cells, ColumnContext context)
    {
        if (IsRefusedDuplicate(j))
        {
            var name = layout.Names[j];
            return new UnusableColumn(
                names[j],
                cells.Rows.Select(cell => cell?.Text),
                FormattableString.Invariant($"The header on line {layout.Header?.Line} has a duplicate name, {Findings.Quote(name)}. ")
                + $"Rename the columns, or set --duplicate-names rename to call them {name}, {name}_2 and so on.");
        }

        var interpreter = new ColumnInterpreter(names[j], cells, context, findings);
        return options.TextColumns.Contains(names[j]) ? interpreter.Verbatim() : interpreter.Interpret();
    }

    private ColumnBuilder?[]? ColumnsToReadAgain()
    {
        var fileMarks = NumberMarks.None;
        for (var j = 0; j < columns.Length; j++)
        {
            fileMarks |= options.TextColumns.Contains(names[j]) ? NumberMarks.None : columns[j].Marks;
        }

        evidence = evidence with { FileMarks = fileMarks };
        ColumnBuilder?[]? again = null;
        for (var j = 0; j < columns.Length; j++)
        {
            if (columns[j] is PlainNumbers numbers && !numbers.HoldsUnder(evidence.Likely(numbers.Marks)))
            {
                (again ??= new ColumnBuilder?[columns.Length])[j] = columns[j] = new CodedCells(missing, (int)Capacity);
            }
        }

        return again;
    }

    private bool IsRefusedDuplicate(int j) => options.DuplicateNames == DuplicateNames.Refuse && duplicates.Contains(layout.Names[j]);

    private string[] UniqueNames()
    {
        var (taken, seen) = (new HashSet<string>(layout.Names), new Dictionary<string, int>());
        var result = new string[layout.Names.Length];
        for (var j = 0; j < result.Length; j++)
        {
            var given = j == layout.LabelColumn ? "" : layout.Names[j];
            var stem = given.Length > 0 ? given : j == layout.LabelColumn ? "row" : FormattableString.Invariant($"V{j + 1}");
            var count = seen[stem] = given.Length > 0 ? seen.GetValueOrDefault(stem) + 1 : seen.GetValueOrDefault(stem);
            result[j] = stem;
            if (given.Length > 0 && count > 1)
            {
                duplicates.Add(given);
            }

            if (given.Length == 0 || count > 1)
            {
                for (var suffix = Math.Max(count, 2); !taken.Add(result[j]); suffix++)
                {
                    result[j] = FormattableString.Invariant($"{stem}_{suffix}");
                }
            }
        }

        return result;
    }
}
