using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Studies;

/// <summary>What a <see cref="Study"/> found.</summary>
public sealed class StudyResult
{
    internal StudyResult(Study study, int requested, int seed, IReadOnlyList<MethodOutcome[]> finished)
    {
        (Study, Requested, Seed, Completed) = (study, requested, seed, finished.Count);
        var byMethod = study.Methods.Select((method, m) => (method.Name, Outcomes: finished.Select(outcomes => outcomes[m]).ToList()))
            .ToList();
        Estimates = [.. byMethod.SelectMany(method => Summarize(method.Name, method.Outcomes))];
        Failures = byMethod.ToDictionary(method => method.Name, method => method.Outcomes.Count(outcome => outcome.Error is not null))
            .AsReadOnly();
        Warnings =
        [
            .. Replication.WarnIfShort(Completed, requested),
            .. study.Truth.Keys.Except(Terms).Select(term => $"Truth names '{term}', but the terms are {string.Join(", ", Terms)}."),
            .. Tally([.. byMethod.SelectMany(method => method.Outcomes.Select(outcome => (method.Name, outcome)))]),
        ];
    }

    /// <summary>The design that was run.</summary>
    public Study Study { get; }

    /// <summary>The number of data sets that was asked for.</summary>
    public int Requested { get; }

    /// <summary>The number of data sets behind the results.</summary>
    public int Completed { get; }

    /// <summary>The seed.</summary>
    public int Seed { get; }

    /// <summary>The summary of each method's estimates of each term.</summary>
    public IReadOnlyList<StudyEstimate> Estimates { get; }

    /// <summary>For each method by name, the number of data sets that it refused or did not converge on.</summary>
    public IReadOnlyDictionary<string, int> Failures { get; }

    /// <summary>The reasons to doubt these results, with a count and an example of each kind of failure and warning among the fits.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal IEnumerable<string> Terms => Estimates.Select(estimate => estimate.Term).Distinct();

    /// <summary>The summary of one method's estimates of one term.</summary>
    /// <exception cref="DisparityException">The method gave no estimates of that term.</exception>
    public StudyEstimate this[string method, string term] => Find(method, term) ?? throw new DisparityException(
        $"There are no estimates of '{term}' by '{method}'. The methods are {string.Join(", ", Failures.Keys)}; "
        + $"the terms are {string.Join(", ", Terms)}.");

    /// <summary>The summaries as a table, with those after the bootstrap in rows of their own.</summary>
    public DataFrame ToDataFrame()
    {
        StudyEstimate[] rows = [.. Estimates, .. Estimates.Select(estimate => estimate.Corrected).OfType<StudyEstimate>()];
        return new(
            new StringDataFrameColumn("method", rows.Select(row => row.Method)),
            new StringDataFrameColumn("term", rows.Select(row => row.Term)),
            new BooleanDataFrameColumn("corrected", rows.Select((_, index) => index >= Estimates.Count)),
            Frames.Numbers("count", rows.Select(row => (double)row.Count)),
            Frames.Numbers("truth", rows.Select(row => row.Truth)),
            Frames.Numbers("mean", rows.Select(row => row.Mean)),
            Frames.Numbers("meanError", rows.Select(row => row.MeanError)),
            Frames.Numbers("stdDev", rows.Select(row => row.StdDev)),
            Frames.Numbers("stdDevError", rows.Select(row => row.StdDevError)),
            Frames.Numbers("rmse", rows.Select(row => row.Rmse)),
            Frames.Numbers("rmseError", rows.Select(row => row.RmseError)),
            Frames.Numbers("coverage", rows.Select(row => row.Coverage)),
            Frames.Numbers("coverageError", rows.Select(row => row.CoverageError)));
    }

    /// <summary>Shows the summaries with their Monte Carlo errors, a chart of the estimates' spread, and the warnings.</summary>
    public Report ToReport() => StudyReport.Create(this);

    /// <summary>Returns the report as text.</summary>
    public override string ToString() => ToReport().ToText();

    internal StudyEstimate? Find(string method, string term) => Estimates.FirstOrDefault(e => e.Method == method && e.Term == term);

    private IEnumerable<StudyEstimate> Summarize(string method, List<MethodOutcome> outcomes)
    {
        var isBootstrapped = outcomes.Exists(outcome => outcome.Corrected.Count > 0);
        foreach (var term in outcomes.SelectMany(outcome => outcome.Estimates).Select(estimate => estimate.Term).Distinct())
        {
            var truth = Study.Truth.GetValueOrDefault(term, double.NaN);
            var corrected = isBootstrapped
                ? new StudyEstimate(method, term, truth, outcomes.Select(outcome => Pick(outcome.Corrected, term)), null)
                : null;
            yield return new(method, term, truth, outcomes.Select(outcome => Pick(outcome.Estimates, term)), corrected);
        }

        static TermOutcome? Pick(IEnumerable<TermOutcome> terms, string term) =>
            terms.Where(t => t.Term == term).Cast<TermOutcome?>().FirstOrDefault();
    }

    private IEnumerable<string> Tally(List<(string Method, MethodOutcome Outcome)> fits)
    {
        // A study measures the smoothing bias, so a warning that there is one would add nothing.
        var kinds = fits.SelectMany(fit => fit.Outcome.Warnings).Select(warning => warning.Kind).Except([WarningKind.SmoothingBias]);
        return
        [
            .. Count("Some fits failed and are left out", outcome => outcome.Error),
            .. Count("Some bootstraps failed and are left out", outcome => outcome.BootstrapError),
            .. kinds.SelectMany(
                kind => Count("Some fits gave a warning and are kept", o => o.Warnings.FirstOrDefault(w => w.Kind == kind)?.Message)),
        ];

        IEnumerable<string> Count(string what, Func<MethodOutcome, string?> message)
        {
            var found = fits.FindAll(fit => message(fit.Outcome) is not null);
            var counts = found.CountBy(fit => fit.Method).GroupBy(method => method.Value, method => method.Key).Select(methods =>
                $"{NumberText.Count(methods.Key)} of {NumberText.Count(Completed)} by "
                + string.Join(", ", methods.Select(name => $"'{name}'")));
            return found.Count == 0 ? [] : [$"{what} ({string.Join("; ", counts)}). The first: {message(found[0].Outcome)}"];
        }
    }
}
