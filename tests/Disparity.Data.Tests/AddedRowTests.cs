using Microsoft.Data.Analysis;

namespace Disparity.Data.Tests;

public class AddedRowTests
{
    private const string Kilograms = "mass,y\n1 kg,2.1\n2 kg,3.9\n3 kg,6.2\n4 kg,7.9";

    private static readonly RegressionFit Fit = Regression.Fit(Sample.Load(Kilograms).Data, "y ~ mass");

    [Theory]
    [InlineData("500 g,1")]
    [InlineData("500 g,1\n600 g,1\n700 g,1\n800 g,1\n900 g,1\n950 g,1")]
    [InlineData("0.002 t,4")]
    public void Rows_in_another_unit_are_not_taken_for_kilograms(string rows)
    {
        var mixed = Appended(rows);

        Assert.Contains("row 5 was added later", Assert.Throws<DisparityException>(() => Fit.Predict(mixed)).Message);
        Assert.Contains(ModelFrame.Build(mixed, "y ~ mass", new()).Warnings, warning => warning.Message.Contains("read in kg"));
    }

    [Fact]
    public void More_kilograms_are_predicted() => Assert.Equal(0, Fit.Predict(Appended("12 kg,1\n0.5 kg,1"))["estimate"].NullCount);

    [Fact]
    public void A_recalculated_column_draws_no_warning()
    {
        var table = Sample.Load(Kilograms).Data;
        table["mass"].Multiply(1000.0, inPlace: true);

        Assert.Empty(ModelFrame.Build(table, "y ~ mass", new()).Warnings);
    }

    private static DataFrame Appended(string rows) => Sample.Load(Kilograms).Data.Append(Sample.Load("mass,y\n" + rows).Data.Rows);
}
