using System.Globalization;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class DesignTests
{
    private static readonly DataFrame Data = Mixed();

    public static TheoryData<string> RightSides => [.. Lines("designs.tsv").Select(line => line[0])];

    [Theory]
    [MemberData(nameof(RightSides))]
    public void Names_and_columns_are_those_of_model_matrix(string right)
    {
        var expected = Lines("designs.tsv").Single(line => line[0] == right);
        var design = Design($"y ~ {right}");

        Assert.Equal(expected[1].Split(';'), design.ColumnNames);
        AssertClose(Parse(expected[2]), Columns(design).Select(column => column.Select((value, i) => value * Math.Sin(i + 1)).Sum()));
    }

    [Theory]
    [MemberData(nameof(RightSides))]
    public void New_rows_are_coded_as_in_the_fit(string right)
    {
        var frame = ModelFrame.Build(Data, $"y ~ {right}", new());
        var fresh = frame.DesignAt(frame.ReadCovariates(Data.Head(1)), 1).Mean;

        AssertClose(Columns(frame.Mean).Select(column => column[0]), Columns(fresh).Select(column => column[0]));
    }

    [Theory]
    [InlineData("C(a)", "C(a)low", "C(a)mid")]
    [InlineData("C(a, 'mid')", "C(a, \"mid\")high", "C(a, \"mid\")low")]
    [InlineData("C(k, ref=10)", "C(k, ref = 10)2", "C(k, ref = 10)5")]
    public void C_chooses_the_reference_level(string term, string first, string second) =>
        Assert.Equal(["(Intercept)", first, second], Design($"y ~ {term}").ColumnNames);

    [Fact]
    public void Offsets_of_the_formula_and_the_options_add_up()
    {
        var design = ModelFrame.Build(Data, "y ~ x + offset(z) + offset(log(k))", new() { Offset = "w" }).Mean;

        AssertClose(
            Data.NumbersIn("z").Zip(Data.NumbersIn("k"), Data.NumbersIn("w")).Select(row => row.First + Math.Log(row.Second) + row.Third),
            design.Offset);
    }

    [Fact]
    public void The_dot_leaves_out_the_columns_that_have_another_role()
    {
        var options = new FitOptions { Weights = "w", Offset = "z", Labels = "a", Trials = "m" };
        var frame = ModelFrame.Build(Data, "cbind(log(count + 1), s) ~ . - `dose (mg)`", options);

        Assert.Equal(["x", "b", "k", "flag", "y"], frame.Mean.Terms.Select(term => term.Name));
        Assert.Equal(["log(count + 1)", "s"], frame.Responses.Select(response => response.Name));
        AssertClose(Data.NumbersIn("count").Select(count => Math.Log(count + 1)), frame.Responses[0].Values);
    }

    [Fact]
    public void Covariates_are_the_raw_columns_and_know_whether_they_are_discrete()
    {
        var frame = ModelFrame.Build(Data, "y ~ log(x) + C(k) + I(x^2) + flag + offset(w)", new() { Scale = "~ z + a" });

        Assert.Equal(["x", "k", "flag", "w", "z", "a"], frame.Covariates.Select(covariate => covariate.Name));
        Assert.Equal([false, true, true, false, false, true], frame.Covariates.Select(covariate => covariate.IsDiscrete));
        Assert.Equal(["(Intercept)", "z", "alow", "amid"], frame.Scale.ColumnNames);
    }

    [Fact]
    public void A_numeric_column_is_copied_once_and_later_changes_do_not_reach_it()
    {
        var data = Mixed();
        var frame = ModelFrame.Build(data, "y ~ x", new());
        data.Columns["x"][0] = -1.0;

        Assert.Same(frame.Covariates[0].Values, frame.Mean.Matrix.Column(1));
        Assert.Equal(Data.NumbersIn("x"), frame.Covariates[0].Values);
    }

    [Fact]
    public void Orthogonal_polynomials_survive_a_huge_offset()
    {
        var x = Enumerable.Range(0, 50).Select(i => (double)i * i).ToArray();
        var near = Build("y ~ poly(x, 5)", Numbers("y", x), Numbers("x", x));
        var far = Build("y ~ poly(x, 5)", Numbers("y", x), Numbers("x", x.Select(value => value + 1e12)));

        AssertClose(near.Mean.Matrix.Column(5), far.Mean.Matrix.Column(5), 1e-6);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_culture_changes_nothing(string culture)
    {
        const string Formula = "y ~ I(x * 1.5 - 1e-7) + C(I(k / -4)) + toupper(a)";
        var (expected, original) = (Design(Formula).ColumnNames, CultureInfo.CurrentCulture);
        try
        {
            CultureInfo.CurrentCulture = new(culture);
            Assert.Equal(expected, Design(Formula).ColumnNames);
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private static Design Design(string formula) => ModelFrame.Build(Data, formula, new()).Mean;

    private static IEnumerable<double[]> Columns(Design design) => Enumerable.Range(0, design.Matrix.Columns).Select(design.Matrix.Column);
}
