using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class AugmentTests
{
    private readonly People people = new();

    [Fact]
    public void Every_row_stays_in_its_place_and_unused_ones_say_why()
    {
        var raised = people.Raise(row => row is 50 or 120);
        people.Height[2] = double.NaN;
        people.Weight[4] = 0;
        people.Age[6] = 99;
        var fit = Regression.Fit(people.ToTable(), "log(weight) ~ height", new() { Subset = "age < 90" });

        var table = fit.Augment();

        Assert.Equal(people.Lab, table.TextsIn("lab"));
        Assert.Equal(
            ["missing in 'height'", "infinite in log(weight)", "outside the subset"], table.TextsIn("unused").OfType<string>());
        Assert.All([2, 4, 6], row => Assert.Null(table["fitted"][row]));
        Assert.Equal(fit.Coefficients[0].Estimate + fit.Coefficients[1].Estimate * people.Height[50], (double)table["fitted"][50], 1e-9);
        Assert.Equal(Math.Log(people.Weight[50]) - (double)table["fitted"][50], (double)table["residual"][50], 1e-9);
        var outliers = table.Filter(table["outlier"].ElementwiseEquals(true));
        Assert.Equal(fit.Outliers.Select(row => people.Weight[row - 1]), outliers.NumbersIn("weight"));
        Assert.Subset(fit.Outliers.ToHashSet(), raised.ToHashSet());
    }

    [Fact]
    public void The_table_keeps_its_names_and_is_not_shared()
    {
        var data = people.ToTable();

        var table = Regression.Fit(data, People.Formula).Augment();
        table["age"][0] = -1.0;

        Assert.Equal(
            ["fitted", "residual", "weight_", "outlier", "standardized", "unused"], table.Columns.Skip(7).Select(column => column.Name));
        Assert.Equal(people.Age, data.NumbersIn("age"));
    }

    [Fact]
    public void A_number_that_was_changed_after_the_fit_is_refused()
    {
        var data = people.ToTable();
        var fit = Regression.Fit(data, People.Formula);
        data["height"][11] = 1.0;

        AssertRefused(() => fit.Augment(), "'height' in row 12", "Fit it again");
        AssertRefused(() => fit.Explain(), "'height' in row 12");
    }
}
