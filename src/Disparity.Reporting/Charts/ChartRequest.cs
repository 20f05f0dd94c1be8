namespace Disparity.Reporting;

/// <summary>The choices that a command can make about a chart. Null leaves each to the chart.</summary>
internal sealed record ChartRequest
{
    public string? Term { get; init; }

    public string? Covariate { get; init; }

    public string? Response { get; init; }

    public string? Color { get; init; }

    public int? Row { get; init; }

    /// <summary>The names of the options that were given.</summary>
    public IEnumerable<string> Given =>
        new (string Name, object? Value)[]
            { ("term", Term), ("covariate", Covariate), ("response", Response), ("color", Color), ("row", Row) }
            .Where(option => option.Value is not null).Select(option => option.Name);
}
