using Disparity.Reporting;

namespace Disparity.Interactive;

internal sealed class HelpMagic() : Magic("disparity", "Lists the commands, or explains one of them with examples.", variable: null)
{
    public override IReadOnlyList<Parameter> Arguments =>
        [new("COMMAND", "", "The command to explain.") { Values = [.. All.Select(magic => (magic.Name, magic.Summary))], IsOptional = true }];

    public override IReadOnlyList<string> Examples => ["#!disparity", "#!disparity fit"];

    protected override IEnumerable<Parameter> OwnOptions => [];

    public static Report Describe(Magic magic)
    {
        var report = new Report(Usage(magic)).AddParagraph(magic.Summary).AddHeading("Examples").AddParagraph(string.Join('\n', magic.Examples));
        report.AddHeading("Arguments and options");
        foreach (Parameter parameter in magic.Arguments.Concat(magic.Options))
        {
            string name = magic.Options.Contains(parameter) ? $"{parameter.Flag} {parameter.Placeholder}".Trim() : parameter.Name;
            string values = parameter.Values.Count == 0 ? "" : $" Values: {string.Join(", ", parameter.Values.Select(value => value.Word))}.";
            report.AddFacts((name, parameter.Description + values));
        }

        return report;
    }

    public override MagicResult Run(MagicCall call)
    {
        if (call.Line[Arguments[0]]?.Text.TrimStart('#', '!') is not { } name)
        {
            return new(Overview());
        }

        return new(Describe(All.FirstOrDefault(magic => magic.Name == name)
            ?? throw Refusal.Of($"There is no command '{name}'. {Spelling.Suggest(name, [.. All.Select(magic => magic.Name)], "commands")}")));
    }

    private static string Usage(Magic magic) =>
        string.Join(' ', magic.Arguments.Select(argument => argument.IsOptional ? $"[{argument.Name}]" : argument.Name).Prepend("#!" + magic.Name));

    private static Report Overview() => new Report("Disparity's magic commands")
        .AddTable(new ReportTable()
            .AddText("Command", All.Select(Usage))
            .AddText("What it does", All.Select(magic => magic.Summary))
            .AddText("Variable", All.Select(magic => magic.DefaultVariable ?? "")))
        .AddNote("Each leaves its result in a C# variable, which --name renames. For options, run #!disparity fit or #!fit --help.")
        .AddHeading("Try these")
        .AddParagraph(string.Join('\n', All.Where(magic => magic.DefaultVariable is not null).Select(magic => magic.Examples[0])));
}
