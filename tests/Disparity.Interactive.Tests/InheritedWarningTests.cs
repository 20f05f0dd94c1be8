namespace Disparity.Interactive.Tests;

[Collection(Session.Collection)]
public class InheritedWarningTests(Session session)
{
    private const string Detail = "undefined in sqrt(inorg - 1)";

    [Theory]
    [InlineData("#!diagnose gappy")]
    [InlineData("#!explain gappy")]
    [InlineData("#!plot gappy residuals")]
    [InlineData("#!bootstrap gappy --replicates 10")]
    [InlineData("#!effects gappy --of organic")]
    public async Task A_warning_is_in_full_beside_its_fit_and_one_line_in_what_derives_from_it(string derived)
    {
        Assert.Contains(Detail, await session.ShowAsync("#!fit soil \"plant ~ sqrt(inorg - 1) + organic\" --name gappy"));

        string text = await session.ShowAsync(derived);

        Assert.Single(text.Split('\n'), line => line.Contains("rows were dropped", StringComparison.Ordinal));
        Assert.DoesNotContain(Detail, text);
    }
}
