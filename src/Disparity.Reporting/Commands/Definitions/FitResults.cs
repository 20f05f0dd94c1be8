namespace Disparity.Reporting;

/// <summary>Fits and bootstraps as results of commands. They have JSON and CSV of their own.</summary>
internal static class FitResults
{
    public static CommandResult Of<T>(T value, FitOutcome outcome, CommandCall call)
        where T : notnull
    {
        FitOutcome shown = outcome with { DataWarnings = call.ReadWarnings };
        return CommandResult.Of(value, view => view == ReportView.Page ? shown.ToFullReport() : shown.ToReport()) with
        {
            Json = shown.ToJson,
            Csv = shown.ToCsv,
            Warnings = Warnings(outcome),
        };
    }

    public static CommandResult Of(IReadOnlyList<GroupFit> groups, IReadOnlyList<FitOutcome> outcomes, CommandCall call)
    {
        IReadOnlyList<FitOutcome> shown = [.. outcomes.Select(outcome => outcome with { DataWarnings = call.ReadWarnings })];
        return CommandResult.Of(groups, view => view == ReportView.Page ? shown.ToFullReport() : shown.ToReport()) with
        {
            Json = shown.ToJson,
            Csv = shown.ToCsv,
            Warnings = outcomes.SelectMany(outcome => Warnings(outcome).Select(text => $"Group {outcome.Group}: {text}")),
            Failure = outcomes.All(outcome => outcome.Error is not null)
                ? $"No group could be fitted. In group {outcomes[0].Group}: {outcomes[0].Error}"
                : null,
        };
    }

    private static IEnumerable<string> Warnings(FitOutcome outcome) =>
        outcome.Error is { } error ? [error] : outcome.Warnings.Select(warning => warning.Message);
}
