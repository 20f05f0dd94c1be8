namespace Disparity.Cli.Tests.Analysis;

public class ModelFlagTests
{
    [Theory]
    [InlineData("epilepsy", "Y4 ~ Base", "--family poisson --zeros ~1", "log", "(Intercept) Base zeros:(Intercept)")]
    [InlineData("epilepsy", "pmin(Y4, 2) ~ Base", "--family ordinal --link probit", "probit", "Base 0|1 1|2")]
    [InlineData("stack-loss", "stack.loss ~ a * exp(b * (Air.Flow - 60))", "--start a=10,b=0", "identity", "a b")]
    public void Json_names_the_link_and_every_coefficient(string data, string formula, string flags, string link, string terms)
    {
        var json = Shell.Run(["fit", data, formula, .. flags.Split(' '), "--method", "ml", "--format", "json"]).Json;
        Assert.Equal(link, json.GetProperty("link").GetString());
        Assert.Equal(terms.Split(' '), json.GetProperty("coefficients").EnumerateArray().Select(row => row.GetProperty("term").GetString()));
    }
}
