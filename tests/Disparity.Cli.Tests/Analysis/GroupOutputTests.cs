using Disparity.Data;
using Disparity.Reporting;

namespace Disparity.Cli.Tests.Analysis;

/// <summary>The command lets go of each group's fit, and must still print what the whole fits would.</summary>
public sealed class GroupOutputTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("csv")]
    public void Groups_print_as_the_library_prints_them(string format)
    {
        // One group has a missing value, one too few rows, and one a line break in its name.
        string[] groups = ["b", "\"two\nlines\"", "a"];
        File.WriteAllLines(_path, [
            "g,x,y",
            .. Enumerable.Range(0, 60).Select(i =>
                FormattableString.Invariant($"{groups[i % 3]},{i},{i + Math.Sin(i * i) + (i == 7 ? 50 : 0)}")),
            "a,NA,1",
            "lone,1,2"]);
        var fits = Regression.FitBy(DataFile.Read(_path), "y ~ x", "g");
        string expected = format switch
        {
            "json" => fits.ToJson(),
            "csv" => fits.ToCsv(),
            _ => fits.ToReport().ToText(),
        };

        var run = Shell.Run("fit", _path, "y ~ x", "--by", "g", "--format", format);
        Assert.Equal(["b", "two\nlines", "a", "lone"], fits.Select(fit => fit.Group));
        Assert.Equal(expected.TrimEnd(), run.Output.TrimEnd());
        Assert.Contains("Group a: 1 of 21 rows was dropped", run.Error);
        Assert.Contains("Group lone: ", run.Error);
    }
}
