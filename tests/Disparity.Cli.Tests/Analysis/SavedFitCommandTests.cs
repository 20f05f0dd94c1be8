namespace Disparity.Cli.Tests.Analysis;

public sealed class SavedFitCommandTests : IDisposable
{
    private const string Formula = "plant ~ inorg + organic";

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;
    private readonly string saved;

    public SavedFitCommandTests()
    {
        saved = Path.Combine(folder, "soil.json");
        Assert.Equal(0, Shell.Run("fit", "phosphorus", Formula, "--save", saved).Code);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("predict", "--interval", "prediction", "--format", "json")]
    [InlineData("predict", "--level", "0.8")]
    [InlineData("screen", "--format", "csv")]
    public void A_saved_fit_gives_what_a_fresh_one_does(string command, params string[] flags)
    {
        var fresh = Shell.Run([command, "phosphorus", Formula, "phosphorus", .. flags]);

        Assert.Equal(0, fresh.Code);
        Assert.Equal(fresh, Shell.Run([command, "--fit", saved, "phosphorus", .. flags]));
    }

    [Fact]
    public void Saving_absorbed_levels_warns_and_their_slopes_can_be_saved_alone()
    {
        string[] fit = ["fit", "chick-weight", "weight ~ Time | Chick", "--method", "ml"];

        Assert.Contains("names all 50 levels of Chick", Shell.Run([.. fit, "--save", saved]).Error);
        Assert.DoesNotContain("names all", Shell.Run([.. fit, "--save-slopes", saved]).Error);
        Assert.Contains("Only the slopes", Shell.Run("predict", "--fit", saved, "chick-weight").Error);
    }

    [Fact]
    public void Unseen_levels_may_be_missing()
    {
        string[] predict = ["predict", "carrots", "success ~ logdose + block", "carrots", "--subset", "block != 'B3'"];

        Assert.Contains("has not seen", Shell.Run(predict).Error);
        var rows = Shell.Run([.. predict, "--unseen-levels", "missing", "--format", "json"]).Json.GetProperty("rows");
        Assert.Equal(8, rows.EnumerateArray().Count(row => row.GetProperty("estimate").ToString() == ""));
    }

    [Fact]
    public void Load_shows_the_coefficients() => Assert.Equal(
        Shell.Run("fit", "phosphorus", Formula, "--format", "json").Estimates,
        Shell.Numbers(Shell.Run("load", saved, "--format", "json").Json.GetProperty("rows"), "estimate"));

    [Theory]
    [InlineData("predict --fit SAVED", "--fit FILE NEW-DATA")]
    [InlineData("predict --fit SAVED phosphorus plant~inorg phosphorus", "--fit FILE NEW-DATA")]
    [InlineData("predict phosphorus plant~inorg", "DATA FORMULA NEW-DATA")]
    [InlineData("predict --fit SAVED phosphorus --family gamma", "no use for --family")]
    [InlineData("predict --fit SAVED phosphorus --output SAVED", "input file")]
    [InlineData("predict --fit SAVED stars", "no column 'inorg'")]
    [InlineData("predict --fit absent.json phosphorus", "no such file")]
    [InlineData("diagnose --fit SAVED", "holds no rows")]
    [InlineData("fit phosphorus plant~1 --by inorg --save SAVED", "one fit")]
    [InlineData("fit phosphorus plant~1 --output SAVED --save SAVED", "Choose another name")]
    public void Misuse_is_refused_and_leaves_the_file(string line, string cause)
    {
        string before = File.ReadAllText(saved);

        var run = Shell.Run([.. line.Split(' ').Select(word => word == "SAVED" ? saved : word)]);

        Assert.NotEqual(0, run.Code);
        Assert.Contains(cause, run.Error);
        Assert.Equal(before, File.ReadAllText(saved));
    }
}
