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
        "html");

    public static CommandParameter Output { get; } = new("output", "FILE", "Write the result to this file, whole or not at all.");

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
            ? parameter.Description + " A CSV, text or Excel file, the name of a built-in data set, or - for standard input."
            : parameter.Help,
        Arity = parameter.IsOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
    };

    private static void Run(CommandDefinition definition, ParseResult parse, CancellationToken cancellationToken)
    {
        var destination = new Destination(parse);
        if (definition.IsPicture && destination.Format != OutputFormat.Html)
        {
            throw Refusal.Of($"A chart is an HTML page. Add --output chart.html, or --format html.");
        }

        Invocation call;
        CommandResult result;
        using (var progress = new ProgressLine(parse.InvocationConfiguration.Error))
        {
            call = new(parse, destination, progress.Meter, cancellationToken);
            result = definition.Run(call);
        }

        string text = Render(result, destination.Format, call.ReadWarnings);
        cancellationToken.ThrowIfCancellationRequested();
        destination.Write(text, result.Warnings);
        if (result.Failure is { } failure)
        {
            throw new DisparityException(failure);
        }
    }

    private static string Render(CommandResult result, OutputFormat format, IReadOnlyList<FitWarning> readWarnings)
    {
        var doubts = readWarnings.Select(warning => warning.Message);
        return format switch
        {
            OutputFormat.Json => result.Json?.Invoke() ?? TableOutput.Json(result, doubts.Concat(result.Warnings)),
            OutputFormat.Csv => result.Csv?.Invoke() ?? result.Table!().ToCsv(),
            OutputFormat.Html => result.Report(ReportView.Page).AddWarnings(doubts).ToPage(),
            _ => result.Report(ReportView.Text).AddWarnings(doubts).ToText(),
        };
    }
}
