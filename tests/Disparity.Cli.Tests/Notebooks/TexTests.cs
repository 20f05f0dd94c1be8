using System.Xml.Linq;
using CsCheck;

namespace Disparity.Cli.Tests;

public class TexTests
{
    [Theory]
    [InlineData(@"x_i^2", "msubsup(x i 2)")]
    [InlineData(@"x^23", "msup(x 2) 3")]
    [InlineData(@"12.5 - a", "12.5 − a")]
    [InlineData(@"\frac12", "mfrac(1 2)")]
    [InlineData(@"\frac{a+b}{\sigma}", "mfrac([a + b] σ)")]
    [InlineData(@"\sqrt[3]{x}", "mroot(x 3)")]
    [InlineData(@"\hat\beta_j", "msub(mover(β ^) j)")]
    [InlineData(@"\sum_{i=1}^n", "munderover(∑ [i = 1] n)")]
    [InlineData(@"\int_0^1", "msubsup(∫ 0 1)")]
    [InlineData(@"\operatorname*{argmin}_\theta", "munder(argmin θ)")]
    [InlineData(@"\underset{a}{b}", "munder(b a)")]
    [InlineData(@"A'(\delta)", "[A ′] ( δ )")]
    [InlineData(@"\mathbb{R} \mathbf{x} \mathcal{N} \boldsymbol\beta", "ℝ 𝐱 𝒩 𝜷")]
    [InlineData(@"\left\{ a < b \right.", "[{ [a < b] ]")]
    [InlineData(@"\text{95\%}", "95%")]
    [InlineData(@"\begin{cases} 1 & a \\ 0 & b \\ \end{cases}", "[{ mtable(mtr(mtd(1) mtd(a)) mtr(mtd(0) mtd(b))) ]")]
    public void A_formula_gets_the_structure_that_TeX_gives_it(string tex, string expected) =>
        Assert.Equal(expected, Outline(XElement.Parse(TexToMathMl.Convert(tex, isDisplay: false)).Elements().Single().Elements()));

    [Theory]
    [InlineData(@"a + \unknown{b}", @"\unknown is not supported")]
    [InlineData(@"\frac{a}", "an argument is missing")]
    [InlineData(@"{a", "} is missing")]
    [InlineData(@"a}", "} is out of place")]
    [InlineData(@"a_b_c", "two subscripts")]
    [InlineData(@"\left( a", @"\right is missing")]
    [InlineData(@"\begin{tikzpicture}\end{tikzpicture}", "tikzpicture is not supported")]
    [InlineData(@"\text{if $x$}", "within text")]
    public void What_is_not_understood_is_shown_as_source_with_the_reason(string tex, string reason)
    {
        var shown = XElement.Parse(TexToMathMl.Convert(tex, isDisplay: true));
        Assert.Equal("tex-error", shown.Attribute("class")?.Value);
        Assert.StartsWith(tex, shown.Value);
        Assert.Contains(reason, shown.Value);
    }

    [Fact]
    public void Deep_nesting_is_refused() => Assert.Contains("too deeply", TexToMathMl.Convert(new string('{', 100_000), isDisplay: false));

    [Fact]
    public void Any_text_gives_well_formed_markup()
    {
        string[] pieces =
        [
            "x", "1", " ", "{", "}", "^", "_", "'", "&", "<", "\"", "[", "]", "\\", @"\\", @"\frac", @"\sqrt", @"\left", @"\right", "(",
            @"\text", @"\mathbf", @"\big", @"\begin{aligned}", @"\end{aligned}", @"\displaystyle", "𝒩",
        ];
        Gen.Int[0, pieces.Length - 1].Select(i => pieces[i]).Array[0, 10].Select(parts => string.Concat(parts)).Sample(
            tex => XElement.Parse(TexToMathMl.Convert(tex, isDisplay: false)).Name.LocalName is "math" or "span", seed: "0000000000aa", iter: 3000);
    }

    private static string Outline(IEnumerable<XElement> all) => string.Join(' ', all.Where(e => e.Name != "mspace").Select(element => element switch
    {
        { HasElements: false } => element.Value,
        { Name.LocalName: "mrow" } => element.Elements().Count() == 1 ? Outline(element.Elements()) : $"[{Outline(element.Elements())}]",
        _ => $"{element.Name}({Outline(element.Elements())})",
    }));
}
