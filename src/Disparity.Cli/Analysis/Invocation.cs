using System.CommandLine;
using Disparity.Data;
using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Cli;

/// <summary>A call from the command line, where tables come from files and a fit is made on the spot.</summary>
internal sealed class Invocation(
    ParseResult parse, Destination destination, ProgressMeter progress, CancellationToken cancellationToken)
    : CommandCall(progress, cancellationToken)
{
    private readonly List<FitWarning> readWarnings = [];

    public override IReadOnlyList<FitWarning> ReadWarnings => readWarnings;

    public override IEnumerable<string> FilesInUse => destination.Files;

    public override ResultUse Use => destination.Format switch
    {
        OutputFormat.Html or OutputFormat.Svg => ResultUse.Anything,
        OutputFormat.Text => ResultUse.Text,
        _ => ResultUse.Data,
    };

    private string? SavedPath => parse.Text(SavedFitFlag.Parameter.Name);

    // With a saved fit, the only argument is the new data.
    public override string? Text(string name) =>
        parse.Text(name == Inputs.NewData.Name && SavedPath is not null ? Inputs.Data.Name : name);

    public override DataFrame Table(CommandParameter argument) => Load(argument).Data;

    public override RegressionFit Fit()
    {
        FitOptions options = FitOptions();
        return Regression.Fit(Table(Inputs.Data), Formula, options, CancellationToken);
    }

    /// <summary>The fit; or the table as it is, if the chart is of the data or the formula has no response to fit.</summary>
    public override object Result()
    {
        bool isRaw = Text(PlotCommand.Kind.Name) is { } kind
            ? kind == "data"
            : Formula.Trim() is ['~', ..] || !Formula.Contains('~');
        if (!isRaw)
        {
            return Fit();
        }

        // A curve's parameters are needed to tell them from its columns.
        string[] heeded = [.. PlotCommand.DataOptions.Select(option => option.Name), "start"];
        return Inputs.FitOptionsExcept(heeded).FirstOrDefault(option => Text(option.Name) is not null) is { } idle
            ? throw Refusal.Of($"The data chart fits nothing, so it has no use for {idle.Flag}. Leave it out.")
            : new RawData(Table(Inputs.Data), Formula, FitOptions().ForFrame());
    }

    public override SavedFit AnyFit() => SavedPath is { } path ? LoadFit(path) : new(Fit());

    public override SavedFit LoadFit(string path)
    {
        destination.Protect(path);
        return base.LoadFit(path);
    }

    public override DataFile Load(CommandParameter argument)
    {
        string name = Text(argument.Name)!;
        ReadOptions options = ReadCatalog.Options.Apply(new(), Text);
        if (argument == Inputs.NewData && SavedPath is null)
        {
            // How values are spelled carries over to a second file, but not where its table stands or what columns it has.
            options = options with { Sheet = null, HeaderLine = null, Rows = null, TextColumns = [] };
        }

        destination.Protect(name);
        DataFile file = name == Destination.StandardStream
            ? DataFile.Load(Console.OpenStandardInput(), "standard input", options, CancellationToken)
            : DataFile.LoadFileOrDataset(name, options, CancellationToken);
        foreach (string warning in file.Warnings)
        {
            // At once, since it may explain a refusal that follows.
            destination.Warn(warning);
            readWarnings.Add(new(WarningKind.DataFile, warning));
        }

        return file;
    }
}
