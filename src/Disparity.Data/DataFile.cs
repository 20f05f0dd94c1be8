using System.Text;
using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>A table read from a CSV, text, Excel or Parquet file, with what the reader detected on the way.</summary>
public sealed class DataFile
{
    private DataFile(string name, DataFrame data, Findings findings) =>
        (Name, Data, Notes, Warnings) = (name, data, findings.Notes.AsReadOnly(), findings.Warnings.AsReadOnly());

    /// <summary>The path of the file.</summary>
    public string Name { get; }

    /// <summary>The table. Its columns hold doubles, Booleans, dates or text, and 64-bit integers where a double would lose digits.</summary>
    public DataFrame Data { get; }

    /// <summary>What was detected: encoding, separator, header, number formats, missing values, and columns that cannot be used.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Guesses to check, such as a row of totals that was left out. Each names the option that settles it, if there is one.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a table. A column that is in doubt stays text, and using it in a model is an error that says why.</summary>
    /// <remarks>The reader's warnings stay with the columns, and appear among those of a fit that uses them.</remarks>
    /// <param name="path">A CSV, TSV, whitespace-separated, Excel or Parquet file. Its content decides, not its extension.</param>
    /// <param name="options">What not to leave to detection.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">The file cannot be read as a table.</exception>
    public static DataFrame Read(string path, ReadOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(path, options, cancellationToken).Data;

    /// <summary>Reads a table as <see cref="Read"/> does, and keeps the notes and warnings about it.</summary>
    /// <inheritdoc cref="Read"/>
    public static DataFile Load(string path, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var stream = Open(path);
        return Load(stream, path, options, cancellationToken);
    }

    /// <summary>Returns the table's size, the notes and the warnings, one to a line.</summary>
    public override string ToString() => string.Join(Environment.NewLine, [
        FormattableString.Invariant($"{Name}: {Data.Rows.Count:N0} rows, {Data.Columns.Count:N0} columns."),
        .. Notes,
        .. Warnings.Select(warning => "Warning: " + warning)]);

    /// <summary>Reads a file, or the built-in data set of that name if there is no such file.</summary>
    internal static DataFile LoadFileOrDataset(string name, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (File.Exists(name) || Datasets.Find(name) is not { } dataset)
        {
            return Load(name, options, cancellationToken);
        }

        using var stream = dataset.Open();
        var file = Load(stream, dataset.Name, options, cancellationToken);
        return new(file.Name, file.Data, new() { Notes = { dataset.Description, "Source: " + dataset.Source } });
    }

    internal static DataFile Load(Stream stream, string name, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        var findings = new Findings();
        options ??= new();
        try
        {
            if (options.HeaderLine < 0 || options.Rows < 1)
            {
                throw Refusal.Of($"--header-line must be 0 or more, and --rows 1 or more.");
            }

            return new(
                name, Table(stream.CanSeek ? stream : Buffer(stream), name, options, findings, cancellationToken), findings);
        }
        catch (Exception error) when (error is DisparityException or IOException or DecoderFallbackException or OutOfMemoryException)
        {
            var cause = error switch
            {
                DecoderFallbackException => "Some bytes are not valid in its encoding. Save it again as UTF-8, or set --encoding.",
                OutOfMemoryException => ReadLimits.OutOfMemory,
                _ => error.Message,
            };
            throw new DisparityException($"Cannot read '{name}'. {cause}", error is DisparityException ? error.InnerException : error);
        }
    }

    private static FileStream Open(string path)
    {
        try
        {
            // Excel keeps an open workbook locked against anyone who does not share writing.
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "It is a folder. Name a file in it."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "There is no such file. " + Suggestion(path)
                : error.Message + " Check its permissions, and close any program that has it open.";
            throw new DisparityException($"Cannot read '{path}'. {cause}", error);
        }
    }

    private static string Suggestion(string path)
    {
        if (path.Contains("://", StringComparison.Ordinal))
        {
            return "Download it first, and give the path of the copy.";
        }

        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var files = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(10_000) : [];
        var names = files.Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal).Concat(Datasets.All.Select(set => set.Name));
        return Spelling.Nearest(Path.GetFileName(path), names) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Check the path; a relative one starts from '{Environment.CurrentDirectory}'.";
    }

    /// <summary>Detection takes more than one pass, which a pipe does not allow.</summary>
    private static MemoryStream Buffer(Stream pipe)
    {
        var (copy, block) = (new MemoryStream(), new byte[1 << 16]);
        while (pipe.Read(block) is > 0 and var count)
        {
            copy.Write(block, 0, copy.Length + count <= ReadLimits.PipeBytes
                ? count
                : throw Refusal.Of($"A pipe may carry at most {ReadLimits.PipeBytes >> 30} GB. Save the data as a file."));
        }

        return copy;
    }

    private static DataFrame Table(
        Stream stream, string name, ReadOptions options, Findings findings, CancellationToken cancellationToken)
    {
        if (stream.Length > ReadLimits.FileBytes)
        {
            throw Refusal.Of($"It is larger than the limit of {ReadLimits.FileBytes >> 30} GB. Keep only the rows and columns that the model needs.");
        }

        var head = new byte[Math.Min(ForeignFormats.HeadLength, stream.Length)];
        stream.Position = 0;
        stream.ReadExactly(head);
        if (ForeignFormats.Advice(head, stream, name) is { } advice)
        {
            throw new DisparityException(advice);
        }

        var isZipped = head is [(byte)'P', (byte)'K', 3, 4, ..];
        var isWorkbook = isZipped || head is [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (!isWorkbook && options.Sheet is not null)
        {
            throw Refusal.Of($"It is not a workbook, so it has no sheets. Leave out --sheet.");
        }

        if (ParquetTable.Starts(head))
        {
            return ParquetTable.Read(stream, options, findings, cancellationToken);
        }

        ITableSource source = isWorkbook
            ? new SheetSource(stream, isZipped, options, findings, cancellationToken)
            : new TextSource(stream, options, findings, cancellationToken);
        return new TableBuilder(source, options, findings).Build(cancellationToken);
    }
}
