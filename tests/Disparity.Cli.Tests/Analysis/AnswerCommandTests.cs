using Disparity.Data;

namespace Disparity.Cli.Tests.Analysis;

public class AnswerCommandTests
{
    private const string Damage = "success ~ logdose + block";

    private static readonly RegressionFit Fit =
        Regression.Fit(Datasets.Carrots(), Damage, new() { Family = Family.Binomial, Trials = "total" });

    [Fact]
    public void Effects_give_both_tables_as_json_and_either_as_csv()
    {
        var options = new EffectOptions { PredictionScale = PredictionScale.Link, Over = EffectAverage.Rows, Level = 0.9 };
        var expected = Fit.Effects("block", options);
        string[] flags = ["--of", "block", "--prediction-scale", "link", "--over", "rows", "--level", "0.9"];
        var json = Run("effects", [.. flags, "--format", "json"]).Json;

        Assert.Equal(expected.Estimates["lower"].Cast<double?>(), Shell.Numbers(json.GetProperty("rows"), "lower"));
        Assert.Equal(expected.Differences["ratio"].Cast<double?>(), Shell.Numbers(json.GetProperty("differences"), "ratio"));
        Assert.StartsWith("block,estimate", Run("effects", [.. flags, "--format", "csv"]).Output);
        Assert.StartsWith("contrast,", Run("effects", [.. flags, "--format", "csv", "--table", "differences"]).Output);
    }

    [Theory]
    [InlineData("effects", "--of block", "Holm's adjustment")]
    [InlineData("effects", "--of block --prediction-scale link", "Odds ratio")]
    [InlineData("effects", "--of logdose --within block --format html", "Estimates with 95% intervals")]
    [InlineData("effects", "--of block --at logdose=1.6,2.2", "by block, at logdose = 1.6, 2.2")]
    [InlineData("test", "--kind wald", "Evidence of an effect at the 5% level: logdose")]
    [InlineData("test", "--against ~block --method ml --kind disparity-difference", "likelihood ratio")]
    [InlineData("test", "--against ~block", "The data reject the smaller model")]
    [InlineData("contrast", "blockB2-blockB3", "blockB2-blockB3")]
    [InlineData("ratios", "--level 0.9", "Lower 90%")]
    [InlineData("fit", "--method ml", "AIC:")]
    [InlineData("fit", "--method ml --format json", "\"logLikelihood\"")]
    public void Each_answer_has_a_report(string command, string flags, string expected) =>
        Assert.Contains(expected, Run(command, flags.Split(' ')).Output);

    [Fact]
    public void Effects_say_when_maximum_likelihood_would_conclude_otherwise()
    {
        string[] command = ["effects", "stars", "log.light ~ log.Te", "--of", "log.Te"];

        Assert.Contains("would conclude otherwise", Shell.Run(command).Output);
        Assert.Contains("log.Te", Shell.Run([.. command, "--format", "json"]).Json.GetProperty("disagreement").GetString());
        Assert.False(Shell.Run([.. command, "--format", "json", "--method", "ml"]).Json.TryGetProperty("disagreement", out _));
    }

    [Fact]
    public void Contrasts_and_ratios_are_the_library_s()
    {
        var contrasts = Run("contrast", "-blockB2; blockB2 = blockB3", "--format", "json").Json.GetProperty("rows");
        var ratios = Run("ratios", "--format", "json").Json.GetProperty("rows");

        var expected = Fit.Contrasts("-blockB2", "blockB2 - blockB3");
        Assert.Equal(expected.Select(row => (double?)row.Upper), Shell.Numbers(contrasts, "upper"));
        Assert.Equal(Fit.Ratios()["upper"].Cast<double?>(), Shell.Numbers(ratios, "upper"));
    }

    [Fact]
    public void Rank_tries_each_formula_with_each_family_and_reports_one_that_fails()
    {
        var run = Shell.Run(
            "rank", "phosphorus", "plant ~ organic; plant ~ inorg", "--families", "gaussian,gamma,binomial", "--format", "json");
        var rows = run.Json.GetProperty("rows");

        Assert.Equal(4, rows.GetArrayLength());
        Assert.Equal("plant ~ inorg", rows[0].GetProperty("formula").GetString());
        Assert.Contains("No binomial fit of plant ~ organic", run.Error);
    }

    [Theory]
    [InlineData("effects wood y~x1", "add --of")]
    [InlineData("ratios wood y~x1", "logit or log link")]
    [InlineData("rank wood y~x1;y~x9", "no column 'x9'")]
    [InlineData("rank wood y~x1 --family gamma --families gaussian", "Give one of them")]
    public void Misuse_is_refused(string line, string remedy)
    {
        var run = Shell.Run(line.Split(' '));
        Assert.Equal(ExitCode.Refused, run.Code);
        Assert.Contains(remedy, run.Error);
    }

    private static Shell Run(string command, params string[] rest) =>
        Shell.Run([command, "carrots", Damage, "--family", "binomial", "--trials", "total", .. rest]);
}
