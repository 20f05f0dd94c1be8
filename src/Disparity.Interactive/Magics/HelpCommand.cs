using Disparity.Reporting;

namespace Disparity.Interactive;

/// <summary><c>#!disparity</c>. The command line has <c>--help</c> instead.</summary>
internal sealed class HelpCommand()
    : CommandDefinition("disparity", "Lists the commands, or explains one of them with examples.", variable: null)
{
    public override IReadOnlyList<CommandParameter> Arguments =>
    [
        new("COMMAND", "", "The command to explain.")
        {
            Values = [.. Magic.All.Select(magic => (magic.Name, magic.Definition.Summary))],
            IsOptional = true,
        },
    ];

    public override IEnumerable<CommandParameter> Options => [];

    public override IReadOnlyList<string> Examples => ["#!disparity", "#!disparity fit"];

    public static Report Describe(Magic magic) => new Report(Usage(magic))
        .AddParagraph(magic.Definition.Summary)
        .AddHeading("Examples")
        .AddParagraph(string.Join('\n', magic.Definition.Examples))
        .AddHeading("Arguments and options")
        .AddReport(magic.Arguments.Concat(magic.Options).Aggregate(new Report(), (report, parameter) => report.AddFacts(
            magic.Options.Contains(parameter)
                ? ($"{parameter.Flag} {parameter.Placeholder}".Trim(), parameter.Help + Hint(parameter, "It can also name"))
                : (parameter.Name, parameter.Help + Hint(parameter, "It names")))));

    public override CommandResult Run(CommandCall call)
    {
        if (call.Text(Arguments[0].Name)?.TrimStart('#', '!') is not { } name)
        {
            return new(_ => Overview());
        }

        string[] names = [.. Magic.All.Select(magic => magic.Name)];
        Magic wanted = Magic.All.FirstOrDefault(magic => magic.Name == name)
            ?? throw Refusal.Of($"There is no command '{name}'. {Spelling.Suggest(name, names, "commands")}");
        return new(_ => Describe(wanted));
    }

    private static string Hint(CommandParameter parameter, string start) =>
        parameter == Inputs.Formula ? " It can also name a variable that holds one."
        : VariableKind.For(parameter) is { } kind ? $" {start} a variable that holds {kind.Noun}."
        : "";

    private static string Usage(Magic magic) => string.Join(
        ' ',
        magic.Arguments.Select(argument => argument.IsOptional ? $"[{argument.Name}]" : argument.Name)
            .Prepend("#!" + magic.Name));

    private static Report Overview() => new Report("Disparity's magic commands")
        .AddTable(new ReportTable()
            .AddText("Command", Magic.All.Select(Usage))
            .AddText("What it does", Magic.All.Select(magic => magic.Definition.Summary))
            .AddText("Variable", Magic.All.Select(magic => magic.Definition.Variable ?? "")))
        .AddNote("Each leaves its result in a C# variable, which --name renames. "
            + "For options, run #!disparity fit or #!fit --help.")
        .AddHeading("Try these")
        .AddParagraph(string.Join('\n', All.Select(command => command.Examples[0]).Where(NeedsOnlyTheFirstFit)));

    private static bool NeedsOnlyTheFirstFit(string example) => example.Split(' ') is [_, "phosphorus" or "soil" or "fit", ..];
}
