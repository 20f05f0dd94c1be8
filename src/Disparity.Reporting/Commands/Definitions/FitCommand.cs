using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed class FitCommand() : CommandDefinition("fit", "Fits a regression, robustly unless told otherwise.", "fit")
{
    private static readonly CommandParameter By = new("by", "COLUMN", "Fit each group of rows on its own.");

    private static readonly CommandParameter Save =
        new("save", "FILE", "Also write the fit to this file, for predict and screen. It names every level of a factor.");

    private static readonly CommandParameter SaveSlopes =
        new("save-slopes", "FILE", "Also write the slopes to this file, without the absorbed levels. It cannot predict.");

    private static readonly CommandParameter Replicates =
        new("bootstrap", "B", "Take standard errors, intervals and a bias correction from this many bootstrap replicates.");

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Data, Inputs.Formula];

    public override IEnumerable<CommandParameter> Options =>
    [
        .. Inputs.FitOptionsExcept(),
        By,
        Save,
        SaveSlopes,
        .. OptionCatalog.Bootstrap.Select(CommandParameter.From).Prepend(Replicates)
            .Select(option => option with { IsCommandLineOnly = true }),
    ];

    public override IReadOnlyList<string> Examples =>
    [
        "#!fit soil \"plant ~ inorg + organic\"",
        "#!fit soil \"plant ~ inorg + organic\" --save soil.fit.json",
        "#!fit soil \"plant ~ inorg + organic\" --method centered --disparity hellinger --name paper",
        "#!fit carrots \"success ~ logdose + block\" --family binomial --trials total --name damage",
    ];

    public override CommandResult Run(CommandCall call)
    {
        FitOptions options = call.FitOptions();
        BootstrapOptions resampling = OptionCatalog.Bootstrap.Apply(new(), call.Text);
        int replicates = ReadReplicates(call);
        string? by = call.Read(By)?.Column();
        DataFrame data = call.Table(Inputs.Data);
        string? savePath = ReadSavePath(call, Save, by, call.FilesInUse);
        string? slopesPath = ReadSavePath(call, SaveSlopes, by, call.FilesInUse.Append(savePath).OfType<string>());
        if (by is null)
        {
            RegressionFit fit = Regression.Fit(data, call.Formula, options, call.CancellationToken);
            if (slopesPath is not null)
            {
                fit.SaveSlopes(slopesPath);
            }

            if (savePath is not null)
            {
                fit.Save(savePath);
            }

            CommandResult result = FitResults.Of(fit, Resample(call, [FitOutcome.Of(fit)], replicates, resampling)[0], call);
            return savePath is not null && LevelDisclosure.Of(fit.Model) is { } disclosure
                ? result with
                {
                    Report = view => result.Report(view).AddWarning(disclosure),
                    Warnings = result.Warnings.Append(disclosure),
                }
                : result;
        }

        if (replicates == 0 && call.Use != ResultUse.Anything)
        {
            return FitResults.Of([], FitCondensed(call, data, by, options, resampling.Threads), call);
        }

        GroupFit[] groups = GroupFitting.Fit(data, call.Formula, by, options, resampling.Threads, call.CancellationToken);
        return FitResults.Of(groups, Resample(call, FitOutcome.Of(groups), replicates, resampling), call);
    }

    /// <summary>Fits the groups in the memory of a few, for a host that wants only their text or their data.</summary>
    private static FitOutcome[] FitCondensed(CommandCall call, DataFrame data, string by, FitOptions options, int? threads)
    {
        var recycler = new MemoryRecycler();
        return GroupFitting.Fit(data, call.Formula, by, options, threads, Condense, recycler, call.CancellationToken);

        FitOutcome Condense(GroupFit group) => FitOutcome.Of(group).Condensed(call.Use, call.ReadWarnings);
    }

    private static string? ReadSavePath(CommandCall call, CommandParameter option, string? by, IEnumerable<string> taken)
    {
        if (call.Text(option.Name) is not { } path)
        {
            return null;
        }

        return by is null
            ? AtomicFile.CheckTarget(path, taken)
            : throw Refusal.Of($"A file holds one fit, but --by makes several. Save each group's fit with --subset.");
    }

    private static int ReadReplicates(CommandCall call)
    {
        const int Most = Bootstrapping.MaxReplicates;
        int replicates = call.Read(Replicates)?.Integer(0) ?? 0;
        if (replicates is 1 or > Most)
        {
            throw Refusal.Of($"--bootstrap must be between 2 and {Most:N0} replicates, but it is {replicates}. 1000 is usual.");
        }

        var ownOptions = OptionCatalog.Bootstrap.Where(option => option.Name is not ("level" or "threads"));
        if (replicates == 0 && ownOptions.FirstOrDefault(option => call.Text(option.Name) is not null) is { } idle)
        {
            throw Refusal.Of($"--{idle.Name} applies to a bootstrap. Add --bootstrap 1000, or leave it out.");
        }

        return replicates;
    }

    private static IReadOnlyList<FitOutcome> Resample(
        CommandCall call, IReadOnlyList<FitOutcome> outcomes, int replicates, BootstrapOptions options)
    {
        if (replicates == 0)
        {
            return outcomes;
        }

        int fits = Math.Max(1, outcomes.Count(outcome => outcome.Fit is not null));
        call.Progress.Expect((long)fits * replicates, "replicates", options.TimeLimit);
        options = options with { Progress = call.Progress, TimeLimit = options.TimeLimit / fits };
        return [.. outcomes.Select(outcome => outcome.Fit is { } fit ? WithBootstrap(outcome, fit) : outcome)];

        FitOutcome WithBootstrap(FitOutcome outcome, RegressionFit fit)
        {
            try
            {
                return outcome with { Bootstrap = fit.Bootstrap(replicates, null, options, call.CancellationToken) };
            }
            catch (DisparityException refusal) when (outcome.Group is not null)
            {
                return new(outcome.Group, null, Error: refusal.Message);
            }
            finally
            {
                call.Progress.FinishPart(replicates);
            }
        }
    }
}
