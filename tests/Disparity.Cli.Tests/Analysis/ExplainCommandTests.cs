using System.Text.Json;

namespace Disparity.Cli.Tests.Analysis;

public class ExplainCommandTests
{
    private const string Calls = "Calls ~ Year";

    [Fact]
    public void Findings_come_as_json_csv_and_a_page()
    {
        JsonElement finding = Shell.Run("explain", "telephone", Calls, "--format", "json").Json.GetProperty("findings")[0];

        Assert.Equal("range", finding.GetProperty("kind").GetString());
        Assert.Equal("Year", Assert.Single(finding.GetProperty("columns").EnumerateArray()).GetString());
        Assert.Subset(finding.GetProperty("rows").EnumerateArray().Select(row => row.GetInt32()).ToHashSet(), Enumerable.Range(15, 6).ToHashSet());
        Assert.Contains("\n15,1,range,", Shell.Run("explain", "telephone", Calls, "--format", "csv").Output);
        Assert.Contains("Rings mark the unusual rows where Year", Shell.Run("explain", "telephone", Calls, "--format", "html").Output);
    }

    [Fact]
    public void Groups_are_explained_in_turn()
    {
        JsonElement groups = Shell.Run("explain", "carrots", "success ~ logdose", "--by", "block", "--format", "json").Json;

        Assert.Equal(["B1", "B2", "B3"], groups.EnumerateArray().Select(group => group.GetProperty("group").GetString()));
        Assert.All(groups.EnumerateArray(), group => Assert.Equal(JsonValueKind.Array, group.GetProperty("findings").ValueKind));
    }

    [Fact]
    public void Augment_writes_the_rows_that_were_not_used_too()
    {
        string[] lines = Shell.Run("augment", "telephone", Calls, "--subset", "Year > 50", "--format", "csv").Output.TrimEnd().Split('\n');

        Assert.Equal("Year,Calls,fitted,residual,weight,outlier,standardized,unused", lines[0]);
        Assert.Equal("50,0.44,,,,,,outside the subset", lines[1]);
        Assert.Equal(25, lines.Length);
    }

    [Fact]
    public void Json_says_where_maximum_likelihood_disagrees()
    {
        Assert.Contains("Year would be", Shell.Run("fit", "telephone", Calls, "--format", "json").Json.GetProperty("disagreement").GetString());
        Assert.False(Shell.Run("fit", "telephone", Calls, "--method", "ml", "--format", "json").Json.TryGetProperty("disagreement", out _));
    }

    [Theory]
    [InlineData("diagnose")]
    [InlineData("predict", "phosphorus")]
    [InlineData("screen", "phosphorus")]
    public void Own_values_stand_beside_results_for_people_but_not_in_csv(string command, params string[] newData)
    {
        string[] call = [command, "phosphorus", "plant ~ inorg", .. newData];

        Assert.Contains("organic", Shell.Run(call).Output);
        Assert.DoesNotContain("organic", Shell.Run([.. call, "--format", "csv"]).Output);
    }
}
