namespace Disparity;

/// <summary>An option as it is typed in a command, and how its text changes a record of options.</summary>
internal sealed class TextOption<T>(string name, string placeholder, string description, Func<T, OptionText, T> apply, params string[] values)
{
    /// <summary>The name in kebab case, without dashes in front.</summary>
    public string Name { get; } = name;

    /// <summary>What stands for the value in help, such as COLUMN.</summary>
    public string Placeholder { get; } = placeholder;

    public string Description { get; } = description;

    /// <summary>The values to offer in help and completion; empty if the value is free.</summary>
    public IReadOnlyList<string> Values { get; } = values;

    /// <summary>The options with this one set. Text that it cannot take is refused, with the nearest value.</summary>
    public T Apply(T options, string text) => apply(options, new(Name, text, Values));
}
