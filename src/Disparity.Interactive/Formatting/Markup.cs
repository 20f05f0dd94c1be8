using System.Reflection;
using Disparity.Reporting;
using Microsoft.DotNet.Interactive;

namespace Disparity.Interactive;

/// <summary>Output that is not a report: its HTML, and the text for hosts that show none.</summary>
internal sealed record Markup(string Html, string Text)
{
    private const string VanishingKernel =
        "A bug of Polyglot Notebooks with SDK 10 can leave VS Code without its .NET Interactive kernel the next time it starts. "
        + "To prevent that, run #!fix-vscode once. It moves that extension's dotnet-tools.json into a folder named .config.";

    /// <summary>
    /// What loading the package shows. Once the kernel is gone nothing of ours can run, so the remedy comes now.
    /// </summary>
    public static Markup Welcome(Kernel root) =>
        Welcome(root.FindKernelByName("vscode") is null ? null : [.. VsCodeStorage.OfThisUser()]);

    /// <param name="vsCode">The folders of VS Code's kernel that were found; null in another host.</param>
    public static Markup Welcome(VsCodeStorage[]? vsCode)
    {
        string version =
            typeof(Markup).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        Report report =
            new Report().AddNote($"Disparity {version.Split('+')[0]} is loaded. Run #!disparity for its commands.");
        bool isAtRisk = vsCode is not null && (vsCode.Any(each => each.NeedsFix) || !vsCode.Any(each => each.IsSound));
        return WithChartScript(isAtRisk ? report.AddNote(VanishingKernel) : report);
    }

    /// <summary>A report, and the script that hands every chart in the notebook to plotly.js.</summary>
    public static Markup WithChartScript(Report report) => new(report.ToHtml() + PlotlyBundle.Html, report.ToText());
}
