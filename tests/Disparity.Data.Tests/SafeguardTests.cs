using Microsoft.Data.Analysis;

namespace Disparity.Data.Tests;

/// <summary>What the reader knows stays with a column, whatever is done to its table.</summary>
public class SafeguardTests
{
    private const string Text = """
        ,y,day,zip,mass,item,stray
        a,1,01/02/2024,01002,1 kg,1.1,1
        b,3,02/02/2024,02139,2 kg,1.10,2.5
        c,2,03/02/2024,01002,3 kg,1.2,4
        d,5,04/02/2024,10001,4 kg,1.1,~3
        Total,11,,,,,
        """;

    private static readonly Dictionary<string, Func<DataFrame, DataFrame>> Steps = new()
    {
        ["nothing"] = data => data,
        ["Filter"] = data => data.Filter(data["y"].ElementwiseLessThan(5)),
        ["Head"] = data => data.Head(3),
        ["Tail"] = data => data.Tail(4),
        ["OrderBy"] = data => data.OrderBy("y"),
        ["Clone"] = data => data.Clone(),
        ["DropNulls"] = data => data.DropNulls(),
        ["Append"] = data => data.Append(data.Rows),
        ["a chain"] = data => data.OrderByDescending("y").Clone().Tail(3).OrderBy("y"),
    };

    public static TheoryData<string> StepNames => [.. Steps.Keys];

    [Theory]
    [MemberData(nameof(StepNames))]
    public void Doubts_labels_units_and_warnings_survive(string step)
    {
        var data = Steps[step](Sample.Load(Text).Data);
        var frame = Build(data, "y ~ . - day - stray - item");

        Assert.Contains("--date-order", Assert.Throws<DisparityException>(() => Build(data, "y ~ day")).Message);
        Assert.Equal(["(Intercept)", "zip", "mass"], frame.Mean.ColumnNames);
        Assert.Equal("a", frame.RowLabel(0));
        Assert.Equal("kg", frame.Covariates[1].Reading.Unit);
        Assert.Collection(
            frame.Warnings,
            warning => Assert.Contains("Skipped the totals", warning.Message),
            warning => Assert.Contains("leading zero", warning.Message));
        Assert.IsType<DoubleDataFrameColumn>(data["mass"]);
    }

    [Fact]
    public void A_doubt_ends_with_the_cell_that_raised_it()
    {
        var data = Sample.Load(Text).Data;

        Assert.Contains("'~3' on line 5", Assert.Throws<DisparityException>(() => Build(data.Tail(3), "y ~ stray")).Message);
        Assert.Equal([1, 2.5, 4], Build(data.Head(3), "y ~ stray").Covariates[0].Values);
        Assert.Equal([1, 2.5, 4], ModelFrame.Build(data, "y ~ stray", new() { Subset = "y < 5" }).Covariates[0].Values);
        Assert.Equal([1, 2.5, 4], Build(data, "y ~ as.numeric(stray)").Covariates[0].Values);
        data["stray"][3] = "3";
        Assert.Equal([1, 2.5, 4, 3], Build(data, "y ~ stray").Covariates[0].Values);
    }

    [Fact]
    public void The_rows_that_are_left_keep_the_decimal_mark_of_the_whole() => Assert.Equal(
        [1500, 2000], Build(Sample.Load("y\tv\n1\t1.500\n2\t2.000\n3\t1.137,5\n4\toops").Data.Head(2), "y ~ v").Covariates[0].Values);

    [Fact]
    public void A_doubt_survives_a_new_name_and_a_join()
    {
        var data = Sample.Load(Text).Data;
        data.Columns.RenameColumn("day", "sown");
        var joined = data.Merge<double>(new DataFrame(new DoubleDataFrameColumn("key", [1.0, 2, 3])), "y", "key");

        Assert.Contains("--date-order", Assert.Throws<DisparityException>(() => Build(joined, "y ~ sown")).Message);
    }

    [Fact]
    public void Codes_with_leading_zeros_can_be_levels_in_either_way()
    {
        var asText = Sample.Load(Text, new() { TextColumns = ["zip"] }).Data.Clone();
        var asFactor = Build(Sample.Load(Text).Data, "y ~ C(zip)");

        Assert.Equal(["zip02139", "zip10001"], Build(asText, "y ~ zip").Mean.ColumnNames.Skip(1));
        Assert.Equal(["C(zip)2139", "C(zip)10001"], asFactor.Mean.ColumnNames.Skip(1));
        Assert.DoesNotContain(asFactor.Warnings, warning => warning.Message.Contains("leading zero"));
    }

    [Fact]
    public void Codes_that_spell_one_number_stay_apart()
    {
        var data = Sample.Load(Text).Data;
        var frame = Build(data, "y ~ C(item)");

        Assert.Equal(["C(item)1.10", "C(item)1.2"], frame.Mean.ColumnNames.Skip(1));
        Assert.Equal([1], frame.ReadCovariates(Sample.Load("item\n1.10").Data)[0].Values);
        Assert.Equal(["1.1", "1.10", "1.2"], Regression.FitBy(data, "y ~ 1", "item").Select(group => group.Group));
        Assert.Equal(3, ModelFrame.Build(data, "y ~ 1", new() { Cluster = ["item"] }).Sampling.Clusters[0].Count);
        Assert.Contains("--text-columns item", Assert.Throws<DisparityException>(() => Build(data.OrderBy("y"), "y ~ C(item)")).Message);
    }

    [Fact]
    public void A_padded_number_is_still_one_level()
    {
        var frame = Build(Sample.Load("y,dose\n1,0.5\n2,0.50\n3,1").Data, "y ~ C(dose)");

        Assert.Equal(["(Intercept)", "C(dose)1"], frame.Mean.ColumnNames);
        Assert.Contains("'0.5' and '0.50'", Assert.Single(frame.Warnings).Message);
    }

    [Fact]
    public void A_warning_about_a_column_reaches_only_the_fits_that_use_it()
    {
        var data = Sample.Load("y,x,g\n1,1,south\n2,3,south\n4,4,south\n3,7,south.").Data;

        Assert.Contains(Regression.Fit(data, "y ~ g").Warnings, warning => warning.Kind == WarningKind.DataFile);
        Assert.DoesNotContain(Regression.Fit(data, "y ~ x").Warnings, warning => warning.Kind == WarningKind.DataFile);
    }

    [Fact]
    public void Columns_of_the_same_name_in_other_tables_are_not_touched()
    {
        Sample.Load(Text);

        Assert.Null(ColumnOrigin.Of(new DoubleDataFrameColumn("y")));
        Assert.Null(ColumnOrigin.Of(new DoubleDataFrameColumn("mass")));
    }

    private static ModelFrame Build(DataFrame data, string formula) => ModelFrame.Build(data, formula, new());
}
