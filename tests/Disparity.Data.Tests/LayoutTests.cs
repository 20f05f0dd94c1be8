namespace Disparity.Data.Tests;

public class LayoutTests
{
    private const string Clean = "x=1.5|2.5|3 y=10|20|30";

    [Theory]
    [InlineData("x,y\n1.5,10\n2.5,20\n3,30")]
    [InlineData("x;y\n1,5;10\n2,5;20\n3;30\n")]
    [InlineData("x\ty\n1,5\t10\n2,5\t20\n3\t30\n")]
    [InlineData("x|y\n1.5|10\n2.5|20\n3|30\n")]
    [InlineData("  x    y\n  1.5 10\n  2.5\t 20\n  3   30  \n")]
    [InlineData("x y\n1,5 10\n2,5 20\n3 30\n")]
    [InlineData("x\t\ty\n1.5\t10\n2.5\t\t20\n3\t\t\t30\n")]
    [InlineData("sep=;\nx;y\n1.5;10\n2.5;20\n3;30\n")]
    [InlineData("\"sep=:\"\nx:y\n1.5:10\n2.5:20\n3:30\n")]
    [InlineData("\"x\", \"y\"\n\"1,5\", \"10\"\n\"2,5\", \"20\"\n\"3\", \"30\"\n")]
    [InlineData("My report\nx , y\n 1.5 , 10\u00A0\n2.5, 20\n3, 30\n")]
    [InlineData("Trial 7, March, greenhouse\n\nx;y\n1,5;10\n2,5;20\n3;30\n")]
    [InlineData("Trial 7, March, greenhouse\nx,y\n1.5,10\n2.5,20\n3,30\n")]
    [InlineData("Report,\n,\nx,y\n1.5,10\n,\n2.5,20\n\n3,30\n,\n,\n")]
    [InlineData("Site,Berlin\nOperator,AB\nx,y\n1.5,10\n2.5,20\n3,30\n")]
    [InlineData("Values,Values\nx,y\n1.5,10\n2.5,20\n3,30\n")]
    [InlineData("# made by hand, in 2024\n# a,\"b\nx,y\n1.5,10\n# checked\n2.5,20\n#again\n3,30\n")]
    [InlineData("# x y\n1.5 10\n2.5 20\n3 30\n")]
    [InlineData("# x,y\n1.5,10\n2.5,20\n3,30\n")]
    [InlineData(",x,,y,\n,1.5,,10,\n,2.5,,20,\n,3,,30,\n")]
    [InlineData("x,y\n1.5,10,\n2.5,20,\n3,30,\n")]
    public void Harmless_layouts_give_the_clean_table_without_a_warning(string text)
    {
        var file = Sample.Load(text);
        Assert.Equal(Clean, Sample.Show(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("x,y\nkg,[mm]\n1.5,10\n2.5,20\n3,30\n", "Line 2")]
    [InlineData("x,y\n1.5,10\n2.5,20\n3,30\nTotal,60\n", "line 5")]
    [InlineData("x,y\n1.5,10\n2.5,20\n3,30\n\nSource: the lab\n", "line 6")]
    [InlineData("x y\n1.5 10\n2.5 20\n3 30\nSource: our own lab\n", "line 5")]
    [InlineData("x,y\n1.5,10\nx,y\n2.5,20\n3,30\n", "line 3")]
    [InlineData("x,y\n1.5,10\n# 9,90\n2.5,20\n3,30\n", "line 3")]
    [InlineData("Year,2024\nx,y\n1.5,10\n2.5,20\n3,30\n", "line 1")]
    public void A_skipped_row_that_could_be_data_is_named_in_a_warning(string text, string line)
    {
        var file = Sample.Load(text);
        Assert.Equal(Clean, Sample.Show(file));
        Assert.Contains(line, Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("\"\",\"x\",\"y\"\n\"a\",1.5,10\n\"b\",2.5,20\n\"7\",3,30\n")]
    [InlineData("\"x\" \"y\"\n\"a\" 1.5 10\n\"b\" 2.5 20\n\"7\" 3 30\n")]
    [InlineData("\"x\",\"y\"\n\"a\",1.5,10\n\"b\",2.5,20\n\"7\",3,30\n")]
    [InlineData("Unnamed: 0,x,y\na,1.5,10\nb,2.5,20\n7,3,30\n")]
    public void The_unnamed_first_column_labels_the_rows(string text)
    {
        var file = Sample.Load(text);
        Assert.Equal("row='a'|'b'|'7' " + Clean, Sample.Show(file));
        Assert.IsType<RowLabelColumn>(file.Data["row"]);
    }

    [Theory]
    [InlineData("x\n1,5\n2,5\n", "x=1.5|2.5")]
    [InlineData("Dry yield\n1.5\n2.5\n", "Dry yield=1.5|2.5")]
    [InlineData("Yield, dry\n1.5\n2.5\n", "Yield, dry=1.5|2.5")]
    [InlineData("city\nNew York\nLos Angeles\n", "city='New York'|'Los Angeles'")]
    [InlineData("x,y\n1,5\n2,5\n", "x=1|2 y=5|5")]
    [InlineData("a,b\nu,v\nw,z\n", "a='u'|'w' b='v'|'z'")]
    [InlineData("x,tags\n1,a;b\n2,c;d\n", "x=1|2 tags='a;b'|'c;d'")]
    [InlineData("x,part\n1,5\" pipe\n2,7\" pipe\n", "x=1|2 part='5\" pipe'|'7\" pipe'")]
    [InlineData("x,\"long\nname\"\n1,\"a,\"\"b\"\"\nc\"\n", "x=1 long name='a,\"b\"\nc'")]
    [InlineData("x,y\n#N/A,1\n2,3\n", "x=NA|2 y=1|3")]
    [InlineData("id,y\n#1,1\n#2,3\n", "id='#1'|'#2' y=1|3")]
    [InlineData("#,y\n1,1\n2,3\n", "#=1|2 y=1|3")]
    [InlineData("g,y\na,NA\nb,\nc,3\nd,4\n", "g='a'|'b'|'c'|'d' y=NA|NA|3|4")]
    [InlineData("x,y\nNA,NA\n1,2\n3,4\n", "x=NA|1|3 y=NA|2|4")]
    [InlineData("x,y\nNone,None\n1,2\n3,4\n", "x=NA|1|3 y=NA|2|4")]
    [InlineData("g,y\naverage,1\ngood,2\naverage,3\n", "g='average'|'good'|'average' y=1|2|3")]
    [InlineData("g,y\npoor,1\ngood,2\naverage,3\n", "g='poor'|'good'|'average' y=1|2|3")]
    [InlineData("country,2019,2020\nA,1.5,2\nB,3,4\n", "country='A'|'B' 2019=1.5|3 2020=2|4")]
    [InlineData("1.5,2\n3,4\n", "V1=1.5|3 V2=2|4")]
    [InlineData("a,1\nb,2\na,3\n", "V1='a'|'b'|'a' V2=1|2|3")]
    public void Lookalikes_are_told_apart(string text, string expected) => Assert.Equal(expected, Sample.Show(Sample.Load(text)));

    [Theory]
    [InlineData("x,y\n1,2\n3,4,5\n6,7\n", "Line 3 has 3 cells")]
    [InlineData("x,y\n1,5,2\n2,5,3\n", "Line 2 has 3 cells")]
    [InlineData("x y z\n1 2 3\n4 5\n6 7 8\n", "Write NA")]
    [InlineData("x,g\n1,a\n2,\"b\n3,c\n", "line 3 is never closed")]
    [InlineData("x,g\n1,a\n2,\"b\n3,\"c\n4,d\n", "line 3 is never closed")]
    [InlineData("x,y\n", "no rows")]
    [InlineData("", "empty")]
    [InlineData("[{\"x\": 1}]", "JSON")]
    [InlineData("x,y\n1,\0\n2,3\n4,5\n", "binary")]
    public void A_broken_table_is_refused_with_its_place(string text, string cause) => Assert.Contains(cause, Sample.Refusal(text));

    [Fact]
    public void A_file_that_was_cut_off_gets_a_warning() => Assert.Contains("line 4", Assert.Single(Sample.Load("x,y\n1,2\n3,4\n5").Warnings));

    [Fact]
    public void Options_overrule_each_guess()
    {
        Assert.Equal("1=3 2=4", Sample.Show(Sample.Load("1,2\n3,4", new() { HeaderLine = 1 })));
        Assert.Equal("V1='x'|'y'", Sample.Show(Sample.Load("x\ny", new() { HeaderLine = 0 })));
        Assert.Equal("g='Esso'|'Total' y=1|2", Sample.Show(Sample.Load("g,y\nEsso,1\nTotal,2\nBP,3", new() { Rows = 2 })));
        Assert.Equal("g='a'|'# b' y=1|2", Sample.Show(Sample.Load("g,y\na,1\n# b,2", new() { Comment = "" })));
        Assert.Equal("x=1|5 y=2|6", Sample.Show(Sample.Load("x,y\n1,2\n//3,4\n5,6", new() { Comment = "//" })));
        Assert.Equal("x=1 y=2", Sample.Show(Sample.Load("x~y\n1~2", new() { Separator = '~' })));
    }

    [Fact]
    public void Duplicate_names_cannot_be_used_until_they_are_renamed()
    {
        const string Text = "x,x,x_2,y\n1,2,3,4\n";
        var data = Sample.Load(Text).Data;
        Assert.Contains("--duplicate-names rename", Sample.Reason(data["x"]));
        Assert.Equal(4.0, data["y"][0]);
        Assert.Equal("x=1 x_3=2 x_2=3 y=4", Sample.Show(Sample.Load(Text, new() { DuplicateNames = DuplicateNames.Rename })));
    }
}
