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

    [Fact]
    public void Every_family_has_one() => Assert.All(Family.BuiltIn, family => Assert.Contains(family.Name, Expected.Keys));
}
