using System.CommandLine;

namespace Disparity.Cli;

/// <summary>Turns the option tables into flags. Each flag takes text, so that a mistake gets the same answer as in a notebook.</summary>
internal static class Flags
{
    public static Command With(this Command command, string name, string placeholder, string description, params IReadOnlyList<string> values)
    {
        var option = new Option<string>("--" + name) { HelpName = placeholder };
        option.Description = values.Count == 0 ? description : $"{description} Values: {string.Join(", ", values)}.";
        command.Add(option);
        return command;
    }

    /// <summary>Adds a table's options, other than those that the command has already.</summary>
    public static Command With<T>(this Command command, IReadOnlyList<TextOption<T>> table)
    {
        foreach (var option in table)
        {
            if (!command.Options.Any(known => known.Name == "--" + option.Name))
            {
                command.With(option.Name, option.Placeholder, option.Description, option.Values);
            }
        }

        return command;
    }

    /// <summary>The text that was given for a flag, or null.</summary>
    public static string? Text(this ParseResult parse, string name) => parse.GetResult("--" + name)?.Tokens is [var token] ? token.Value : null;

    public static OptionText? Value(this ParseResult parse, string name, params IReadOnlyList<string> values) =>
        parse.Text(name) is { } text ? new(name, text, values) : null;
}
