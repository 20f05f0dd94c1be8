using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Disparity.Data;

/// <summary>
/// Outlines an .xlsx workbook from its XML. The library that reads the values visits every cell of the nominal size,
/// which can be 17 billion, and does not tell a formula without a value from an empty cell.
/// </summary>
internal static class XlsxOutline
{
    /// <summary>The sheets, or null if the archive is not laid out as usual.</summary>
    public static List<SheetOutline>? Of(ZipArchive archive, CancellationToken cancellationToken)
    {
        var book = Elements(archive, "xl/workbook.xml");
        var links = Elements(archive, "xl/_rels/workbook.xml.rels");
        var awaitsCalculation = book["calcPr"].Any(settings => Attribute(settings, "fullCalcOnLoad") is "1" or "true");
        var from1904 = book["workbookPr"].Any(settings => Attribute(settings, "date1904") is "1" or "true");
        var sheets = new List<SheetOutline>();
        foreach (var element in book["sheet"])
        {
            var link = links["Relationship"].FirstOrDefault(link => Attribute(link, "Id") == Attribute(element, "id"));
            var target = link is null ? "" : Attribute(link, "Target");
            if (Find(archive, target is ['/', .. var absolute] ? absolute : "xl/" + target) is not { } entry)
            {
                return null;
            }

            var isHidden = Attribute(element, "state") is "hidden" or "veryHidden";
            sheets.Add(new(sheets.Count, Attribute(element, "name") ?? "", isHidden) { CountsFrom1904 = from1904 });
            using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true, CheckCharacters = false });
            Scan(xml, sheets[^1], awaitsCalculation, cancellationToken);
        }

        return sheets.Count > 0 ? sheets : null;
    }

    private static ZipArchiveEntry? Find(ZipArchive archive, string path) => archive.Entries.FirstOrDefault(
        entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private static ILookup<string, XElement> Elements(ZipArchive archive, string path)
    {
        using var xml = Find(archive, path) is { } entry ? XmlReader.Create(entry.Open(), new() { CloseInput = true }) : null;
        return (xml is null ? [] : XDocument.Load(xml).Descendants()).ToLookup(element => element.Name.LocalName);
    }

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static void Scan(XmlReader xml, SheetOutline sheet, bool awaitsCalculation, CancellationToken cancellationToken)
    {
        var line = 0;
        var column = -1;
        var unsaved = new List<(int Line, int Column)>();
        var zeros = new List<(int Line, int Column)>();
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                cancellationToken.ThrowIfCancellationRequested();
                line = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1;
                column = -1;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                var mayBeEmptyText = xml.GetAttribute("t") == "str";
                var (hasFormula, value) = Content(xml);
                if (value is not null)
                {
                    sheet.Add(line, column);
                }

                if (hasFormula && !mayBeEmptyText)
                {
                    (value is null ? unsaved : value == "0" ? zeros : null)?.Add((line, column));
                    awaitsCalculation &= value is null or "0";
                }
            }
        }

        // Some libraries save 0 for every formula, and ask the next program to calculate them.
        foreach (var cells in unsaved.Concat(awaitsCalculation ? zeros : []).GroupBy(cell => cell.Column, cell => cell.Line))
        {
            sheet.Uncalculated[cells.Key] = [.. cells];
        }
    }

    private static (bool HasFormula, string? Value) Content(XmlReader xml)
    {
        var hasFormula = false;
        var inFormula = false;
        string? value = null;
        var depth = xml.Depth;
        var isOpen = !xml.IsEmptyElement;
        while (isOpen && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                inFormula = xml.LocalName == "f";
                hasFormula |= inFormula;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !inFormula)
            {
                value = xml.Value;
            }
        }

        return (hasFormula, value);
    }

    /// <summary>The column of a place such as AB12, from 0.</summary>
    private static int ColumnOf(string place) =>
        place.TakeWhile(char.IsAsciiLetter).Aggregate(0, (number, letter) => 26 * number + (letter & 31)) - 1;
}
