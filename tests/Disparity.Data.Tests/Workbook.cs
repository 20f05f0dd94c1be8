using System.IO.Compression;
using System.Xml.Linq;

namespace Disparity.Data.Tests;

/// <summary>Writes the least that makes an .xlsx file.</summary>
internal static class Workbook
{
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    // The built-in formats that a cell may have: general, date, percent, h:mm:ss, [h]:mm:ss and mm:ss.
    private static readonly int[] Formats = [0, 14, 9, 21, 46, 45];

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets) => Of([], sheets);

    /// <summary>The workbook with some XML of a part replaced.</summary>
    public static byte[] Edited(this byte[] workbook, string part, string old, string replacement)
    {
        using var bytes = new MemoryStream();
        bytes.Write(workbook);
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var entry = zip.GetEntry($"xl/{part}.xml")!.Open();
            var xml = new StreamReader(entry).ReadToEnd();
            Assert.Contains(old, xml);
            entry.SetLength(0);
            entry.Write(System.Text.Encoding.UTF8.GetBytes(xml.Replace(old, replacement)));
        }

        return bytes.ToArray();
    }

    public static byte[] Of(string[] merged, params (string Name, object?[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", sheets.Select((sheet, i) => new XElement(
                Main + "sheet", new XAttribute("name", sheet.Name), new XAttribute("sheetId", i + 1), new XAttribute(XName.Get("id", Office), $"sheet{i}"))))));
            Add("xl/_rels/workbook.xml.rels", new(Package + "Relationships", sheets.Select((_, i) => Link($"sheet{i}", "worksheet")), Link("styles", "styles")));
            Add("xl/styles.xml", new(Main + "styleSheet", new XElement(Main + "cellXfs", Formats.Select(Style))));
            foreach (var (i, sheet) in sheets.Index())
            {
                Add($"xl/sheet{i}.xml", new(Main + "worksheet", new XElement(Main + "sheetData", sheet.Rows.Select((row, r) => new XElement(
                    Main + "row", new XAttribute("r", r + 1), row.Select((value, c) => Cell($"{(char)('A' + c)}{r + 1}", value))))),
                    new XElement(Main + "mergeCells", merged.Select(range =>
                        new XElement(Main + "mergeCell", new XAttribute("ref", range))))));
            }

            void Add(string name, XElement root)
            {
                using var entry = zip.CreateEntry(name).Open();
                root.Save(entry);
            }
        }

        return bytes.ToArray();
    }

    private static XElement Link(string id, string type) =>
        new(Package + "Relationship", new XAttribute("Id", id), new XAttribute("Type", $"{Office}/{type}"), new XAttribute("Target", id + ".xml"));

    private static XElement Style(int format) => new(Main + "xf", new XAttribute("numFmtId", format));

    private static XElement Cell(string place, object? value) => new(Main + "c", new XAttribute("r", place), value switch
    {
        null => [],
        "#DIV/0!" => [new XAttribute("t", "e"), new XElement(Main + "v", value)],
        (double number, int format) => [new XAttribute("s", Array.IndexOf(Formats, format)), new XElement(Main + "v", number)],
        string and ['=', .. var formula] => [new XElement(Main + "f", formula)],
        string => [new XAttribute("t", "inlineStr"), new XElement(Main + "is", new XElement(Main + "t", value))],
        bool flag => [new XAttribute("t", "b"), new XElement(Main + "v", flag ? 1 : 0)],
        DateTime date => [new XAttribute("s", 1), new XElement(Main + "v", date.ToOADate())],
        _ => new object[] { new XElement(Main + "v", value) },
    });
}
