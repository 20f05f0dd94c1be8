using Disparity.Reporting;

namespace Disparity.Interactive;

/// <summary>What a magic command shows, and what it leaves in a variable of which declared type.</summary>
internal sealed record MagicResult(Report Report, object? Value = null, Type? Type = null)
{
    /// <summary>Whether the output also carries the script that makes charts interactive.</summary>
    public bool HasChartScript { get; init; }

    public static MagicResult Of<T>(T value, Report? report = null)
        where T : notnull => new(report ?? ResultTypes.ReportOf(value), value, typeof(T));
}
