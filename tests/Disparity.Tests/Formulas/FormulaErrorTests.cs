using CsCheck;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class FormulaErrorTests
{
    private static readonly DataFrame Data = Mixed();

    [Theory]
    [InlineData("y ~ x + falg", 9, "Did you mean 'flag'?")]
    [InlineData("y ~ log(X)", 9, "Did you mean 'x'?")]
    [InlineData("y ~ dose", 5, "Did you mean `dose (mg)`")]
    [InlineData("y ~ dose (mg)", 5, "backticks")]
    [InlineData("y ~ x - nothing", 9, "The columns are 'x', 'z'")]
    [InlineData("y ~ lgo(x)", 5, "Did you mean log()?")]
    [InlineData("y ~ x z", 7, "operator is missing")]
    [InlineData("y ~ x +", 8, "ends too early")]
    [InlineData("y ~ x + * z", 9, "term is missing")]
    [InlineData("y ~ log(x + z", 8, "never closed")]
    [InlineData("y ~ x)", 6, "closes nothing")]
    [InlineData("y ~ `x", 5, "never closed")]
    [InlineData("y ~ x ~ z", 7, "only one '~'")]
    [InlineData("y = x", 3, "Write '~'")]
    [InlineData("~ x", 1, "no response")]
    [InlineData("y ~ 2x", 5, "backticks")]
    [InlineData("y ~ x + 2", 9, "I()")]
    [InlineData("y ~ x + x^2", 10, "I(x^2)")]
    [InlineData("y ~ x > 1", 7, "I()")]
    [InlineData("y ~ x + (1 | a)", 12, "Random effects")]
    [InlineData("y ~ x + y", 9, "is the response")]
    [InlineData("y ~ x:offset(z)", 7, "interaction")]
    [InlineData("y ~ log(a)", 9, "is text")]
    [InlineData("y ~ C(a, 'lwo')", 10, "Did you mean 'low'?")]
    [InlineData("y ~ factor(a, c('low', 'mid'))", 15, "'high'")]
    [InlineData("y ~ poly(k, 3)", 5, "k has 3")]
    [InlineData("y ~ poly(x, z)", 13, "one variable")]
    [InlineData("y ~ log(poly(x, 2))", 9, "cannot stand here")]
    public void An_error_points_at_its_place_and_names_a_remedy(string formula, int character, string remedy) =>
        AssertRefused(() => Frame(formula), remedy, $"\n  {formula.Insert(character - 1, "►")}");

    [Fact]
    public void A_long_sum_is_not_deep()
    {
        Assert.Equal(2, Frame("y ~ x" + string.Concat(Enumerable.Repeat(" + x", 10_000))).Mean.Matrix.Columns);
        Assert.Equal(2, Frame($"y ~ I(x{string.Concat(Enumerable.Repeat(" + z", 10_000))})").Mean.Matrix.Columns);
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("I(", ")")]
    [InlineData("-", "")]
    [InlineData("x^", "")]
    public void Deep_nesting_is_refused(string opening, string closing) => AssertRefused(
        () => Frame(
            $"y ~ {string.Concat(Enumerable.Repeat(opening, 10_000))}x{string.Concat(Enumerable.Repeat(closing, 10_000))}"), "nested more than 50");

    [Fact]
    public void A_formula_past_the_length_limit_is_refused() => AssertRefused(() => Frame("y ~ x" + new string(' ', 50_000)), "50,000");

    [Fact]
    public void An_explosion_of_terms_is_refused() =>
        AssertRefused(
            () => Frame("y ~ " + string.Join(" * ", Enumerable.Range(1, 60).Select(k => $"I(x + {k})"))), "too many terms", "1,000");

    [Theory]
    [InlineData("y ~ id", 20_000, 20_000, "20,000 design columns")]
    [InlineData("y ~ 0 + id", 300_000, 900, "300,000 rows by 900 columns")]
    public void An_identifier_used_as_a_factor_is_refused_before_the_design_is_allocated(
        string formula, int rows, int levels, string size)
    {
        var names = Enumerable.Range(0, levels).Select(i => $"id{i}").ToArray();
        DataFrameColumn[] columns = [Numbers("y", new double[rows]), Texts("id", Enumerable.Range(0, rows).Select(i => names[i % levels]))];
        var before = GC.GetAllocatedBytesForCurrentThread();

        AssertRefused(() => Build(formula, columns), size, "id has", "leave it out");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
    }

    [Fact]
    public void Any_text_gives_a_frame_or_a_refusal()
    {
        string[] words =
        [
            "x", "a", "k", "flag", "y", ".", "0", "1", "2", "1e", "'low'", "`", "\"", "\\", "+", "-", "*", "/", ":", "^", "~", "(", ")", ",", "=",
            "==", "!", "|", "%in%", "%", " ", "I(", "C(", "poly(", "cbind(", "offset(", "ref=", "TRUE", "\ud800", "\0", "é",
        ];
        var rng = new Rng(1);
        var built = Enumerable.Range(0, 5_000)
            .Count(
                i =>
                    Builds(
                        (i % 4 == 0 ? "" : "y ~ ") + string.Concat(
                            Enumerable.Range(0, rng.Next(7)).Select(_ => words[rng.Next(words.Length)]))));

        Assert.InRange(built, 20, 2_500);
        Gen.String.Sample(text => { Builds(text); }, seed: "0000000000001", iter: 500, threads: 1);
    }

    [Fact]
    public void Any_well_formed_formula_gives_a_finite_frame_or_a_refusal()
    {
        string[] atoms = ["x", "z", "a", "b", "k", "flag", "x", "z", ".", "0", "1", "2", "'low'", "TRUE", "pi", "1e308"];
        string[] operators = ["+", "+", "-", "*", "/", ":", "^", "%in%", "%%", ">", "==", "&"];
        string[] functions =
        [
            "I", "I", "log", "sqrt", "exp", "poly", "C", "factor", "relevel", "tolower", "offset", "cbind", "c", "scale", "sd", "round",
            "pmax", "ifelse", "as.numeric", "",
        ];
        var rng = new Rng(2);

        Assert.InRange(
            Enumerable.Range(0, 6_000).Count(i => Builds($"{(i % 5 == 0 ? Expression(2) : "y")} ~ {Expression(3)}")), 600, 5_400);

        string Pick(string[] items) => items[rng.Next(items.Length)];
        string Expression(int depth) => (depth == 0 ? 0 : rng.Next(8)) switch
        {
            0 or 1 => Pick(atoms),
            2 => Pick(["-", "!"]) + Expression(depth - 1),
            3 or 4 => $"{Expression(depth - 1)} {Pick(operators)} {Expression(depth - 1)}",
            _ =>
                $"{Pick(functions)}({string.Join(", ", Enumerable.Range(0, Math.Max(1, rng.Next(-2, 4))).Select(_ => Expression(depth - 1)))})",
        };
    }

    private static ModelFrame Frame(string formula) => ModelFrame.Build(Data, formula, new());

    private static bool Builds(string formula)
    {
        try
        {
            var frame = Frame(formula);
            var again = frame.DesignAt(frame.Covariates, frame.Count).Mean;
            for (var j = 0; j < again.Matrix.Columns; j++)
            {
                Assert.True(
                    again.Matrix.Column(j).All(double.IsFinite) && again.Matrix.Column(j).SequenceEqual(frame.Mean.Matrix.Column(j)),
                    formula);
            }

            return true;
        }
        catch (DisparityException)
        {
            return false;
        }
    }
}
