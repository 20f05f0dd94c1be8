using System.Text;

namespace Disparity.Data.Tests;

public class EncodingTests
{
    private const string Text = "größe,ort\n1.5,Köln €\n2.5,Nîmes\n";
    private const string Expected = "größe=1.5|2.5 ort='Köln €'|'Nîmes'";

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_detected_and_reported(string name, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var file = Sample.Load([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)]);
        Assert.Equal(Expected, Sample.Show(file));
        Assert.Contains(name, file.ToString(), StringComparison.OrdinalIgnoreCase);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    [InlineData("\r\r\n")]
    public void Any_line_ending_will_do(string ending) => Assert.Equal(Expected, Sample.Show(Sample.Load(Text.Replace("\n", ending))));

    [Fact]
    public void Mixed_line_endings_and_an_end_of_file_mark_lose_no_row() =>
        Assert.Equal("x=1|2|3|4|5|6", Sample.Show(Sample.Load("x\n1\r2\n3\r4\n5\r6\u001A")));

    [Fact]
    public void Another_code_page_is_doubted_until_it_is_named()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("x,город\n1,Москва\n");
        Assert.Contains("--encoding", Assert.Single(Sample.Load(bytes).Warnings));
        Assert.Equal("x=1 город='Москва'", Sample.Show(Sample.Load(bytes, new() { Encoding = "cp1251" })));
        Assert.Contains("--encoding", Assert.Throws<DisparityException>(() => Sample.Load(bytes, new() { Encoding = "utf-8" })).Message);
    }

    [Fact]
    public void One_late_byte_decides_the_encoding()
    {
        var bytes = Encoding.Latin1.GetBytes("x,g\n" + string.Concat(Enumerable.Repeat("1,a\n", 40_000)) + "2,é\n");
        Assert.Equal("é", Sample.Load(bytes).Data["g"][40_000]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    [InlineData("ab")]
    [InlineData("abc")]
    public void A_character_cut_by_a_block_boundary_is_still_UTF8(string shift) =>
        Assert.Equal("😀€", Sample.Load($"x,g{shift}\n" + string.Concat(Enumerable.Repeat("1,😀€\n", 30_000))).Data.Columns[1][29_999]);

    [Fact]
    public void Separate_accents_are_joined_to_their_letters() =>
        Assert.Equal("x=1|2 caf\u00E9='\u00E9'|'\u00E9'", Sample.Show(Sample.Load("x,cafe\u0301\n1,e\u0301\n2,\u00E9")));

    [Fact]
    public void An_unknown_encoding_is_refused() => Assert.Contains("klingon", Sample.Refusal("x\n1", new() { Encoding = "klingon" }));
}
