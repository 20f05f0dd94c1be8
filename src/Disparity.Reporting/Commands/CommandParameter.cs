namespace Disparity.Reporting;

/// <summary>An argument or option of a command, with what help and completion say about it.</summary>
/// <param name="Name">An option's name without its dashes, or an argument's in capitals.</param>
/// <param name="Placeholder">What stands for an option's value; empty for an argument or a switch.</param>
/// <param name="Description">A sentence or two.</param>
internal sealed record CommandParameter(string Name, string Placeholder, string Description)
{
    /// <summary>The words to offer, each with a description if it has its own.</summary>
    public IReadOnlyList<(string Word, string? Description)> Values { get; init; } = [];

    /// <summary>Whether an argument may be left out.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether only the command line has it, because a notebook gets the same in another way.</summary>
    public bool IsCommandLineOnly { get; init; }

    public string Flag => "--" + Name;

    public string Example => Values.Count > 0 ? Values[0].Word : Placeholder;

    /// <summary>The description, and the values if there is a list of them.</summary>
    public string Help => Values.Count == 0
        ? Description
        : $"{Description} Values: {string.Join(", ", Values.Select(value => value.Word))}.";

    public static CommandParameter From<T>(TextOption<T> option) =>
        Choice(option.Name, option.Description, option.Values) with { Placeholder = option.Placeholder };

    /// <summary>An option that takes one of some words. For an enum they stand in the order of its members.</summary>
    public static CommandParameter Choice(string name, string description, params IEnumerable<string> words) =>
        new(name, "NAME", description) { Values = [.. words.Select(word => (word, default(string)))] };
}
