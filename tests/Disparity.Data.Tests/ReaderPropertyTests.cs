using System.Globalization;
using System.Text;

namespace Disparity.Data.Tests;

public class ReaderPropertyTests
{
    private static readonly string[] Pieces =
    [
        ",", ",", ";", "\t", " ", "|", "\n", "\n", "\n", "\r", "\r\n", "\"", "\"\"", "#", "# ", "1", "23", "456", ".", "-", "e", "%", "$", "(", ")", "x", "y",
        "X", "NA", "Total", "kg", "sep=", "2024-01-31", "1/2/", "12:30", "Jan", "true", "\u2212", "\u00A0", "\uFEFF", "\uFFFE", "é", "٣", "row", "V2", "9999999999",
    ];

    [Fact]
    public void Any_text_gives_a_table_or_a_refusal()
    {
        var random = new Random(1);
        var tables = Enumerable.Range(0, 8000).Count(_ =>
            Reads(Encoding.UTF8.GetBytes(string.Concat(random.GetItems(Pieces, random.Next(40)))), RandomOptions(random)));
        Assert.InRange(tables, 500, 7500);
    }

    [Fact]
    public void Any_cells_give_a_table_or_a_refusal()
    {
        var random = new Random(2);
        string[] pieces = [.. Pieces.Where(piece => !piece.AsSpan().ContainsAny("\t\r\n\""))];
        string Cell() => string.Concat(random.GetItems(pieces, random.Next(4)));
        var tables = Enumerable.Range(0, 4000).Count(_ => Reads(Encoding.UTF8.GetBytes($"a\tb\n1\t{Cell()}\n2\t{Cell()}\n"), RandomOptions(random)));
        Assert.InRange(tables, 2000, 4000);
    }

    [Fact]
    public void Damaged_bytes_give_a_table_or_a_refusal()
    {
        var random = new Random(3);
        byte[][] files = [Workbook.Of(("Data", [["x", "y"], [1, 2]])), [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("x,y\n1,2\n")], [.. "x;y\n1,5;é\n"u8]];
        var tables = Enumerable.Range(0, 900).Count(i =>
        {
            var bytes = files[i % files.Length].ToArray();
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            return Reads(i % 7 == 0 ? bytes[..random.Next(bytes.Length)] : bytes, new());
        });
        Assert.InRange(tables, 100, 850);
    }

    [Fact]
    public void Numbers_are_rounded_exactly_as_the_framework_rounds_them()
    {
        var random = new Random(4);
        string[] formats = ["R", "G15", "G17", "F6", "E3", "F0", "F20"];
        for (var i = 0; i < 100_000; i++)
        {
            var text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30))).ToString(formats[i % formats.Length], CultureInfo.InvariantCulture);
            Assert.True(PlainNumber.TryParse(i % 2 == 0 ? text : text.Replace('.', ','), out var value, out _), text);
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }

    [Fact]
    public void A_table_survives_every_way_of_writing_it()
    {
        var random = new Random(5);
        string[] levels = ["a", "b c", "d,e", "f;g", "h\"i", "j\nk", "l\tm"];
        for (var trial = 0; trial < 400; trial++)
        {
            var (separator, ending, comma) = (",;\t| "[random.Next(5)], random.GetItems(["\n", "\r\n", "\r"], 1)[0], random.Next(2) == 0);
            var rows = Enumerable.Range(0, trial % 100 == 0 ? 6000 : random.Next(3, 30))
                .Select(_ => (G: levels[random.Next(levels.Length)], X: random.Next(-99999, 99999) / 100.0, N: (double)random.Next(50))).ToList();
            string Quoted(string cell) =>
                cell.Any(c => c == separator || c is '"' or '\n' or '\t') || random.Next(9) == 0 ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
            string Line(params string[] cells) => string.Join(separator, cells.Select(Quoted)) + ending;
            string Number(double value) => value.ToString(CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.');
            var title = random.GetItems(["", "Results" + ending, "# A note" + ending + ending], 1)[0];

            var text = title + Line("g", "x", "n") + string.Concat(rows.Select(row => Line(row.G, Number(row.X), Number(row.N))));
            Assert.True(Reads(Encoding.UTF8.GetBytes(text), new()), text);
            var data = Sample.Load(text).Data;
            Assert.Equal(rows, data.Rows.Select(row => ((string)row["g"], (double)row["x"], (double)row["n"])));
        }
    }

    private static ReadOptions RandomOptions(Random random) => random.Next(12) switch
    {
        0 => new() { HeaderLine = random.Next(4) },
        1 => new() { Separator = ",; \t"[random.Next(4)], Rows = random.Next(1, 4) },
        2 => new() { DecimalMark = DecimalMark.Comma, DateOrder = DateOrder.YearFirst, LevelCase = LevelCase.Merge },
        3 => new() { Comment = "x", Missing = ["1", "y"], DuplicateNames = DuplicateNames.Rename },
        _ => new(),
    };

    private static bool Reads(byte[] bytes, ReadOptions options)
    {
        try
        {
            return Sample.Load(bytes, options).Data.Rows.Count > 0;
        }
        catch (DisparityException)
        {
            return false;
        }
        catch (Exception fault)
        {
            throw new InvalidOperationException($"{options} on {Convert.ToHexString(bytes)}", fault);
        }
    }
}
