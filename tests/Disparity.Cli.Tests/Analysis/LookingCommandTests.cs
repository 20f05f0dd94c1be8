using System.Xml.Linq;

namespace Disparity.Cli.Tests.Analysis;

public class LookingCommandTests
{
    [Fact]
    public void Describe_has_a_row_for_each_column()
    {
        // sapply(robustbase::starsCYG, median)
        var rows = Shell.Run("describe", "stars", "--format", "json").Json.GetProperty("rows");
        Assert.Equal([4.42, 5.1], Shell.Numbers(rows, "median"));
        Assert.Equal([0, 0], Shell.Numbers(rows, "missing"));
    }

    [Theory]
    [InlineData("Data by block: success ~ logdose", "success ~ logdose", "data")]
    [InlineData("Data by block: success", "success")]
    [InlineData("Data and fit by block: success ~ logdose + block", "success ~ logdose + block")]
    public void A_chart_is_of_the_data_if_asked_or_if_there_is_nothing_to_fit(string title, params string[] arguments) => Assert.Contains(
        XElement.Parse(Shell.Run(["plot", "carrots", .. arguments, "--color", "block", "--format", "svg"]).Output).Elements(),
        part => part.Value == title);

    [Theory]
    [InlineData("no use for --method", "plot", "stars", "log.light ~ log.Te", "data", "--method", "huber", "--format", "svg")]
    [InlineData("Did you mean 'log.Te'?", "plot", "stars", "log.light ~ log.Te", "data", "--color", "log.T", "--format", "svg")]
    [InlineData("Add it to the formula", "plot", "carrots", "success ~ logdose", "--color", "block", "--format", "svg")]
    [InlineData("no use for --color", "plot", "stars", "log.light ~ log.Te", "qq", "--color", "log.Te", "--format", "svg")]
    [InlineData("Only a chart can be SVG", "describe", "stars", "--format", "svg")]
    public void A_mistake_names_the_remedy(string remedy, params string[] arguments) => Assert.Contains(remedy, Shell.Run(arguments).Error);
}
