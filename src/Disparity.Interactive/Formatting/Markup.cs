using System.Reflection;
using Disparity.Reporting;
using Microsoft.DotNet.Interactive;

namespace Disparity.Interactive;

/// <summary>Output that is not a report: its HTML, and the text for hosts that show none.</summary>
internal sealed record Markup(string Html, string Text)
{
    private const string VanishingKernel =
        "If VS Code has no .NET Interactive kernel the next time it starts, that is a bug of Polyglot Notebooks with SDK 10. "
        + "In VS Code's folder User/globalStorage/ms-dotnettools.dotnet-interactive-vscode, move dotnet-tools.json into a "
        + "new folder named .config, and reload the window.";

    /// <summary>
    /// What loading the package shows. Once the kernel is gone nothing of ours can run, so the remedy comes now.
    /// </summary>
    public static Markup Welcome(Kernel root)
    {
        string version =
            typeof(Markup).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        Report report =
            new Report().AddNote($"Disparity {version.Split('+')[0]} is loaded. Run #!disparity for its commands.");
        bool isVsCode = root.FindKernelByName("vscode") is not null;
        return WithChartScript(isVsCode ? report.AddNote(VanishingKernel) : report);
    }

    /// <summary>A report, and the script that hands every chart in the notebook to plotly.js.</summary>
    public static Markup WithChartScript(Report report) => new(report.ToHtml() + PlotlyBundle.Html, report.ToText());
}
