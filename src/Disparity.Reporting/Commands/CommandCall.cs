using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>One use of a command: what was typed, and the host's way to get at the <see cref="Inputs"/>.</summary>
internal abstract class CommandCall(ProgressMeter progress, CancellationToken cancellationToken)
{
    public ProgressMeter Progress => progress;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>The doubts of the reader about the files that were read for this call.</summary>
    public virtual IReadOnlyList<FitWarning> ReadWarnings => [];

    /// <summary>The files that this call reads or writes, which nothing else may replace.</summary>
    public virtual IEnumerable<string> FilesInUse => [];

    public virtual ResultUse Use => ResultUse.Anything;

    public virtual string Formula => Text(Inputs.Formula.Name)!;

    /// <summary>The text that was given for an argument or option, or null.</summary>
    public abstract string? Text(string name);

    /// <summary>A parameter's text, to be read as a number or a choice; null if it was not given.</summary>
    public OptionText? Read(CommandParameter parameter) => Text(parameter.Name) is { } text
        ? new(parameter.Name, text, [.. parameter.Values.Select(value => value.Word)])
        : null;

    public virtual FitOptions FitOptions() => OptionCatalog.Fit.Apply(new(), Text);

    /// <summary>Reads the file or built-in data set that an argument names.</summary>
    public virtual DataFile Load(CommandParameter argument) =>
        DataFile.LoadFileOrDataset(Text(argument.Name)!, ReadCatalog.Options.Apply(new(), Text), CancellationToken);

    /// <summary>The value of <see cref="Inputs.Data"/> or <see cref="Inputs.NewData"/>.</summary>
    public abstract DataFrame Table(CommandParameter argument);

    /// <summary>The value of <see cref="Inputs.Fit"/>.</summary>
    public abstract RegressionFit Fit();

    /// <summary>The value of <see cref="Inputs.AnyFit"/>.</summary>
    public abstract SavedFit AnyFit();

    /// <summary><see cref="AnyFit"/>, with the choice of <see cref="Inputs.UnseenLevels"/>.</summary>
    public SavedFit FitForNewRows()
    {
        var unseenLevels = (UnseenLevels?)Read(Inputs.UnseenLevels)?.Index() ?? UnseenLevels.Refuse;
        return AnyFit().WithUnseenLevels(unseenLevels);
    }

    public virtual SavedFit LoadFit(string path) => SavedFit.Load(path);

    /// <summary>The value of <see cref="Inputs.Result"/>.</summary>
    public virtual object Result() => Fit();
}
