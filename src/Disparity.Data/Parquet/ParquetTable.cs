using Microsoft.Data.Analysis;
using Parquet;
using Parquet.Schema;

namespace Disparity.Data;

/// <summary>Reads a Parquet file. Its columns have types, so nothing is detected.</summary>
internal sealed class ParquetTable(
    ParquetReader file, ReadOptions options, Findings findings, CancellationToken cancellationToken)
{
    // What pandas calls an index that has no name.
    private const string PandasIndex = "__index_level_0__";

    private const string Remedy = "Copy it again, or write it again as Parquet or CSV.";

    /// <summary>Whether some first bytes are Parquet's. A text file may start with PAR1, but has no control codes.</summary>
    public static bool Starts(ReadOnlySpan<byte> head) =>
        (head.StartsWith("PAR1"u8) || head.StartsWith("PARE"u8)) && head.ContainsAny<byte>([0, 0x15]);

    /// <summary>The library is asynchronous, and on a thread of the pool it cannot wait for the caller's.</summary>
    public static DataFrame Read(Stream stream, ReadOptions options, Findings findings, CancellationToken cancellationToken) =>
        Task.Run(
            async () =>
            {
                await using var file = await OpenAsync(stream, cancellationToken);
                return await new ParquetTable(file, options, findings, cancellationToken).ReadAsync();
            },
            cancellationToken).GetAwaiter().GetResult();

    private static async Task<ParquetReader> OpenAsync(Stream stream, CancellationToken cancellationToken)
    {
        try
        {
            stream.Position = 0;
            return await ParquetReader.CreateAsync(stream, leaveStreamOpen: true, cancellationToken: cancellationToken);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw Damaged(error);
        }
    }

    // A damaged file can make the library throw nearly anything, and ask for any amount of memory.
    private static DisparityException Damaged(Exception? cause = null) =>
        Refusal.Of($"It is a Parquet file, but it is cut short, damaged, encrypted, or too new for this reader. {Remedy}", cause);

    private async Task<DataFrame> ReadAsync()
    {
        var (fields, groups) = Outline();
        var rows = (int)Math.Min(groups.Sum(group => group.RowCount), options.Rows ?? int.MaxValue);
        findings.Note($"Parquet, whose columns keep their types.");
        var columns = new List<DataFrameColumn>();
        foreach (var field in fields)
        {
            if (await ColumnAsync(field, groups, rows) is { } column)
            {
                columns.Add(column);
            }
        }

        if (columns.TrueForAll(column => column is UnusableColumn))
        {
            throw columns.Count > 0
                ? Damaged()
                : Refusal.Of($"It has no column of plain numbers, Booleans, dates or text. Flatten its nested columns.");
        }

        return new(columns.Select(Finish));
    }

    /// <summary>The fields and the row groups to read, if the sizes that the file claims are within the limits.</summary>
    private (IReadOnlyList<Field> Fields, List<ParquetRowGroupReader> Groups) Outline()
    {
        IReadOnlyList<Field> fields;
        var groups = new List<ParquetRowGroupReader>();
        var wanted = options.Rows ?? long.MaxValue;
        var rows = 0L;
        var bytes = 0.0;
        try
        {
            // The library refuses a whole file for one column of half floats. As plain bytes, only that column is skipped.
            foreach (var element in file.Metadata!.Schema.Where(element => element.LogicalType?.FLOAT16 is not null))
            {
                element.LogicalType = null;
            }

            fields = file.Schema.Fields;
            while (groups.Count < file.RowGroupCount && rows < wanted)
            {
                var group = file.OpenRowGroupReader(groups.Count);
                rows = checked(rows + (long)(ulong)group.RowCount);
                bytes += group.RowGroup.Columns.Sum(chunk => (double)chunk.MetaData!.TotalUncompressedSize);
                groups.Add(group);
            }
        }
        catch (Exception error)
        {
            throw Damaged(error);
        }

        if (fields.Count > ReadLimits.Columns || bytes > ReadLimits.FileBytes)
        {
            throw Refusal.Of(
                $"It unpacks to more than the limit of {ReadLimits.FileBytes >> 30} GB or {ReadLimits.Columns:N0} columns. "
                + $"Keep only the rows and columns that the model needs.");
        }

        ReadLimits.CheckTable(rows, fields.Count);
        CheckNames([.. fields.Select(field => field.Name)]);
        return rows > 0 ? (fields, groups) : throw Refusal.Of($"The file has columns but no rows. Check how it was written.");
    }

    private void CheckNames(List<string> names)
    {
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw Refusal.Of($"It has two columns called {Findings.Quote(repeated)}. Rename one, and write the file again.");
        }

        options.CheckTextColumns(names);
    }

    /// <summary>Null if a model has no use for it. One that cannot be decoded does not stop the others.</summary>
    private async Task<DataFrameColumn?> ColumnAsync(Field field, List<ParquetRowGroupReader> groups, int rows)
    {
        var name = Findings.Quote(field.Name);
        if (field is not DataField { IsArray: false } flat)
        {
            findings.Note($"Column {name} is nested, and was skipped.");
            return null;
        }

        try
        {
            var column = await new ParquetColumn(flat, groups, rows, cancellationToken).ReadAsync();
            if (column is null)
            {
                findings.Note($"Column {name} is of a type that is not read, and was skipped.");
            }
            else if (flat is TimeDataField)
            {
                findings.Note($"Column {name} holds times, counted in days: 6:00 is read as 0.25.");
            }

            return column;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var cause = error is OutOfMemoryException ? "too large for the memory" : "in an encoding that this reader lacks";
            findings.Warn($"The column {name} cannot be decoded: it is damaged, or {cause}. {Remedy}");
            return new UnusableColumn(field.Name, new string?[rows], findings.Warnings[^1]);
        }
    }

    private DataFrameColumn Finish(DataFrameColumn column)
    {
        if (column is UnusableColumn)
        {
            return column;
        }

        if (column.Name == PandasIndex)
        {
            findings.Note($"Column '{PandasIndex}' labels the rows.");
            return new RowLabelColumn(column.Name, TypedColumn.Texts(column));
        }

        column = TypedColumn.Apply(options, column, [.. findings.Warnings]);
        if (column.NullCount > 0)
        {
            findings.Note(
                $"Column {Findings.Quote(column.Name)} is missing in {column.NullCount:N0} of {column.Length:N0} rows.");
        }

        return column;
    }
}
