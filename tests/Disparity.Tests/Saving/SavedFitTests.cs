using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Disparity.Data;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;
using static Disparity.Tests.SavedCases;

namespace Disparity.Tests;

public class SavedFitTests
{
    private static readonly string Good = Json(Fit("gaussian"));

    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_loaded_fit_answers_exactly_as_the_live_one(string name)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        var live = Fit(name);

        var saved = Load(Json(live));

        Assert.Equal(Answers(new(live), NewRows()), Answers(saved, NewRows()));
        Assert.Equal(live.Warnings, saved.Warnings);
        Assert.Equal(
            (live.Formula, live.Family, live.Method, live.Observations),
            (saved.Formula, saved.Family, saved.Method, saved.Observations));
    }

    [Fact]
    public void Every_family_is_among_those_cases() => Assert.All(Family.BuiltIn, family => Assert.Contains(family.Name, All.Keys));

    [Fact]
    public void A_spread_that_grows_is_kept_and_the_rows_are_not()
    {
        static RegressionFit Fanning(int rows)
        {
            var random = new Rng(1);
            double[] x = [.. Enumerable.Range(0, rows).Select(_ => 1 + 9 * random.NextDouble())];
            return Regression.Fit(new(Numbers("x", x), Numbers("y", x.Select(value => value * (1 + 0.2 * random.NextNormal())))), "y ~ x");
        }

        var live = Fanning(3000);

        Assert.Equal(Answers(new(live), NewRows()), Answers(Load(Json(live)), NewRows()));
        Assert.NotNull(live.Model.Spread);
        Assert.InRange(Json(live).Length, 0, 6000);
    }

    [Fact]
    public void It_reads_new_data_as_the_fitted_file_was_read()
    {
        static DataFrame Table(ReadOnlySpan<byte> text) => DataFile.Load(new MemoryStream(text.ToArray()), "sample").Data;
        var saved = Load(Json(Regression.Fit(Table("x;y\n1.000,0 kg;21\n1.137,5 kg;23,75\n2.000,0 kg;41\n2.500,0 kg;51"u8), "y ~ x")));

        AssertClose([31], saved.Predict(Table("x\n1.500"u8)).NumbersIn("estimate"));
        AssertRefused(() => saved.Predict(Table("x;z\n5 g;1"u8)), "was in kg");
    }

    [Fact]
    public void A_file_is_written_and_found()
    {
        var path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        AssertRefused(() => SavedFit.Load(path), "no such file");

        Fit("gaussian").Save(path);
        var saved = SavedFit.Load(path);
        File.Delete(path);

        Assert.Equal(Fit("gaussian").ToString(), saved.ToString());
    }

    [Fact]
    public void A_stream_gets_the_same_text_and_stays_open()
    {
        using var stream = new MemoryStream();

        Fit("gaussian").Save(stream);

        stream.Position = 0;
        Assert.Equal(Good, new StreamReader(stream).ReadToEnd());
    }

    [Fact]
    public void What_would_not_load_is_not_written() =>
        AssertRefused(() => FitFile.Write(FitState.Of(Fit("poisson")) with { Coefficients = [] }), "was not saved");

    [Fact]
    public void A_level_that_would_come_back_as_another_is_not_written()
    {
        var fit = Regression.Fit(new(Numbers("y", 1, 2, 4, 7, 5, 9), Texts("g", "a", "a", "a", "b\ud83d", "b\ud83d", "b\ud83d")), "y ~ g");

        AssertRefused(() => Json(fit), "column 'g'", "half of a character");
    }

    [Fact]
    public void A_delegate_cannot_be_saved()
    {
        var fit = Regression.Fit(Mixed(), "y ~ x", new() { Family = Family.Nonlinear((x, b) => b[0] * x[0], [("b", 1)]) });

        AssertRefused(() => Json(fit), "delegate", "start");
    }

    [Fact]
    public void A_file_that_was_cut_off_anywhere_is_refused() => Assert.All(
        Enumerable.Range(0, Good.Length / 7).Select(step => Good[..Math.Min(7 * step, Good.Length - 2)]),
        part => AssertRefused(() => Load(part), "truncated"));

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "Update Disparity")]
    [InlineData("\"version\": 1", "\"version\": \"1\"", "edited")]
    [InlineData("\"observations\": 36", "\"observations\": 37", "edited")]
    [InlineData("\"low\"", "\"Low\"", "edited")]
    [InlineData("\"checksum\"", "\"sum\"", "edited")]
    [InlineData("\"low\"", "\"l\\ud800\"", "edited")]
    [InlineData("\"observations\"", "\"\\udc00\"", "edited")]
    [InlineData("disparity-fit", "\\ud800", "not a saved fit")]
    [InlineData("disparity-fit", "other", "not a saved fit")]
    public void A_file_that_was_edited_is_refused(string old, string replacement, string cause) =>
        AssertRefused(() => Load(Good.Replace(old, replacement, StringComparison.Ordinal)), cause);

    [Theory]
    [InlineData("x,y\n1,2")]
    [InlineData("[1]")]
    [InlineData("{ \"coefficients\": [] }")]
    public void Another_kind_of_file_is_refused(string text) => AssertRefused(() => Load(text), "not a saved fit");

    [Fact]
    public void Another_layout_of_the_same_contents_loads() => Assert.Equal(
        Answers(Load(Good), NewRows()), Answers(Load("\uFEFF" + JsonNode.Parse(Good)!.ToJsonString() + "\r\n"), NewRows()));

    [Theory]
    [InlineData("model", "family", "\"System.Diagnostics.Process\"")]
    [InlineData("model", "formula", "\"y ~ system('ls')\"")]
    [InlineData("model", "formula", "\"y ~ x\"")]
    [InlineData("model", "$type", "\"System.Object\"")]
    [InlineData("estimate", "theta", "[1]")]
    [InlineData("estimate", "bases", "{}")]
    [InlineData("estimate", "covariance", "null")]
    [InlineData("frame", "columns", "[]")]
    [InlineData("frame", "learned", "{ \"numbers\": {}, \"levels\": {} }")]
    public void Wrong_contents_under_a_right_checksum_are_refused(string part, string member, string value)
    {
        var file = JsonNode.Parse(Good)!;
        file["fit"]![part]![member] = JsonNode.Parse(value);
        file["checksum"] = JsonChecksum.Of(JsonSerializer.SerializeToElement(file["fit"]));

        AssertRefused(() => Load(file.ToJsonString()), "edited or damaged");
    }
}
