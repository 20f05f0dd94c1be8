using Disparity.Data;
using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Interactive;

/// <summary>A call from a notebook, where tables, fits, formulas and families can come from variables.</summary>
internal sealed class MagicCall(MagicLine line, Variables variables, NotebookFiles files, CancellationToken cancellationToken)
    : CommandCall(new ProgressMeter(), cancellationToken)
{
    private string? _fitRead;

    /// <summary>What the output must not replace: the notebook's data, and the fit that this call reads or saves.</summary>
    public IEnumerable<string> Sources => files.Inputs.Concat(new[] { _fitRead, Text("save") }.OfType<string>());

    public override IEnumerable<string> FilesInUse => files.Inputs;

    public override string Formula => FormulaAt(Inputs.Formula)!;

    // The limit at which the runner gives up is not the command's, though a bootstrap's has the same name.
    public override string? Text(string name) =>
        name == Magic.TimeLimit.Name && line.Magic.Options.Contains(Magic.TimeLimit) ? null : line.TextOf(name);

    public override DataFile Load(CommandParameter argument)
    {
        files.NoteRead(Text(argument.Name)!);
        return base.Load(argument);
    }

    public override SavedFit LoadFit(string path) => base.LoadFit(_fitRead = path);

    public override DataFrame Table(CommandParameter argument) => Get<DataFrame>(argument);

    public override RegressionFit Fit() => Get<RegressionFit>(Inputs.Fit);

    public override SavedFit AnyFit() => Get<object>(Inputs.AnyFit) switch
    {
        RegressionFit live => new(live),
        var saved => (SavedFit)saved,
    };

    public override object Result()
    {
        object result = Get<object>(Inputs.Result);
        if (result is DataFrame table)
        {
            return new RawData(table, FormulaAt(PlotCommand.Kind), FitOptions().ForFrame());
        }

        return PlotCommand.DataOptions.FirstOrDefault(line.Has) is { } idle
            ? throw Refusal.Of(
                $"{idle.Flag} is for the chart of a table. A result keeps the rows that it was made from; give it to #!fit.")
            : result;
    }

    public override FitOptions FitOptions()
    {
        Family? family = Own("family", options => options.Family);
        DisparityMeasure? measure = Own("disparity", options => options.Disparity);
        FitOptions options = OptionCatalog.Fit.Apply(new FitOptions(), name =>
            (name == "family" && family is not null) || (name == "disparity" && measure is not null) ? null : Text(name));
        return options with { Family = family ?? options.Family, Disparity = measure ?? options.Disparity };
    }

    private string? FormulaAt(CommandParameter argument) =>
        line[argument] is { IsQuoted: false } word && variables.Find(word.Text) is string formula
            ? formula
            : Text(argument.Name);

    private T Get<T>(CommandParameter parameter) => (T)variables.Get(Text(parameter.Name)!, VariableKind.For(parameter)!);

    /// <summary>The user's own value for an option, if its text names a variable that holds one.</summary>
    private T? Own<T>(string name, Func<FitOptions, T> select)
        where T : class
    {
        if (Text(name) is not { } word || variables.Find(word) is not { } value)
        {
            return null;
        }

        TextOption<FitOptions> option = Inputs.FitOption(name);
        T builtIn;
        try
        {
            builtIn = select(option.Apply(new(), word));
        }
        catch (DisparityException)
        {
            return Get<T>(CommandParameter.From(option));
        }

        return value is not T || value == builtIn
            ? null
            : throw Refusal.Of($"'{word}' is both a built-in {name} and a variable; write @{word} for the variable.");
    }
}
