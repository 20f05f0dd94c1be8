using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive.Tests;

[Collection(Session.Collection)]
public class CompletionTests(Session session)
{
    [Theory]
    [InlineData("#!boot|", "#!bootstrap", "#!fit")]
    [InlineData("#!fit |", "soil", "ols")]
    [InlineData("#!fit so|", "soil", "--method")]
    [InlineData("#!bootstrap |", "ols", "soil")]
    [InlineData("#!predict ols |", "soil", "ols")]
    [InlineData("#!fit soil \"plant ~ inorg\" |", "--method", "soil")]
    [InlineData("#!fit soil \"plant ~ inorg\" --method ml --|", "--family", "--method")]
    [InlineData("#!fit soil \"plant ~ inorg\" --method |", "gervini-yohai", "--family")]
    [InlineData("#!fit soil \"plant ~ inorg\" --method h| --seed 1", "huber", "ml")]
    [InlineData("#!fit soil \"plant ~ inorg + o|\"", "organic", "inorg")]
    [InlineData("#!fit soil \"plant ~ .\" --center-on inorg,|", "organic", "soil")]
    [InlineData("#!compare soil \"plant ~ .\" --methods ml,|", "huber", "organic")]
    [InlineData("#!plot ols |", "outlier-map", "soil")]
    [InlineData("#!plot ols --covariate |", "organic", "plant")]
    [InlineData("#!plot ols --response |", "plant", "organic")]
    [InlineData("#!plot ols profile --term |", "(Intercept)", "plant")]
    [InlineData("#!test ols --against \"plant ~ |\"", "inorg", "soil")]
    [InlineData("#!data |", "phosphorus", "soil")]
    [InlineData("var x = 1;\n#!bootstrap ols --interval |\nx", "percentile", "ols")]
    public async Task What_fits_at_the_cursor_is_offered_with_a_description(string code, string offered, string notOffered)
    {
        CompletionItem[] items = [.. (await CompleteAsync(code)).Completions];
        Assert.NotEmpty(Assert.Single(items, item => item.DisplayText == offered).Documentation);
        Assert.DoesNotContain(items, item => item.DisplayText == notOffered);
    }

    [Theory]
    [InlineData("#!plot ols |", "fit")]
    [InlineData("#!data |", "phosphorus")]
    public async Task Values_sort_ahead_of_options(string code, string value)
    {
        var sorted = (await CompleteAsync(code)).Completions.OrderBy(item => item.SortText, StringComparer.Ordinal);
        string[] words = [.. sorted.Select(item => item.DisplayText)];
        Assert.Contains(value, words.TakeWhile(word => word[0] != '-'));
        Assert.Contains("--name", words);
    }

    [Fact]
    public async Task Only_the_word_at_the_cursor_is_replaced() => Assert.Equal(
        new LinePositionSpan(new(1, 20), new(1, 22)), (await CompleteAsync("// first line\n#!fit soil \"plant ~ in|")).LinePositionSpan);

    [Fact]
    public async Task A_family_of_the_users_own_is_offered()
    {
        await session.RunAsync("var offered = Family.Gamma;");
        Assert.Contains((await CompleteAsync("#!fit soil \"plant ~ 1\" --family |")).Completions, item => item.DisplayText == "offered");
    }

    private async Task<CompletionsProduced> CompleteAsync(string code)
    {
        string[] lines = code[..code.IndexOf('|')].Split('\n');
        var result = await session.Root.SendAsync(new RequestCompletions(code.Replace("|", ""), new(lines.Length - 1, lines[^1].Length), "csharp"));
        return Assert.Single(result.Events.OfType<CompletionsProduced>());
    }
}
