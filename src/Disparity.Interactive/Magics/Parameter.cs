namespace Disparity.Interactive;

/// <summary>An argument or option of a magic command, with what help and completion say about it.</summary>
/// <param name="Name">An option's name without its dashes, or an argument's in capitals.</param>
/// <param name="Placeholder">What stands for an option's value; empty for an argument, and for an option that takes none.</param>
/// <param name="Description">A sentence or two.</param>
internal sealed record Parameter(string Name, string Placeholder, string Description)
{
    /// <summary>The words to offer, each with a description if it has its own.</summary>
    public IReadOnlyList<(string Word, string? Description)> Values { get; init; } = [];

    /// <summary>The kind of C# variable that it can name.</summary>
    public VariableKind? Variable { get; init; }

    public bool IsOptional { get; init; }

    public string Flag => "--" + Name;

    public string Example => Values.Count > 0 ? Values[0].Word : Placeholder;

    public static Parameter From<T>(TextOption<T> option) =>
        new(option.Name, option.Placeholder, option.Description) { Values = Words(option.Values) };

    public static (string, string?)[] Words(IEnumerable<string> words) => [.. words.Select(word => (word, default(string)))];
}
