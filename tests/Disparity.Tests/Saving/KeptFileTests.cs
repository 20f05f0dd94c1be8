using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>
/// Files/Saved holds fits as a release wrote them, and in answers.tsv what those fits said while they were live. Users
/// have such files too, so none is ever written again: if one fails, mend the loader. Only add to them.
/// </summary>
public class KeptFileTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Files", "Saved");

    private static readonly Dictionary<string, string> Expected = File.ReadLines(Path.Combine(Folder, "answers.tsv"))
        .Select(line => line.Split('\t'))
        .ToDictionary(line => line[0], line => line[1]);

    public static TheoryData<string> Names => [.. Expected.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_kept_file_still_gives_its_answers(string name) => AssertClose(
        Parse(Expected[name]), SavedCases.LastingAnswers(SavedFit.Load(Path.Combine(Folder, name + ".json"))), relative: 1e-6);

    // Prediction intervals, which show the spread. A spread that follows the fitted value has no covariate in the file.
    [Theory]
    [InlineData("spread-by-fitted", 4.010034854922919, 4.463015663350173, 7.238888177434815, 9.20148937947506)]
    [InlineData("curve-spread-by-fitted", 3.4433375276234157, 2.56361313052192, 6.029676072999503, 4.482194092249937)]
    [InlineData("absorbed-spread-by-fitted", 4.04055109679069, 4.500597987406994, 7.210885425833686, 9.160535726247332)]
    public void A_kept_spread_follows_the_fitted_value(string name, params double[] ends)
    {
        var saved = SavedFit.Load(Path.Combine(Folder, name + ".json"));

        var predicted = saved.Predict(new(Numbers("x", 1.1, 3.2), Numbers("z", 0.3, -1), Texts("a", "low", "high")), IntervalKind.Prediction);

        AssertClose(ends, predicted.NumbersIn("lower", "upper"), relative: 1e-6);
    }

    [Fact]
    public void The_kept_stack_loss_fit_loads() => AssertClose(
        [38.63348465815745, 47.73179091186782],
        SavedFit.Load(Path.Combine(Folder, "stack-loss.json"))
            .Predict(Data.Datasets.StackLoss().Head(1), IntervalKind.Prediction)
            .NumbersIn("estimate", "upper"),
        relative: 1e-6);

    [Fact]
    public void Every_family_has_one() => Assert.All(Family.BuiltIn, family => Assert.Contains(family.Name, Expected.Keys));
}
