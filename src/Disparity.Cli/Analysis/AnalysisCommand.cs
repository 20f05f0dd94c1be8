using System.CommandLine;
using Disparity.Data;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>Makes a subcommand of a <see cref="CommandDefinition"/>.</summary>
internal static class AnalysisCommand
{
    public static CommandParameter Format { get; } = CommandParameter.Choice(
        "format",
        "The form of the result. Default: as the extension of --output says, else text.",
        "text",
        "json",
        "csv",
        "html",
        "svg");

    public static CommandParameter Output => ResultOutput.File;

    public static Command Create(CommandDefinition definition)
    {
        var command = new Command(definition.Name, definition.Summary);
        List<CommandParameter> options = [.. definition.Options];
        foreach (CommandParameter argument in definition.Arguments)
        {
            if (argument == Inputs.Fit || argument == Inputs.AnyFit || argument == Inputs.Result)
            {
                command.Add(Argument(Inputs.Data));
                command.Add(Argument(Inputs.Formula));
                options.AddRange(Inputs.FitOptionsExcept());
            }
            else
            {
                command.Add(Argument(argument));
            }
        }

        SavedFitFlag.AddTo(command, definition);
        options.AddRange([Format, Output, .. definition.ReadsTables ? ReadCatalog.Options.Select(CommandParameter.From) : []]);
        foreach (CommandParameter option in options.DistinctBy(option => option.Name))
        {
            command.With(option);
        }

        command.SetAction((parse, cancellationToken) =>
        {
            Run(definition, parse, cancellationToken);
            return Task.CompletedTask;
        });
        return command;
    }

    private static Argument<string> Argument(CommandParameter parameter) => new(parameter.Name)
    {
        Description = parameter == Inputs.Data || parameter == Inputs.NewData
            ? parameter.Description
                + " A CSV, text, Excel or Parquet file, the name of a built-in data set, or - for standard input."
            : parameter.Help,
        Arity = parameter.IsOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
    };

    private static void Run(CommandDefinition definition, ParseResult parse, CancellationToken cancellationToken)
    {
        var destination = new Destination(parse);
        ResultOutput.Check(definition, destination.Format);
        Invocation call;
        CommandResult result;
        using (var progress = new ProgressLine(parse.InvocationConfiguration.Error))
        {
            call = new(parse, destination, progress.Meter, cancellationToken);
            result = definition.Run(call);
        }

        string text = ResultOutput.Render(result, destination.Format, call.ReadWarnings);
        cancellationToken.ThrowIfCancellationRequested();
        destination.Write(text, result.Warnings);
        if (result.Failure is { } failure)
        {
            throw new DisparityException(failure);
        }
    }
}
