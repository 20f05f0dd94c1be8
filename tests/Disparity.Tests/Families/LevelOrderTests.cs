namespace Disparity.Tests;

public class LevelOrderTests
{
    [Theory]
    [InlineData("Low;Medium;High")]
    [InlineData("none;mild;moderate;severe")]
    [InlineData("Strongly disagree;Disagree;Neutral;Agree;strongly_agree")]
    [InlineData("poor;average;excellent")]
    [InlineData("1 - awful;2 - so-so;10 - grand")]
    [InlineData("L2;L9;L10")]
    [InlineData("<5;5-9;10-1,000;1,000-2,000;over 2,000")]
    [InlineData("-2;-1;0;1.5")]
    [InlineData("grade-1;grade-2;grade-10")]
    [InlineData("0-499;500-999;1.000-1.999;2.000-4.999;5.000+")]
    [InlineData("500-999;5.000+")]
    [InlineData("bis 999 €;1 000 – 9 999 €;10 000 – 49 999 €")]
    [InlineData("0-999;1'000-9'999;10'000+")]
    [InlineData("0,25-0,5;0,75-1;1,25-2")]
    [InlineData("0.125;0.5;1.250")]
    [InlineData(".05;.1;1")]
    [InlineData("5 or less;5-9;10+")]
    [InlineData("1+;2+;10+")]
    [InlineData("1-2 days;3-9 days;10+ days")]
    [InlineData("Very dissatisfied;Somewhat dissatisfied;Neither satisfied nor dissatisfied;Somewhat satisfied;Very satisfied")]
    [InlineData("Not at all important;Slightly important;Moderately important;Very important;Extremely important")]
    [InlineData("Extremely unlikely;Somewhat unlikely;Likely;Very likely")]
    [InlineData("Disagree strongly;Tend to disagree;Tend to agree;Agree strongly")]
    [InlineData("Very difficult;Fairly difficult;Fairly easy;Very easy")]
    [InlineData("Not at all;Slightly;Very")]
    public void Known_scales_and_numbered_levels_find_their_order(string expected)
    {
        var (response, warnings) = LevelOrder.Apply(Sorted(expected), "y ~ x");
        Assert.Equal(expected.Split(';'), response.Levels);
        Assert.Equal(expected.Split(';').Order(StringComparer.Ordinal), response.Values.Select(code => response.Levels[(int)code]));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("bronze;silver;gold")]
    [InlineData("5 days;2 weeks;1 year")]
    [InlineData("500;2k;1m")]
    [InlineData("500;1.000;2.000")]
    [InlineData("500 g;1 kg;2 kg")]
    [InlineData("6 mo;1 yr;2 yrs")]
    [InlineData("500 thousand;1 million")]
    [InlineData("fairly happy;somewhat happy;very happy")]
    public void Other_levels_draw_a_warning_that_shows_how_to_order_them(string levels) =>
        Assert.Contains("factor(y, levels = c('", Assert.Single(LevelOrder.Apply(Sorted(levels), "y ~ x").Warnings).Message);

    [Fact]
    public void The_suggested_formula_parses_and_puts_a_non_answer_last()
    {
        string[] answers = ["Disagree", "Neutral", "Agree", "Don't know"];
        var warning = Assert.Single(LevelOrder.Apply(Sorted(string.Join(';', answers)), "y ~ x").Warnings).Message;

        var suggested = warning[warning.IndexOf("factor(", StringComparison.Ordinal)..(warning.IndexOf("))", StringComparison.Ordinal) + 2)];

        Assert.Equal(answers, Frames.Build($"{suggested} ~ 1", Frames.Texts("y", answers)).Responses[0].Levels);
        Assert.Contains("--missing \"Don't know\"", warning);
    }

    [Fact]
    public void A_listed_order_is_kept_and_reversing_it_reverses_the_slopes()
    {
        var rising = ModelSamples.Fit("grade ~ x", "family=ordinal");
        var falling = ModelSamples.Fit("factor(grade, levels = c('very high', 'high', 'medium', 'low')) ~ x", "family=ordinal");
        Assert.Equal(["x", "very high|high", "high|medium", "medium|low"], falling.Coefficients.Select(row => row.Term));
        Assert.Equal(-rising.Coefficients["x"].Estimate, falling.Coefficients["x"].Estimate, 1e-8);
        Assert.Equal(-rising.Coefficients["low|medium"].Estimate, falling.Coefficients["medium|low"].Estimate, 1e-8);
        Assert.Empty(falling.Warnings);
    }

    private static Variable Sorted(string levels)
    {
        string[] sorted = [.. levels.Split(';').Order(StringComparer.Ordinal)];
        return new("y", [.. sorted.Select((_, code) => (double)code)], sorted, IsDiscrete: true);
    }
}
