using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>One of the paper's tables or figures, recomputed.</summary>
/// <param name="Name">Its name in the paper, such as "Table 1".</param>
/// <param name="Title">What it shows.</param>
/// <param name="Describe">Adds its text, tables and charts to a report.</param>
internal sealed record Exhibit(string Name, string Title, Action<Report> Describe)
{
    public IReadOnlyList<ComparedNumber> Numbers { get; init; } = [];

    public IReadOnlyList<Claim> Claims { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
