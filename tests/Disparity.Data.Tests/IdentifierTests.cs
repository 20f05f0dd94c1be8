using Microsoft.Data.Analysis;

namespace Disparity.Data.Tests;

/// <summary>Identifiers with more digits than a double holds.</summary>
public class IdentifierTests
{
    [Theory]
    [InlineData("2024011500000000", "y ~ x | id", null)]
    [InlineData("2024011500000000", "y ~ x + C(id)", null)]
    [InlineData("2024011500000000", "y ~ x", "id")]
    [InlineData("8944500102030405060708", "y ~ x | id", "id")]
    [InlineData("0024011500000000000", "y ~ x | id", null)]
    public void They_give_the_fit_of_short_ones(string stem, string formula, string? cluster)
    {
        var options = new FitOptions { Method = Method.MaximumLikelihood, Cluster = cluster is null ? null : [cluster] };
        var expected = Regression.Fit(Accounts(""), formula, options);

        var fit = Regression.Fit(Accounts(stem), formula, options);

        Assert.Equal(expected.Coefficients["x"].Upper, fit.Coefficients["x"].Upper, 1e-9);
        Assert.Equal(
            (double)expected.Predict(Accounts(""))["estimate"][7], (double)fit.Predict(Accounts(stem))["estimate"][7], 1e-9);
    }

    [Fact]
    public void A_neighbor_is_not_taken_for_one_of_them()
    {
        var rows = Enumerable.Range(0, 12).Select(i => new Account(20240115000000001 + i % 3, 10 * (i % 3) + i / 3));
        var fit = Regression.FitRecords(rows, "Y ~ C(Id)", new() { Method = Method.MaximumLikelihood });
        var lenient = fit.WithUnseenLevels(UnseenLevels.Missing);
        Account[] fresh = [new(20240115000000002, 0), new(20240115000000000, 0)];

        Assert.Equal(11.5, (double)lenient.PredictRecords(fresh)["estimate"][0], 1e-9);
        Assert.Equal(11.5, lenient.PointPredictor<Account>().Predict(fresh[0])!.Value, 1e-9);
        Assert.Null(lenient.PointPredictor<Account>().Predict(fresh[1]));
    }

    [Fact]
    public void They_make_groups() => Assert.Equal(6, Regression.FitBy(Accounts("8944500102030405060708"), "y ~ x", "id").Count);

    [Fact]
    public void A_calculation_that_merges_them_warns() => Assert.Contains(
        Regression.Fit(Accounts("2024011500000000"), "y ~ x", new() { Subset = "id == 20240115000000001" }).Warnings,
        warning => warning.Message.Contains("--text-columns id", StringComparison.Ordinal));

    [Fact]
    public void Digits_that_a_spreadsheet_lost_draw_a_warning() => Assert.Contains(
        ModelFrame.Build(Sample.Load("id,y\n2.02401E+16,1\n2.02402E+16,2").Data, "y ~ C(id)", new()).Warnings,
        warning => warning.Message.Contains("rounded", StringComparison.Ordinal));

    private static DataFrame Accounts(string stem) => Sample.Load(string.Join('\n', Enumerable.Range(0, 30)
        .Select(i => FormattableString.Invariant(
            $"{stem}{1 + i % 6},{i % 6 + Math.Sin(i):F4},{3 * (i % 6) - Math.Sin(i) + Math.Cos(i * i):F4}"))
        .Prepend("id,x,y"))).Data;

    private sealed record Account(long Id, double Y);
}
