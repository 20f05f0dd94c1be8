using MathNet.Numerics.Distributions;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>What holds of every explanation. The benchmark command measures the rates closely.</summary>
public class ExplanationTests
{
    [Theory]
    [InlineData(10, 3, 50, 8)]
    [InlineData(5, 5, 200, 5)]
    [InlineData(70, 30, 100, 35)]
    public void The_surprise_of_a_group_is_the_hypergeometric_tail(int size, int marked, int rows, int marks)
    {
        var tail = Enumerable.Range(marked, size - marked + 1).Sum(k => Hypergeometric.PMF(rows, marks, size, k));

        Assert.Equal(-Math.Log(tail), new Tally(size, marked).SurpriseIn(new(rows, marks)), 1e-6);
    }

    [Theory]
    [InlineData("any response")]
    [InlineData("any covariate")]
    [InlineData("one shift")]
    public void Faults_at_random_seldom_get_a_finding(string faults)
    {
        var found = Enumerable.Range(0, 60).Count(seed =>
        {
            var people = new People(120, seed);
            var values = faults == "any covariate" ? people.Height : people.Weight;
            people.Spoil(
                _ => people.Rng.NextDouble() < 0.07,
                row => values[row] = Math.Round(faults == "one shift" ? values[row] + 30 + 2 * seed : 300 * people.Rng.NextDouble(), 1));
            return people.Fit().Explain().Findings.Count > 0;
        });

        Assert.InRange(found, 0, 6);
    }

    [Fact]
    public void Neither_sorting_by_the_response_nor_a_copy_of_it_is_a_cause()
    {
        var people = new People();
        people.Spoil(row => row % 19 == 0, row => people.Weight[row] = Math.Round(200 + 900 * people.Rng.NextDouble(), 1));
        var data = people.ToTable();
        data.Columns.Add(Numbers("logged", people.Weight.Select(weight => Math.Log(weight))));

        Assert.Empty(Regression.Fit(data.OrderBy("weight"), People.Formula).Explain().Findings);
    }

    [Theory]
    [InlineData("poisson", Method.Weighted)]
    [InlineData("negative-binomial", Method.Weighted)]
    [InlineData("gamma", Method.Weighted)]
    [InlineData("binomial", Method.Weighted)]
    [InlineData("gaussian", Method.Huber)]
    [InlineData("gaussian", Method.MaximumLikelihood)]
    public void Every_family_and_method_is_explained(string family, Method method)
    {
        var data = CleanData.Draw(family, 150, 1);
        var x = data.Values("x");
        int[] rows = [.. Enumerable.Range(0, 150).Where(row => x[row] < -0.5).Where((_, k) => k % 5 == 0)];
        Array.ForEach(rows, row => data["y"][row] = family == "binomial" ? 12.0 : 900.0 + 7 * row);
        data.Columns.Add(Texts("site", Enumerable.Range(0, 150).Select(row => rows.Contains(row) ? "far" : $"s{row % 4}")));

        var finding = Regression.Fit(data, "y ~ x", CleanData.Options(family, method)).Explain().Findings[0];

        Assert.Contains("site", finding.Columns);
        Assert.Equal(rows.Select(row => row + 1), finding.Rows);
        Assert.NotNull(finding.Estimates);
    }

    [Theory]
    [InlineData("cbind(weight, height) ~ age", "family=multivariate-normal")]
    [InlineData("weight ~ a + b * height", "start=a=0,b=1")]
    [InlineData("weight ~ . - lab", "cluster=lab")]
    [InlineData("weight ~ height + C(floor(age / 10))", "seed=1")]
    [InlineData("weight ~ height | night", "weights=age")]
    [InlineData("weight ~ height", "subset=age>25 sampling-weights=age")]
    public void Other_models_are_explained_and_refitted(string formula, string options)
    {
        var people = new People();
        people.Raise(row => people.Lab[row] == "C");

        var finding = Regression.Fit(people.ToTable(), formula, Parse(options)).Explain().Findings[0];

        Assert.Equal(["lab"], finding.Columns);
        Assert.NotNull(finding.Estimates);
    }

    [Fact]
    public void A_large_table_is_searched_in_a_sample_but_counted_in_full()
    {
        var people = new People(60_000);
        var rows = people.Raise(row => people.Lab[row] == "C");

        var finding = people.Fit().Explain().Findings[0];

        Assert.Equal(rows, finding.Rows);
        Assert.Contains("in a sample of", finding.Effect);
    }

    [Fact]
    public void A_group_s_fit_is_explained_from_its_own_rows()
    {
        var people = new People(400);
        var rows = people.Raise(row => people.Lab[row] == "C" && people.Night[row]);

        var night = Regression.FitBy(people.ToTable(), People.Formula, "night").Single(group => group.Group == "TRUE").Fit;

        Assert.Equal(rows, night.Explain().Findings[0].Rows);
        Assert.Equal(people.Weight.Where((_, row) => people.Night[row]), night.Augment().NumbersIn("weight"));
    }

    [Fact]
    public void It_can_be_stopped_and_leaves_the_table_alone()
    {
        var people = new People();
        people.Spoil(row => row % 21 == 4, row => people.Weight[row] *= 10);
        var data = people.ToTable();
        var fit = Regression.Fit(data, People.Formula);

        Assert.ThrowsAny<OperationCanceledException>(() => fit.Explain(new(canceled: true)));
        Assert.NotEmpty(fit.Explain().Findings);
        Assert.Equal(people.Weight, data.NumbersIn("weight"));
    }

    [Fact]
    public void The_summary_has_the_strongest_finding_in_place_of_the_rows()
    {
        var people = new People();
        people.Raise(row => people.Lab[row] == "C");
        var fit = people.Fit();

        var lines = fit.Summary.Split('\n');

        Assert.EndsWith("of 200 rows were discounted.", lines[0]);
        Assert.Equal(fit.Explain().Findings[0].Text, lines[1]);
    }

    private static FitOptions Parse(string words)
    {
        var values = words.Split(' ').Select(word => word.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        return OptionCatalog.Fit.Apply(new(), name => values.GetValueOrDefault(name));
    }
}
