using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>What a command gave. Each form is made only if a host asks for it.</summary>
/// <param name="Report">The result for people.</param>
internal sealed record CommandResult(Func<ReportView, Report> Report)
{
    /// <summary>What a notebook keeps in a variable, if anything.</summary>
    public object? Value { get; private init; }

    /// <summary>The declared type of that variable.</summary>
    public Type? Type { get; private init; }

    /// <summary>The rows of JSON and CSV; null for a result that is only a picture.</summary>
    public Func<DataFrame>? Table { get; init; }

    /// <summary>Further tables for JSON, under their names.</summary>
    public IReadOnlyList<(string Name, Func<DataFrame> Table)> MoreTables { get; init; } = [];

    /// <summary>For JSON, how maximum likelihood would conclude otherwise; it gives null if it would not.</summary>
    public Func<string?>? Disagreement { get; init; }

    /// <summary>The JSON, where it is more than the table and the warnings.</summary>
    public Func<string>? Json { get; init; }

    /// <summary>The CSV, where it is more than the table.</summary>
    public Func<string>? Csv { get; init; }

    /// <summary>The warnings for JSON and standard error. The report holds its own.</summary>
    public IEnumerable<string> Warnings { get; init; } = [];

    /// <summary>Why the command line exits with an error, although there is a result to show.</summary>
    public string? Failure { get; init; }

    public static CommandResult Of<T>(T value, Func<ReportView, Report> report)
        where T : notnull => new(report) { Value = value, Type = typeof(T) };

    /// <summary>A table that was computed from a fit, and so shares its warnings.</summary>
    public static CommandResult Of(DataFrame table, RegressionFit fit, Func<ReportView, Report> report) =>
        Of(table, new SavedFit(fit), report);

    /// <summary>Likewise for a fit that may be a saved one.</summary>
    public static CommandResult Of(DataFrame table, SavedFit fit, Func<ReportView, Report> report) =>
        Of(table, view => report(view).AddWarnings(fit.Warnings).Inherit(fit.Warnings)) with
        {
            Table = () => table,
            Warnings = fit.Warnings.Select(warning => warning.Message),
        };
}
