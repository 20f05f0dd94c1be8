using System.CommandLine;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary><c>disparity fit</c>: one model, for all rows or for each group, with or without a bootstrap.</summary>
internal static class FitCommand
{
    public static Command Create() => Invocation.Complete(
        Invocation.ModelCommand("fit", "Fit a regression that outliers cannot mislead.")
            .With(OptionCatalog.Fit)
            .With("by", "COLUMN", "Fit each group of rows on its own.")
            .With("bootstrap", "B", "Take standard errors, intervals and a bias correction from this many bootstrap replicates.")
            .With(OptionCatalog.Bootstrap),
        Run);

    private static void Run(Invocation call)
    {
        var options = call.FitOptions();
        var resampling = OptionCatalog.Bootstrap.Apply(new(), call.Parse.Text);
        var replicates = Replicates(call.Parse);
        var by = call.Parse.Value("by")?.Column();
        var data = call.Data();
        var outcomes = by is null
            ? [FitOutcome.Of(Regression.Fit(data, call.Formula, options, call.CancellationToken))]
            : FitOutcome.Of(GroupFitting.Fit(data, call.Formula, by, options, resampling.Threads, call.CancellationToken));
        if (replicates > 0)
        {
            outcomes = Bootstrap(call, outcomes, replicates, resampling);
        }

        var shown = outcomes.Select(outcome => outcome with { DataWarnings = call.ReadWarnings }).ToList();
        call.Write(by is null ? Render(shown[0], call.Format) : Render(shown, call.Format), outcomes.SelectMany(Warnings));
        if (outcomes.All(outcome => outcome.Error is not null))
        {
            throw Refusal.Of($"No group could be fitted. In group {outcomes[0].Group}: {outcomes[0].Error}");
        }
    }

    private static int Replicates(ParseResult parse)
    {
        var replicates = parse.Value("bootstrap")?.Integer(0) ?? 0;
        if (replicates is 1 or > Bootstrapping.MaxReplicates)
        {
            throw Refusal.Of(
                $"--bootstrap must be between 2 and {Bootstrapping.MaxReplicates:N0} replicates, but it is {replicates}. 1000 is usual.");
        }

        var ownOptions = OptionCatalog.Bootstrap.Where(option => option.Name is not ("level" or "threads"));
        if (replicates == 0 && ownOptions.FirstOrDefault(option => parse.Text(option.Name) is not null) is { } idle)
        {
            throw Refusal.Of($"--{idle.Name} applies to a bootstrap. Add --bootstrap 1000, or leave it out.");
        }

        return replicates;
    }

    private static List<FitOutcome> Bootstrap(Invocation call, IReadOnlyList<FitOutcome> outcomes, int replicates, BootstrapOptions options)
    {
        var fits = Math.Max(1, outcomes.Count(outcome => outcome.Fit is not null));
        using var progress = new ProgressLine(call.Error, !Console.IsErrorRedirected, "Bootstrap", (long)fits * replicates);
        options = options with { Progress = progress, TimeLimit = options.TimeLimit / fits };
        return [.. outcomes.Select(outcome => outcome.Fit is { } fit ? Resample(outcome, fit) : outcome)];

        FitOutcome Resample(FitOutcome outcome, RegressionFit fit)
        {
            try
            {
                return outcome with { Bootstrap = fit.Bootstrap(replicates, options: options, cancellationToken: call.CancellationToken) };
            }
            catch (DisparityException refusal) when (outcome.Group is not null)
            {
                return new(outcome.Group, null, Error: refusal.Message);
            }
            finally
            {
                progress.Before += replicates;
            }
        }
    }

    private static IEnumerable<string> Warnings(FitOutcome outcome) =>
        (outcome.Error is { } error ? [error] : outcome.Warnings.Select(warning => warning.Message))
        .Select(message => outcome.Group is null ? message : $"Group {outcome.Group}: {message}");

    private static string Render(FitOutcome outcome, OutputFormat format) => format switch
    {
        OutputFormat.Json => outcome.ToJson(),
        OutputFormat.Csv => outcome.ToCsv(),
        OutputFormat.Html => outcome.ToFullReport().ToPage(),
        _ => outcome.ToReport().ToText(),
    };

    private static string Render(IReadOnlyList<FitOutcome> groups, OutputFormat format) => format switch
    {
        OutputFormat.Json => groups.ToJson(),
        OutputFormat.Csv => groups.ToCsv(),
        OutputFormat.Html => groups.ToFullReport().ToPage(),
        _ => groups.ToReport().ToText(),
    };
}
