using Microsoft.Data.Analysis;

namespace Disparity.Interactive.Tests;

[Collection(Session.Collection)]
public class SavedFitMagicTests(Session session)
{
    [Fact]
    public async Task A_loaded_fit_predicts_as_the_live_one_and_says_what_it_cannot_do()
    {
        string file = Path.GetRandomFileName();
        await session.RunAsync($"""
            #!fit soil "{Session.Formula}" --save {file} --name live
            #!load {file} --name loaded
            #!predict live soil --name fromLive
            #!predict loaded soil --name fromLoaded
            """);
        File.Delete(file);

        Assert.Equal(
            session.Get<DataFrame>("fromLive")["upper"].Cast<double>(),
            session.Get<DataFrame>("fromLoaded")["upper"].Cast<double>());
        Assert.Contains("organic", await session.ShowAsync("loaded"));
        Assert.Contains("holds no rows", await session.FailAsync("#!diagnose loaded"));
    }
}
