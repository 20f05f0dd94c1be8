using Microsoft.Data.Analysis;

namespace Disparity.Data.Tests;

public class DatasetsTests
{
    /// <summary>The row counts and the sums of all numbers are those of R's copies.</summary>
    [Theory]
    [InlineData("affairs", "Affairs", 601, 32071.795)]
    [InlineData("carrots", "carrots", 24, 1118.56)]
    [InlineData("chick-weight", "ChickWeight", 578, 92782)]
    [InlineData("epilepsy", "epilepsy", 59, 17974.7)]
    [InlineData("food-stamp", "foodstamp", 150, 105367)]
    [InlineData("hbk", "hbk", 75, 1298.5)]
    [InlineData("phosphorus", "phosphor", 18, 2436)]
    [InlineData("salinity", "salinity", 28, 1319.323)]
    [InlineData("stack-loss", "stackloss", 21, 3892)]
    [InlineData("stars", "starsCYG", 47, 438.14)]
    [InlineData("telephone", "telef", 24, 1595.98)]
    [InlineData("wood", "wood", 20, 62.2338)]
    public void Each_table_matches_R_under_both_names(string name, string nameInR, int rows, double sum)
    {
        Assert.All([Datasets.Read(name), Datasets.Read(nameInR)], data =>
        {
            Assert.Equal(rows, data.Rows.Count);
            Assert.Equal(sum, data.Columns.OfType<DoubleDataFrameColumn>().Sum(column => column.Sum(value => value!.Value)), 1e-6);
        });
    }

    [Fact]
    public void Each_has_a_method_a_dated_source_and_a_formula_that_fits_its_columns() => Assert.All(Datasets.All, set =>
    {
        var method = typeof(Datasets).GetMethods().Single(m => m.Name.Equals(set.Name.Replace("-", ""), StringComparison.OrdinalIgnoreCase));
        Assert.Equal(set.Read().Rows.Count, ModelFrame.Build((DataFrame)method.Invoke(null, null)!, set.Formula, new()).Count);
        Assert.Matches(@"\(19\d\d\)", set.Source);
    });

    [Fact]
    public void A_change_to_one_copy_does_not_reach_the_next()
    {
        Datasets.Phosphorus()["plant"][16] = 0.0;
        Assert.Equal(168.0, Datasets.Phosphorus()["plant"][16]);
    }

    [Fact]
    public void An_unknown_name_is_answered_with_the_list() =>
        Assert.Contains("phosphorus", Assert.Throws<DisparityException>(() => Datasets.Read("iris")).Message);
}
