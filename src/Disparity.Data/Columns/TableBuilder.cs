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
    private NumberMarks fileMarks;

    public TableBuilder(ITableSource source, ReadOptions options, Findings findings)
    {
        (this.source, this.options, this.findings) = (source, options, findings);
        layout = new(source, options, findings);
        missing = new(options.Missing);
        names = UniqueNames();
        if (options.TextColumns.FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            var hint = Spelling.Suggest(unknown, names, "columns");
            throw Refusal.Of($"--text-columns names {Findings.Quote(unknown)}, but the file has no such column. {hint}");
        }

        var capacity = Math.Min(source.Lines, options.Rows ?? long.MaxValue);
        ReadLimits.CheckTable(capacity, names.Length);
        columns = new ColumnBuilder[names.Length];
        for (var j = 0; j < columns.Length; j++)
        {
            var isPlain = !options.TextColumns.Contains(names[j]) && !IsRefusedDuplicate(j)
                && layout.Body.Take(20).All(row => PlainNumbers.Accepts(row[j]));
            columns[j] = j == layout.LabelColumn ? new RowLabels() : isPlain ? new PlainNumbers((int)capacity, missing) : new CodedCells(missing);
        }
    }

    public DataFrame Build(CancellationToken cancellationToken)
    {
        var scanner = new BodyScanner(source, layout, options, columns);
        scanner.Scan(cancellationToken);
        if (scanner.Rows == 0)
        {
            throw Refusal.Of($"The file has a header but no rows of data. Check that it was saved in full, or set --header-line.");
        }

        scanner.Report(findings);
        while (ColumnsToReadAgain() is { } again)
        {
            new BodyScanner(source, layout, options, again).Scan(cancellationToken);
        }

        if (fileMarks.HasFlag(NumberMarks.DecimalComma))
        {
            findings.Note($"Numbers have decimal commas.");
        }

        var finished = new List<DataFrameColumn>();
        for (var j = 0; j < columns.Length; j++)
        {
            var column = Finish(j);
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

        return finished.Count > 0 ? new(finished) : throw Refusal.Of($"The file holds no values. Check that it was saved in full.");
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
        }
        else if (column.NullCount > 0)
        {
            findings.Note($"Column {name} is missing in {column.NullCount:N0} of {column.Length:N0} rows.");
        }
    }

    private DataFrameColumn Finish(int j) => columns[j] switch
    {
        PlainNumbers numbers => numbers.ToColumn(names[j]),
        RowLabels labels => new RowLabelColumn(names[j], labels.Labels),
        var cells => Interpret(j, new(names[j], (CodedCells)cells, options, findings)),
    };

    private DataFrameColumn Interpret(int j, ColumnInterpreter interpreter)
    {
        if (IsRefusedDuplicate(j))
        {
            var name = layout.Names[j];
            return interpreter.Unusable(
                FormattableString.Invariant($"The header on line {layout.Header?.Line} has a duplicate name, {Findings.Quote(name)}. ")
                + $"Rename the columns, or set --duplicate-names rename to call them {name}, {name}_2 and so on.");
        }

        return options.TextColumns.Contains(names[j]) ? interpreter.Verbatim() : interpreter.Interpret(MarkFor);
    }

    private ColumnBuilder?[]? ColumnsToReadAgain()
    {
        fileMarks = NumberMarks.None;
        for (var j = 0; j < columns.Length; j++)
        {
            fileMarks |= options.TextColumns.Contains(names[j]) ? NumberMarks.None : columns[j].Marks;
        }

        ColumnBuilder?[]? again = null;
        for (var j = 0; j < columns.Length; j++)
        {
            if (columns[j] is PlainNumbers numbers && !numbers.HoldsUnder(MarkFor(numbers.Marks)))
            {
                (again ??= new ColumnBuilder?[columns.Length])[j] = columns[j] = new CodedCells(missing);
            }
        }

        return again;
    }

    /// <summary>The option decides, then the column's own numbers, then those of the other columns.</summary>
    private DecimalMark? MarkFor(NumberMarks own)
    {
        // A sheet's stored numbers say nothing about how its text cells were typed.
        var others = source.Separator is null ? fileMarks & NumberMarks.DecimalComma : fileMarks & NumberMarks.Certain;
        return options.DecimalMark ?? ((own & NumberMarks.Certain) == 0 ? others : own & NumberMarks.Certain) switch
        {
            NumberMarks.DecimalPoint => DecimalMark.Point,
            NumberMarks.DecimalComma => DecimalMark.Comma,

            // 1.234 alone has decimals, except where semicolons hint at a country that writes thousands so.
            NumberMarks.None when own == NumberMarks.DoubtfulPoint && source.Separator != ';' => DecimalMark.Point,
            _ => null,
        };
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
