using System.IO.Compression;
using System.Text;

namespace Disparity.Data.Tests;

public class ForeignFormatTests
{
    [Theory]
    [InlineData("<stata_dta><header><release>118", "data", "export delimited")]
    [InlineData("r\u0002\u0001\0\u0003\0", "data", "Stata")]
    [InlineData("$FL2@(#) SPSS DATA FILE", "data", "read_sav")]
    [InlineData("$FL3@(#) SPSS DATA FILE", "data", "SPSS")]
    [InlineData("\0\0\0\0\0\0\0\0\0\0\0\0\u00c2\u00ea\u0081`", "data", "proc export")]
    [InlineData("HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!000", "data", "read_xpt")]
    [InlineData("X\n\0\0\0\u0003", "data", "readRDS")]
    [InlineData("RDA3\nA\n3\n", "data", "load()")]
    [InlineData("\u00fd7zXZ\0", "data.RData", "R file")]
    [InlineData("\u00fd7zXZ\0", "data.csv.xz", "Unpack")]
    public void It_is_named_with_a_way_to_export_it(string head, string name, string advice) =>
        Assert.Contains(advice, Refusal(Encoding.Latin1.GetBytes(head), name));

    [Theory]
    [InlineData("RDX3\nX\n\0\0\0\u0003", "R file")]
    [InlineData("x,y\n1,2", "Unpack")]
    public void Gzip_is_looked_into(string content, string advice)
    {
        using var bytes = new MemoryStream();
        using (var packed = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            packed.Write(Encoding.Latin1.GetBytes(content));
        }

        Assert.Contains(advice, Refusal(bytes.ToArray(), "data"));
    }

    [Theory]
    [InlineData("PAR1")]
    [InlineData("A")]
    [InlineData("X")]
    [InlineData("RDX2")]
    public void Text_that_starts_alike_is_a_table(string name) =>
        Assert.Equal($"{name}=3|4", Sample.Show(Sample.Load($"{name}\n3\n4\n")));

    private static string Refusal(byte[] bytes, string name) =>
        Assert.Throws<DisparityException>(() => DataFile.Load(new MemoryStream(bytes), name)).Message;
}
