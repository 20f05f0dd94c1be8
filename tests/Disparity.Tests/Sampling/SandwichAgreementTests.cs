using Disparity.Data;
using MathNet.Numerics.LinearAlgebra;
using static Disparity.Tests.Frames;
using static Disparity.Tests.Samplings;

namespace Disparity.Tests;

/// <summary>Standard errors for clusters, series and surveys against R, closed forms and naive formulas.</summary>
public class SandwichAgreementTests
{
    public static TheoryData<string> Lines => [.. File.ReadLines(PathOf("errors.tsv"))];

    [Theory]
    [MemberData(nameof(Lines))]
    public void Maximum_likelihood_agrees_with_the_sandwich_and_survey_packages(string line)
    {
        var cells = line.Split('\t');
        var data = cells[3] == "NeweyWest" ? DataFile.Read(PathOf("series.csv")) : Panel();

        var fit = Regression.Fit(data, cells[0], Options($"method=ml family={cells[1]} {cells[2]}"));

        // svyglm and NeweyWest make no correction for leverage, so theirs are a little smaller.
        var (least, most) = cells[3] switch
        {
            "svyglm" => (1, 1.02),
            "svyglm by cluster" or "NeweyWest" => (0.98, 1.1),
            _ when cells[2] == "cluster=firm,year" => (0.999, cells[1] == "gaussian" ? 1.01 : 1.25),
            _ => (0.9999, 1.0001),
        };
        AssertClose(Parse(cells[4]), fit.Coefficients.Select(term => term.Estimate), 1e-5);
        Assert.All(fit.Errors().Zip(Parse(cells[5])), pair => Assert.InRange(pair.First / pair.Second, least, most));
    }

    [Fact]
    public void A_mean_of_equal_clusters_has_the_t_test_of_their_means()
    {
        var data = Clustered(12, 5, 1);
        var means = Samples.Table(("y", data.Values("y").Chunk(5).Select(firm => firm.Average())));

        var clustered = Regression.Fit(data, "y ~ 1", Options("method=ml cluster=firm")).Coefficients[0];
        var plain = Regression.Fit(means, "y ~ 1", Options("method=ml")).Coefficients[0];

        AssertClose([plain.StdError, 11, plain.PValue], [clustered.StdError, clustered.DegreesOfFreedom, clustered.PValue]);
    }

    [Theory]
    [InlineData("y ~ x + z")]
    [InlineData("y ~ x + z + C(year)")]
    [InlineData("y ~ x + z + C(firm)")]
    public void Errors_and_degrees_of_freedom_are_those_of_the_formulas_in_full_matrices(string formula)
    {
        var data = Panel();
        var fit = Regression.Fit(data, formula, Options("method=ml cluster=firm"));
        var x = Matrix<double>.Build.DenseOfColumnArrays(fit.Model.Frame.Mean.Matrix.AllColumns);
        var influence = x * x.TransposeThisAndMultiply(x).Inverse();
        var annihilator = Matrix<double>.Build.DenseIdentity(x.RowCount) - influence * x.Transpose();
        var columns = data.Values("firm").Index().GroupBy(row => row.Item, row => row.Index).Select(rows =>
        {
            var block =
                annihilator.SubMatrix(rows.First(), rows.Count(), rows.First(), rows.Count()).Evd(Symmetricity.Symmetric);
            var root = block.EigenVectors * block.D.Map(value =>
                value > 1e-9 ? 1 / Math.Sqrt(value) : 0) * block.EigenVectors.Transpose();
            return annihilator.SubMatrix(0, x.RowCount, rows.First(), rows.Count()) * root * influence.Column(
                1, rows.First(), rows.Count());
        });
        var g = Matrix<double>.Build.DenseOfColumnVectors(columns);
        var gram = g.TransposeThisAndMultiply(g);

        AssertClose(
            [g.TransposeThisAndMultiply(Vector<double>.Build.Dense(data.Values("y")))
                .L2Norm(), Math.Pow(gram.Trace() / gram.FrobeniusNorm(), 2)],
            [fit.Coefficients["x"].StdError, fit.Coefficients["x"].DegreesOfFreedom],
            1e-6);
    }

    [Fact]
    public void A_joint_test_of_effects_within_equal_clusters_is_Hotellings()
    {
        var data = Clustered(12, 3, 2);
        data.Columns.Add(Texts("g", Enumerable.Range(0, 36).Select(row => "abc"[row % 3].ToString())));
        var changes =
            Matrix<double>.Build.DenseOfRows(data.Values("y").Chunk(3).Select(y => new[] { y[1] - y[0], y[2] - y[0] }));
        var mean = changes.ColumnSums() / 12;
        var covariance = (changes.TransposeThisAndMultiply(changes) - 12 * mean.OuterProduct(mean)) / 11;

        var test = Regression.Fit(data, "y ~ g", Options("method=ml cluster=firm")).TestTerms();

        AssertClose([10, 12 * mean * covariance.Solve(mean) * 10 / (2 * 11)], test.NumbersIn("denominatorDf", "statistic"));
    }

    [Theory]
    [InlineData("standard-errors=sandwich")]
    [InlineData("cluster=firm")]
    [InlineData("serial=year")]
    public void A_frequency_is_the_same_as_repeating_the_row(string choice)
    {
        var data = Panel();
        data.Columns.Add(Numbers("times", data.Values("w").Select(w => 1 + w % 3)));
        var repeated = data[data.Values("times").SelectMany((times, row) => Enumerable.Repeat(row, (int)times))];

        var weighted = Regression.Fit(data, "count ~ x", Options($"method=ml family=poisson weights=times {choice}"));

        AssertClose(Regression.Fit(repeated, "count ~ x", Options($"method=ml family=poisson {choice}"))
            .Errors(), weighted.Errors(), 1e-6);
    }

    [Fact]
    public void Many_slight_clusters_get_the_plain_sandwich()
    {
        var data = Clustered(4000, 2, 3);
        var y = data.Values("y");
        var mean = y.Average();

        var fit = Regression.Fit(data, "y ~ 1", Options("method=ml cluster=firm"));

        AssertClose([Statistics.Norm([.. y.Chunk(2).Select(firm => firm.Sum() - 2 * mean)]) / y.Length], fit.Errors());
        Assert.Equal(3999, fit.DegreesOfFreedom, 1e-6);
    }
}
