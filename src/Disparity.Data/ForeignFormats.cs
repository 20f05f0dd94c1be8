using System.IO.Compression;
using System.Text;

namespace Disparity.Data;

/// <summary>Recognizes the files that cannot be read, and says how to get a table out of each.</summary>
internal static class ForeignFormats
{
    /// <summary>The bytes that are enough to tell. A portable SPSS file names itself after 40 others.</summary>
    public const int HeadLength = 256;

    private const string Stata = "It is a Stata file. In Stata, open it and run: export delimited using data.csv";

    private const string Spss = "It is an SPSS file. In SPSS, choose File > Export > CSV Data, "
        + "and then give its codes for missing values to --missing.";

    private const string Sas = "It is a SAS file. In SAS, run: proc export data=NAME outfile='data.csv' dbms=csv; run;";

    private const string R = "It is an R file. In R, get the table with readRDS() or load(), "
        + "and run: write.csv(table, 'data.csv', row.names = FALSE)";

    /// <summary>Why a file cannot be read, and the remedy; null if it may be a table.</summary>
    /// <param name="head">Its first bytes.</param>
    /// <param name="stream">All of it.</param>
    /// <param name="name">Its name, which counts only where the content cannot be seen.</param>
    public static string? Advice(byte[] head, Stream stream, string name)
    {
        var text = Encoding.Latin1.GetString(head);
        var isNamedAsR = Path.GetExtension(name).ToUpperInvariant() is ".RDS" or ".RDA" or ".RDATA";
        return head switch
        {
            _ when Starts("<stata_dta>") => Stata + ByR("read_dta"),

            // Up to Stata 12: the version, the order of the bytes, and the kind of file.
            [>= 102 and <= 115, 1 or 2, 1, ..] => Stata + ByR("read_dta"),
            _ when Starts("$FL2@(#)", "$FL3@(#)") => Spss + ByR("read_sav"),
            _ when text.Contains("ASCII SPSS PORT FILE", StringComparison.Ordinal) => Spss + ByR("read_por"),
            [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xC2, 0xEA, 0x81, ..] => Sas + ByR("read_sas"),
            _ when Starts("HEADER RECORD*******LIB") => Sas + ByR("read_xpt"),
            _ when Starts("**COMPRESSED** **COMPRESSED**") => Sas,
            _ when IsR(text) || (isNamedAsR && Starts("A\n")) => R,
            [0x1F, 0x8B, ..] when IsR(Unpacked(stream)) => R,
            _ when IsCompressed(head) => isNamedAsR ? R : "It is compressed. Unpack it first.",
            _ when Starts("ARROW1\0") => "It is an Arrow or Feather file. Write the table as Parquet or CSV.",
            _ when Starts("SQLite format 3\0") => "It is an SQLite database. Export a table as CSV.",
            _ when IsDocument(text) => "It is a PDF, XML, HTML or JSON document, not a table. Export the table as CSV or .xlsx.",
            _ => null,
        };

        bool Starts(params string[] marks) => Array.Exists(marks, mark => text.StartsWith(mark, StringComparison.Ordinal));
    }

    private static string ByR(string function) =>
        $"\nOr in R: write.csv(haven::{function}('FILE'), 'data.csv', row.names = FALSE)";

    // By gzip, xz, Zstandard or bzip2.
    private static bool IsCompressed(byte[] head) => head
        is [0x1F, 0x8B, ..]
        or [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..]
        or [0x28, 0xB5, 0x2F, 0xFD, ..]
        or [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..];

    private static bool IsR(string text) =>
        text is ['R', 'D', 'X' or 'A' or 'B', '2' or '3', '\n', 'X' or 'A' or 'B', '\n', ..] or ['X', '\n', '\0', '\0', '\0', ..];

    private static bool IsDocument(string text) => text[..Math.Min(text.Length, 5)].ToUpperInvariant()
        is "%PDF-" or "<?XML" or "<!DOC" or "<HTML" or ['{', '"' or '\r' or '\n', ..] or ['[', '{' or '\r' or '\n', ..];

    private static string Unpacked(Stream stream)
    {
        stream.Position = 0;
        using var content = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
        var head = new byte[HeadLength];
        try
        {
            return Encoding.Latin1.GetString(head, 0, content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        }
        catch (InvalidDataException)
        {
            return "";
        }
    }
}
