namespace Disparity.Data;

/// <summary>Every option of the reader, as the command line and the magic commands spell it.</summary>
internal static class ReadCatalog
{
    private const string Separators = ",;\t| ";

    public static IReadOnlyList<TextOption<ReadOptions>> Options { get; } =
    [
        new("sheet", "NAME|NUMBER", "The sheet of a workbook. Default: the first that holds a table.",
            (o, v) => o with { Sheet = v.Text }),
        new("encoding", "NAME", "The encoding of a text file, such as windows-1251.",
            (o, v) => o with { Encoding = v.Text }),
        new("separator", "NAME", "What stands between cells: one of these names, or any one character.",
            (o, v) => o with { Separator = v.Text switch { [var one] => one, @"\t" => '\t', _ => Separators[v.Index()] } },
            "comma", "semicolon", "tab", "pipe", "whitespace"),
        new("decimal-mark", "NAME", "The mark before the decimals.",
            (o, v) => o with { DecimalMark = v.Text switch { "." => DecimalMark.Point, "," => DecimalMark.Comma, _ => (DecimalMark)v.Index() } },
            "point", "comma"),
        new("header-line", "LINE", "The line with the column names, or 0 if there is none.",
            (o, v) => o with { HeaderLine = v.Is("none") ? 0 : v.Integer(0) }),
        new("rows", "N", "The most rows to read. No row is then taken for a total or a footnote.",
            (o, v) => o with { Rows = v.Integer(1) }),
        new("comment", "TEXT", "What comment lines start with, or none.",
            (o, v) => o with { Comment = v.Is("none") ? "" : v.Text }),
        new("missing", "VALUES", "More spellings of a missing value, between commas, such as -999.",
            (o, v) => o with { Missing = v.List() }),
        new("text-columns", "COLUMNS", "Columns to keep as text, just as written, between commas.",
            (o, v) => o with { TextColumns = v.List() }),
        new("date-order", "NAME", "The order of the numbers in dates such as 01/02/2024.",
            (o, v) => o with { DateOrder = (DateOrder)v.Index() }, "day-first", "month-first", "year-first"),
        new("level-case", "NAME", "Whether text values that differ only in case are one level or several.",
            (o, v) => o with { LevelCase = (LevelCase)v.Index() }, "merge", "keep"),
        new("duplicate-names", "NAME", "What to do with columns of the same name; rename gives x, x_2. Default: refuse.",
            (o, v) => o with { DuplicateNames = (DuplicateNames)v.Index() }, "refuse", "rename"),
    ];

    public static string NameOf(char separator) =>
        Separators.IndexOf(separator) is >= 0 and var i ? Options.First(option => option.Name == "separator").Values[i] : $"'{separator}'";
}
