using System.Reflection;
using Disparity.Reporting;

namespace Disparity.Interactive;

/// <summary>Output that is not a report: its HTML, and the text for hosts that show none.</summary>
internal sealed record Markup(string Html, string Text)
{
    public static Markup Welcome
    {
        get
        {
            string version = typeof(Markup).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
            return WithChartScript(new Report().AddNote($"Disparity {version.Split('+')[0]} is loaded. Run #!disparity for its commands."));
        }
    }

    /// <summary>A report, and the script that makes every chart in the notebook interactive.</summary>
    public static Markup WithChartScript(Report report) => new(report.ToHtml() + PlotlyBundle.Html, report.ToText());
}
