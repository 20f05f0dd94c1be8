namespace Disparity.Hosts.Tests;

public class ApiReferenceTests
{
    private static readonly ApiReference Reference = new();

    public static TheoryData<string> Libraries => [.. ApiReference.Libraries];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void The_page_of_a_library_is_current(string library)
    {
        string path = Checkout.PathOf($"docs/api/{library}.md");
        string page = Reference.Page(library);
        if (Checkout.UpdatesDocs)
        {
            File.WriteAllText(path, page);
        }

        Assert.True(
            File.ReadAllText(path).ReplaceLineEndings("\n") == page,
            $"{path} is out of date. Run: dotnet test tests/Disparity.Hosts.Tests --filter ApiReference -e UPDATE_DOCS=1");
    }

    [Fact]
    public void A_member_has_its_signature_its_inherited_comments_and_links_and_internals_are_left_out()
    {
        string page = Reference.Page("Disparity.Reporting");
        Assert.Contains(
            "- `static GenericChart WithYAxis(this GenericChart chart, string? title = null, double? min = null, double? max = null, "
            + "bool? log = null, int? panel = null)`<br>Changes the vertical axis. What is left null stays as it is.\n"
            + "  - `chart`: The chart.\n",
            page);
        Assert.Contains("Throws [`DisparityException`](Disparity.md#disparityexception)", page);
        Assert.DoesNotContain("StillPicture", page);
    }
}
