using Disparity.Data;

namespace Disparity.Cli.Tests.Analysis;

public class CommandTests
{
    private const string Soil = "plant ~ inorg + organic";

    [Fact]
    public void Json_keeps_every_digit_of_the_library()
    {
        var fit = Regression.Fit(Datasets.Phosphorus(), Soil, new() { Method = Method.Centered, Disparity = DisparityMeasure.Hellinger, CenterOn = ["inorg"] });
        var run = Shell.Run("fit", "phosphorus", Soil, "--method", "Centred", "--disparity=hellinger", "--center-on", "inorg", "--format", "json");
        Assert.Equal(fit.Coefficients.Select(c => (double?)c.Estimate), run.Estimates);
        Assert.Equal(18, run.Json.GetProperty("observations").GetInt32());
        Assert.All(fit.Warnings, warning => Assert.Contains("warning: " + warning, run.Error));
    }

    [Fact]
    public void A_bootstrap_follows_its_seed_and_not_its_threads()
    {
        Shell Run(string seed, string threads) => Shell.Run("fit", "phosphorus", Soil, "--bootstrap", "40", "--seed", seed, "--threads", threads, "--format", "json");
        var expected = Regression.Fit(Datasets.Phosphorus(), Soil).Bootstrap(40, seed: 5).Coefficients.Select(c => (double?)c.Lower);
        Assert.Equal(expected, Shell.Numbers(Run("5", "1").Json.GetProperty("coefficients"), "lower"));
        Assert.Equal(Run("5", "1").Output, Run("5", "3").Output);
        Assert.NotEqual(Run("5", "1").Output, Run("6", "1").Output);
    }

    [Fact]
    public void The_bootstrap_command_is_a_fit_with_a_bootstrap() => Assert.Equal(
        Shell.Run("fit", "phosphorus", Soil, "--bootstrap", "20", "--seed", "3", "--format", "json").Json.ToString(),
        Shell.Run("bootstrap", "phosphorus", Soil, "--replicates", "20", "--seed", "3", "--format", "json").Json.ToString());

    [Fact]
    public void The_charts_of_diagnose_follow_its_false_alarm_rate()
    {
        string page = Shell.Run("diagnose", "phosphorus", Soil, "--false-alarm-rate", "0.2", "--format", "html").Output;
        Assert.Contains("clean data cross in 20% of data sets", page);
    }

    [Fact]
    public void Diagnose_marks_the_outlier()
    {
        var rows = Shell.Run("diagnose", "phosphorus", Soil, "--format", "json").Json.GetProperty("rows").EnumerateArray();
        Assert.Equal("17", rows.Single(row => row.GetProperty("outlier").GetBoolean()).GetProperty("row").ToString());
    }

    [Fact]
    public void Predict_gives_the_library_intervals()
    {
        var expected = Regression.Fit(Datasets.Phosphorus(), Soil).Predict(Datasets.Phosphorus(), IntervalKind.Prediction, level: 0.9)["upper"];
        var run = Shell.Run("predict", "phosphorus", Soil, "phosphorus", "--interval", "prediction", "--level", "0.9", "--format", "json");
        Assert.Equal(expected.Cast<double?>(), Shell.Numbers(run.Json.GetProperty("rows"), "upper"));
    }

    [Fact]
    public void Compare_and_test_agree_with_R()
    {
        var methods = Shell.Run("compare", "phosphorus", Soil, "--methods", "ml,huber", "--format", "json").Json.GetProperty("rows");
        Assert.Equal(56.251, Shell.Numbers(methods, "ml")[0]!.Value, 1e-3);
        Assert.Equal(59.080, Shell.Numbers(methods, "huber")[0]!.Value, 1e-2);
        var test = Shell.Run("test", "phosphorus", Soil, "--against", "plant ~ inorg", "--method", "ml", "--format", "json").Json.GetProperty("rows");
        Assert.Equal(0.8374, Assert.Single(Shell.Numbers(test, "pValue"))!.Value, 1e-4);
    }

    [Fact]
    public void Density_gives_the_library_quantiles()
    {
        var expected = Regression.Density(Datasets.Phosphorus(), Soil).At(Datasets.Phosphorus(), 2).Quantile(0.5);
        var rows = Shell.Run("density", "phosphorus", Soil, "--format", "json").Json.GetProperty("rows");
        Assert.Equal(expected, Shell.Numbers(rows, "median")[2]!.Value, 1e-6);
    }

    [Theory]
    [InlineData("data", "Rousseeuw")]
    [InlineData("data stackloss", "Brownlee")]
    [InlineData("plot stars log.light~log.Te fit --format html", "log.Te")]
    [InlineData("fit --help", "gervini-yohai")]
    [InlineData("--help", "diagnose")]
    public void Other_commands_answer(string line, string expected) => Assert.Contains(expected, Shell.Run(line.Split(' ')).Output);

    [Theory]
    [InlineData("fti", ExitCode.Usage, "Did you mean 'fit'?")]
    [InlineData("fit", ExitCode.Usage, "DATA is missing")]
    [InlineData("fit wood", ExitCode.Usage, "FORMULA is missing")]
    [InlineData("fit wood y ~ x1", ExitCode.Usage, "in quotes")]
    [InlineData("fit wood y~x1 --methd ml", ExitCode.Usage, "Did you mean '--method'?")]
    [InlineData("fit --methd ml wood y~x1", ExitCode.Usage, "Did you mean '--method'?")]
    [InlineData("fit wood y~x1 --method", ExitCode.Usage, "--method")]
    [InlineData("fit wood y~x1 --method ml --method huber", ExitCode.Usage, "--method")]
    [InlineData("fit wood y~x1 --method hubre", ExitCode.Refused, "Did you mean huber?")]
    [InlineData("fit wood y~x1 --level 95", ExitCode.Refused, "0.95")]
    [InlineData("fit wood y~x1 --response-bandwidth 0,5", ExitCode.Refused, "such as 0.5")]
    [InlineData("fit wood y~x1 --bootstrap 2000000", ExitCode.Refused, "1,000,000")]
    [InlineData("fit wood y~x1 --interval percentile", ExitCode.Refused, "Add --bootstrap")]
    [InlineData("fit wood y~x1 --format xml", ExitCode.Refused, "text, json, csv, html")]
    [InlineData("fit wod y~x1", ExitCode.Refused, "Did you mean 'wood'?")]
    [InlineData("fit @wood.csv y~x1", ExitCode.Refused, "no such file")]
    [InlineData("plot wood y~x1", ExitCode.Refused, "--output")]
    public void A_mistake_gets_one_line_with_its_remedy(string line, int code, string remedy)
    {
        var run = Shell.Run(line.Split(' '));
        Assert.Equal((code, ""), (run.Code, run.Output));
        Assert.Contains(remedy, Assert.Single(run.Error.Trim().Split('\n')));
    }

    [Fact]
    public void An_interrupted_run_says_so_and_writes_nothing()
    {
        using StringWriter output = new(), error = new();
        Assert.Equal(ExitCode.Interrupted, Program.Run(["fit", "wood", "y ~ x1"], output, error, new(canceled: true)));
        Assert.Equal(("", "error: Interrupted."), (output.ToString(), error.ToString().Trim()));
    }
}
