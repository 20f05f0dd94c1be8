using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Disparity.Cli;

/// <summary>Says in one line what is wrong with a command line, where the parser would print all of the help.</summary>
internal static class UsageError
{
    /// <summary>The mistake and its remedy, or null if there is none.</summary>
    public static string? Describe(ParseResult parse)
    {
        // Where it is no option, the flag and its value can pass for DATA and FORMULA.
        var savedFit = SavedFitFlag.Parameter.Flag;
        if (parse.Tokens.Any(token => token.Type != TokenType.Option && token.Value == savedFit))
        {
            return $"A saved fit holds no rows, so only predict and screen take {savedFit}. Give DATA and FORMULA instead.";
        }

        if (parse.Action is not ParseErrorAction)
        {
            return null;
        }

        var command = parse.CommandResult.Command;
        var help = $"See 'disparity {(parse.CommandResult.Parent is null ? "" : command.Name + " ")}--help'.";
        var words = parse.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens)
            .Select(token => token.Value).Concat(parse.UnmatchedTokens).ToList();
        if (command.Subcommands.Count > 0 && words.Count > 0)
        {
            return $"There is no command '{words[0]}'. {Spelling.Suggest(words[0], [.. command.Subcommands.Select(sub => sub.Name)], "commands")}";
        }

        if (words.Find(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..])?.Split('=')[0] is { } flag)
        {
            var nearest = Spelling.Nearest(flag, command.Options.Select(option => option.Name));
            return $"There is no option '{flag}'. {(nearest is null ? help : $"Did you mean '{nearest}'?")}";
        }

        if (parse.UnmatchedTokens is [var extra, ..])
        {
            return $"'{extra}' is one word too many. Put a formula, and any value with spaces, in quotes: \"y ~ x1 + x2\".";
        }

        var required = command.Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0);
        return required.FirstOrDefault(argument => parse.GetResult(argument) is not { Tokens.Count: > 0 }) is { } absent
            ? $"{absent.Name} is missing: {absent.Description} {help}"
            : $"{parse.Errors[0].Message} {help}";
    }
}
