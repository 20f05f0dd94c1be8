using System.Text.RegularExpressions;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>Each kind of planted cause is found, with its rows, and its next step does what it says.</summary>
public partial class FindingTests
{
    private readonly People people = new();

    [Fact]
    public void A_level_is_named_and_its_term_gives_the_estimates_that_were_promised()
    {
        var rows = people.Raise(row => people.Lab[row] == "C");

        var finding = First(FindingKind.Group, ["lab"], rows);

        Assert.StartsWith($"All {rows.Length} rows where lab is 'C' lie about 4", finding.Text);
        Assert.Contains("Add lab to the formula", finding.Text);
        var acted = Regression.Fit(people.ToTable(), People.Formula + " + lab");
        AssertClose(acted.Coefficients.Select(term => term.Estimate), finding.Estimates.Select(term => term.Estimate));
    }

    [Fact]
    public void A_pair_of_levels_gets_a_term_that_can_be_pasted()
    {
        Array.ForEach([.. Enumerable.Range(0, 200).Where(row => people.Lab[row] == "E")], row => people.Lab[row] = "O'Neill");
        var rows = people.Raise(row => people.Lab[row] == "O'Neill" && people.Night[row]);

        var term = Term().Match(First(FindingKind.Group, ["lab", "night"], rows).Text).Groups[1].Value;

        Assert.Equal(40, Regression.Fit(people.ToTable(), $"{People.Formula} + {term}").Coefficients[3].Estimate, 4.0);
    }

    [Fact]
    public void A_range_of_dates_is_named_by_its_ends()
    {
        var rows = people.Raise(row => people.Day[row] is { Month: 3, Day: >= 10 and <= 23 });

        var finding = First(FindingKind.Range, ["day"], rows);

        Assert.Contains("from 2024-03-10 to 2024-03-23", finding.Text);
        Assert.Equal(40, finding.Estimates[3].Estimate, 4.0);
    }

    [Fact]
    public void A_subset_that_is_advised_leaves_out_just_the_group()
    {
        var rows = people.Spoil(row => people.Lab[row] == "C" && people.Night[row], row => people.Weight[row] += row % 2 * 100 - 50);

        var subset = Subset().Match(First(FindingKind.Group, ["lab", "night"], rows).Text).Groups[1].Value;

        Assert.Equal(200 - rows.Length, people.Fit(new() { Subset = subset }).Observations);
    }

    [Fact]
    public void Rows_that_lack_another_column_are_a_group()
    {
        var rows = people.Raise(row => row % 17 == 0);
        Array.ForEach(rows, row => people.Noise[row - 1] = double.NaN);

        Assert.Contains("is.na(noise)", First(FindingKind.Group, ["noise"], rows).Text);
    }

    [Fact]
    public void A_run_is_found_in_the_numbers_of_the_file()
    {
        var rows = people.Raise(row => row is >= 60 and < 66);
        people.Age[3] = double.NaN;

        Assert.Contains("from row 61 to row 66", First(FindingKind.Run, [], rows).Text);
    }

    [Fact]
    public void A_run_that_is_one_cell_of_the_table_goes_by_that_name()
    {
        var rows = Enumerable.Range(0, 54).ToArray();
        Clue Column(string name, Func<int, double> value) => new(new(name, [.. rows.Select(value)], null, IsDiscrete: true));
        Clue[] clues = [Column("machine", row => row / 18), Column("worker", row => row / 3 % 6), new(FitColumns.Order(rows))];
        var marks = new MarkedRows([.. rows.Select(row => row is >= 33 and < 36)], 100);

        Assert.Null(new GatheringSearch(marks, clues[..2], null, 0.03).Run(default));
        Assert.Equal("where machine is 1 and worker is 5", new GatheringSearch(marks, clues, null, 0.03).Run(default).Where);
    }

    [Fact]
    public void Large_values_that_are_rounded_coarsely_have_not_lost_their_point()
    {
        var bodies = Samples.Uniform(people.Rng, 60).Select(value => Math.Round(Phrases.Round(Math.Exp(2 + 6 * value), 3), 3)).ToList();
        var brains = bodies.Select(body => 8 * Math.Pow(body, 0.75) * Math.Exp(0.7 * people.Rng.NextNormal())).ToList();
        var data = Samples.Table(("body", [.. bodies, 9400, 11_700, 87_000]), ("brain", [.. brains, 45, 50, 200]));

        var animals = Regression.Fit(data, "log(brain) ~ log(body)");

        Assert.DoesNotContain(animals.Explain().Findings, finding => finding.Kind == FindingKind.Unit);
    }

    [Fact]
    public void A_column_that_slid_is_moved_back()
    {
        var rng = new Rng(1);
        var x = Array.ConvertAll(Samples.Uniform(rng, 100), value => 100 * value);
        var y = Array.ConvertAll(x, value => value + rng.NextNormal());
        Array.Copy(y, 39, y, 40, 12);

        var finding = Regression.Fit(Samples.Table(("x", x), ("y", y)), "y ~ x").Explain().Findings[0];

        Assert.Contains("slid down by one row", finding.Text);
    }

    [Fact]
    public void A_smooth_run_that_only_comes_nearer_by_sliding_has_not_slid()
    {
        var rng = new Rng(1);
        var x = Array.ConvertAll(Samples.Uniform(rng, 200), value => 100 * value);
        var y = Array.ConvertAll(x, value => value + rng.NextNormal());
        for (var row = 40; row < 48; row++)
        {
            x[row] = 3 * row - 90;
            y[row] = x[row] + 5.3 + 0.01 * rng.NextNormal();
        }

        var finding = Regression.Fit(Samples.Table(("x", x), ("y", y)), "y ~ x").Explain().Findings[0];

        Assert.Contains("Check what happened there", finding.Text);
    }

    [Fact]
    public void A_code_is_found_in_a_response_and_in_a_covariate()
    {
        var coded = people.Spoil(row => row % 70 == 5, row => people.Weight[row] = -999);
        var zeros = people.Spoil(row => row % 90 == 7, row => people.Height[row] = 0);

        var findings = people.Fit().Explain().Findings.ToDictionary(finding => finding.Columns[0]);

        Assert.Equal(coded, findings["weight"].Rows);
        Assert.Contains("--missing -999", findings["weight"].Text);
        Assert.Equal(zeros, findings["height"].Rows);
        Assert.Contains("--subset \"height != 0\"", findings["height"].Text);
    }

    [Fact]
    public void A_ceiling_is_told_from_a_code()
    {
        var rng = new Rng(1);
        var x = Samples.Uniform(rng, 300);
        var y = x.Select(value => Math.Min(16, Math.Round(10 + 8 * value + 0.2 * rng.NextNormal(), 2)));

        var explanation = Regression.Fit(Samples.Table(("x", x), ("y", y)), "y ~ x", new() { Scale = "~ 1" }).Explain();

        Assert.Contains("looks like a ceiling", explanation.Findings[0].Text);
    }

    [Theory]
    [InlineData("weight", 2.20462, "divided by 2.2, as if in pounds")]
    [InlineData("weight", 100, "divided by 100")]
    [InlineData("weight", -1, "the sign of weight")]
    [InlineData("height", 0.01, "multiplied by 100")]
    [InlineData("height", 1 / 2.54, "as if in inches")]
    public void A_factor_is_found_and_undoing_it_gives_the_fit_of_the_sound_table(string column, double factor, string words)
    {
        var sound = people.Fit();
        var values = column == "weight" ? people.Weight : people.Height;
        var rows = people.Spoil(row => row % 21 == 4, row => values[row] *= factor);

        var finding = First(FindingKind.Unit, [column], rows);

        Assert.Contains(words, finding.Text);
        AssertClose(sound.Coefficients.Select(term => term.Estimate), finding.Estimates.Select(term => term.Estimate), 1e-6);
    }

    [Fact]
    public void Two_lost_decimal_points_are_enough() =>
        First(FindingKind.Unit, ["weight"], people.Spoil(row => row is 8 or 90, row => people.Weight[row] = Math.Round(10 * people.Weight[row])));

    [Fact]
    public void A_slip_says_where_it_was_made()
    {
        var rows = people.Spoil(row => people.Lab[row] == "C", row => people.Weight[row] *= 1000);

        Assert.Contains("where lab is 'C'", First(FindingKind.Unit, ["weight", "lab"], rows).Text);
    }

    [Fact]
    public void A_small_factor_on_a_whole_level_is_only_a_guess()
    {
        var rows = people.Spoil(row => people.Lab[row] == "C", row => people.Weight[row] *= 2.20462);

        Assert.Contains("They also fit if weight is divided by 2.2", First(FindingKind.Group, ["lab", "weight"], rows).Text);
    }

    [Theory]
    [InlineData(People.Formula)]
    [InlineData("log(weight) ~ log(height) + age")]
    [InlineData("weight ~ height + age | lab")]
    public void One_exchange_is_enough(string formula)
    {
        (people.Weight[11], people.Height[11], people.Age[11]) = (170, 74.5, 45);

        var finding = Regression.Fit(people.ToTable(), formula).Explain().Findings[0];

        Assert.StartsWith("Row 12 fits if height and weight are exchanged.", finding.Text);
    }

    [Fact]
    public void Causes_come_strongest_first_and_other_rows_are_left()
    {
        var lab = people.Raise(row => people.Lab[row] == "C");
        var sound = Enumerable.Range(0, 200).Where(row => people.Lab[row] != "C").ToArray();
        people.Weight[sound[20]] = people.Weight[sound[90]] = -999;
        people.Weight[sound[50]] = 312.7;

        var explanation = people.Fit().Explain();

        Assert.Equal([lab, [sound[20] + 1, sound[90] + 1]], explanation.Findings.Select(finding => finding.Rows.ToArray()));
        Assert.Contains(sound[50] + 1, explanation.Unexplained);
    }

    [GeneratedRegex("Add (.*) to the formula")]
    private static partial Regex Term();

    [GeneratedRegex("--subset \"(.*)\"")]
    private static partial Regex Subset();

    private Finding First(FindingKind kind, string[] columns, int[] rows)
    {
        var finding = people.Fit().Explain().Findings[0];
        Assert.Equal(kind, finding.Kind);
        Assert.Equal(columns, finding.Columns);
        Assert.Equal(rows, finding.Rows);
        return finding;
    }
}
