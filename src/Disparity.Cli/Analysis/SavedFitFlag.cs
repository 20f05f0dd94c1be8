using System.CommandLine;
using System.CommandLine.Parsing;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary><c>--fit FILE</c>, which stands for DATA, FORMULA and the options of a fit.</summary>
internal static class SavedFitFlag
{
    public static CommandParameter Parameter { get; } =
        new("fit", "FILE", "Use a fit that --save wrote. NEW-DATA is then the only argument.");

    /// <summary>Gives the flag to a command that needs no training rows.</summary>
    public static void AddTo(Command command, CommandDefinition definition)
    {
        if (!definition.Arguments.Contains(Inputs.AnyFit))
        {
            return;
        }

        command.With(Parameter);
        foreach (Argument argument in command.Arguments)
        {
            argument.Arity = ArgumentArity.ZeroOrOne;
        }

        command.Validators.Add(result => Check(result, definition));
    }

    private static void Check(System.CommandLine.Parsing.CommandResult result, CommandDefinition definition)
    {
        List<string> flags = [.. result.Children.OfType<OptionResult>().Select(flag => flag.Option.Name)];
        int arguments = result.Children.OfType<ArgumentResult>().Sum(argument => argument.Tokens.Count);
        bool isSaved = flags.Contains(Parameter.Flag);
        CommandParameter? idle = Inputs.FitOptionsExcept([.. definition.Options.Select(option => option.Name)])
            .FirstOrDefault(option => flags.Contains(option.Flag));
        if (arguments != (isSaved ? 1 : result.Command.Arguments.Count))
        {
            result.AddError("Give DATA FORMULA NEW-DATA, or --fit FILE NEW-DATA.");
        }
        else if (isSaved && idle is not null)
        {
            result.AddError($"A saved fit is not fitted again, so it has no use for {idle.Flag}. Leave it out.");
        }
    }
}
