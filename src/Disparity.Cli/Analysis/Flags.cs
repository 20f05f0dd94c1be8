using System.CommandLine;
using System.CommandLine.Parsing;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>Turns options into flags. Each takes text, so that a mistake gets the same answer as in a notebook.</summary>
internal static class Flags
{
    public static Command With(this Command command, CommandParameter option)
    {
        command.Add(new Option<string>(option.Flag) { HelpName = option.Placeholder, Description = option.Help });
        return command;
    }

    public static Command With(
        this Command command, string name, string placeholder, string description, params IReadOnlyList<string> values) =>
        command.With(CommandParameter.Choice(name, description, values) with { Placeholder = placeholder });

    /// <summary>The text that was given for a flag, or for an argument; else null.</summary>
    public static string? Text(this ParseResult parse, string name) => parse.CommandResult.Children
        .FirstOrDefault(result => result switch
        {
            OptionResult flag => flag.Option.Name == "--" + name,
            ArgumentResult argument => argument.Argument.Name == name,
            _ => false,
        })?.Tokens is [var token] ? token.Value : null;

    public static OptionText? Value(this ParseResult parse, string name, params IReadOnlyList<string> values) =>
        parse.Text(name) is { } text ? new(name, text, values) : null;
}
