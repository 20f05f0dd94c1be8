using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class ComparisonWithTextTests
{
    [Theory]
    [InlineData("flag == 'yes'", "flag")]
    [InlineData("'No' != flag", "flag")]
    [InlineData("flag %in% c('ja')", "flag")]
    [InlineData("flag %in% c(1)", "flag")]
    [InlineData("k == '05'", "k == 5")]
    [InlineData("k %in% c('02', 10)", "k != 5")]
    public void Text_is_read_as_the_other_side_was(string condition, string meaning) =>
        Assert.Equal(Frame($"I({meaning})").Mean.Matrix.Column(1), Frame($"I({condition})").Mean.Matrix.Column(1));

    [Theory]
    [InlineData("C(flag, ref = 'yes')")]
    [InlineData("factor(flag, levels = c('yes', 'no'))")]
    public void A_reference_level_may_have_the_spelling_of_the_file(string term) =>
        Assert.EndsWith("FALSE", Frame(term).Mean.ColumnNames[1]);

    [Theory]
    [InlineData("flag == 'maybe'")]
    [InlineData("k %in% c('low')")]
    public void Text_of_another_kind_is_refused(string condition) => AssertRefused(() => Frame($"I({condition})"), "can never match");

    [Theory]
    [InlineData("a == 'Low'", "Did you mean 'low'?")]
    [InlineData("a %in% c('mid', 'hihg')", "Did you mean 'high'?")]
    [InlineData("a != TRUE", "'high', 'low', 'mid'")]
    public void A_level_that_no_row_has_draws_a_warning(string condition, string advice)
    {
        var warning = Assert.Single(Frame($"I(x * ({condition}))").Warnings);

        Assert.Equal(WarningKind.AbsentLevel, warning.Kind);
        Assert.Contains(advice, warning.Message);
    }

    private static ModelFrame Frame(string term) => ModelFrame.Build(Mixed(), $"y ~ {term}", new());
}
