using CsCheck;

namespace Disparity.Interactive.Tests;

[Collection(Session.Collection)]
public class MistakeTests(Session session)
{
    [Theory]
    [InlineData("#!fit soil plant ~ inorg + organic", "must stand in double quotes")]
    [InlineData("#!fit soil plant~inorg +organic", "must stand in double quotes")]
    [InlineData("#!fit soil plant~inorg -1", "must stand in double quotes")]
    [InlineData("#!fit soil 'plant ~ inorg'", "plain double quotes")]
    [InlineData("#!fit soil “plant ~ inorg”", "plain double quotes")]
    [InlineData("#!fit soil \"plant ~ inorg", "never closed")]
    [InlineData("#!fit soil \"plant ~ inorg\" + organic", "no place for '+'")]
    [InlineData("#!fit soil \"plant ~ C(inorg, \"a\")\"", "without a space")]
    [InlineData("#!fit soil \"plant ~ inorg\" --scale ~ organic", "must stand in double quotes")]
    [InlineData("#!fit soil \"plant ~ inorg\" --center-on inorg, organic", "no place for 'organic'")]
    [InlineData("#!fit soil", "needs its FORMULA")]
    [InlineData("#!fit soyl \"plant ~ inorg\"", "did you mean 'soil'?")]
    [InlineData("#!fit ols \"plant ~ inorg\"", "'ols' is of type RegressionFit, but a DataFrame is needed")]
    [InlineData("#!fit soil \"plant ~ inorg\" --metod ml", "did you mean --method?")]
    [InlineData("#!fit soil \"plant ~ inorg\" --method=ml", "put a space")]
    [InlineData("#!fit soil \"plant ~ inorg\" --method", "--method needs a value")]
    [InlineData("#!fit soil \"plant ~ inorg\" --method --seed 1", "--method needs a value")]
    [InlineData("#!fit soil \"plant ~ inorg\" --method ml --method huber", "given twice")]
    [InlineData("#!fit soil \"plant ~ inorg\" --method hubre", "Did you mean huber?")]
    [InlineData("#!fit soil \"plant ~ inorg\" --family soil", "a Family is needed")]
    [InlineData("#!fit soil \"plant ~ inorg\" --name class", "cannot be the name of a C# variable")]
    [InlineData("#!fit soil \"plant ~ inorg\" --name my-fit", "cannot be the name of a C# variable")]
    [InlineData("#!bootstrap soil", "a single fit is needed")]
    [InlineData("#!bootstrap ols 500", "no place for '500'")]
    [InlineData("#!bootstrap ols --replicates 1,000", "whole number")]
    [InlineData("#!compare soil \"plant ~ inorg\" --method ml", "did you mean --methods?")]
    [InlineData("#!predict ols", "needs its NEW-DATA")]
    [InlineData("#!test ols --kind score", "wald, disparity-difference")]
    [InlineData("#!plot", "needs its RESULT")]
    [InlineData("#!plot soil plant ~ inorg", "must stand in double quotes")]
    [InlineData("#!plot ols --subset \"inorg > 1\"", "for the chart of a table")]
    [InlineData("#!plot ols residual", "residuals")]
    [InlineData("#!data --name lost", "needs its FILE")]
    [InlineData("#!data phosphorous", "phosphorus")]
    [InlineData("#!disparity fitt", "Did you mean 'fit'?")]
    public async Task A_mistake_gets_one_line_and_changes_nothing(string line, string expected)
    {
        object before = session.Get<object>("fit");

        string message = await session.FailAsync(line + "\nvar reached = true;");

        Assert.Contains(expected, message);
        Assert.DoesNotContain('\n', message);
        Assert.DoesNotContain("Exception", message);
        Assert.Same(before, session.Get<object>("fit"));
        Assert.False(session.Get<bool>("reached"));
    }

    [Fact]
    public async Task A_refusal_of_the_library_has_no_stack_trace()
    {
        string message = await session.FailAsync("#!fit soil \"plant ~ inorganik\"");
        Assert.Contains("inorganik", message);
        Assert.DoesNotContain("   at ", message);
    }

    [Fact]
    public void A_line_is_refused_or_every_word_of_it_is_used()
    {
        var fit = Magic.Starting("#!fit");
        string[] pieces = ["soil", "y", "~", "+", "-1", "\"y ~ x\"", "\"", "'", "\\", "--method", "--name", "--", "ml", ",", " ", " ", " ", " ", " "];
        int accepted = 0;
        Gen.Int[0, pieces.Length - 1].Select(i => pieces[i]).Array[0, 12].Select(parts => "#!fit " + string.Concat(parts)).Sample(text =>
        {
            MagicLine line = null;
            if (Record.Exception(() => line = new MagicLine(fit, text)) is { } error)
            {
                Assert.IsType<DisparityException>(error);
                return;
            }

            accepted++;
            Word[] used = [.. fit.Arguments.Concat(fit.Options).Select(parameter => line[parameter]).OfType<Word>()];
            int usedLength = used.Sum(word => Letters(text[word.Start..word.End])) + fit.Options.Where(line.Has).Sum(option => option.Flag.Length);
            Assert.Equal(Letters(text) - "#!fit".Length, usedLength);
        }, seed: "0000000000aa", iter: 5000, threads: 1);
        Assert.True(accepted > 50);

        static int Letters(string text) => text.Count(letter => letter != ' ');
    }
}
