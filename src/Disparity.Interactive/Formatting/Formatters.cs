using Disparity.Data;
using Disparity.Reporting;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive.Formatting;

namespace Disparity.Interactive;

/// <summary>Shows results as their reports, in HTML and plain text, and shares them with other kernels as JSON.</summary>
internal static class Formatters
{
    private const string Html = "text/html", Text = "text/plain", Summary = "text/plain+summary", Json = "application/json";

    public static void Register()
    {
        Register<Markup>(markup => markup.Html, markup => markup.Text);
        foreach ((Type type, Func<object, Report> report) in ResultTypes.All)
        {
            Formatter.Register(type, (value, writer) => writer.Write(report(value).Abridged().ToHtml()), Html);
            Formatter.Register(type, (value, writer) => writer.Write(report(value).Abridged().ToText()), Text);
            Formatter.Register(type, (value, writer) => writer.Write(SharedJson.Of(value, report)), Json);
            Formatter.Register(type, (value, writer) => writer.Write(Describe(value)), Summary);
            Formatter.SetPreferredMimeTypesFor(type, Html, Text);
        }
    }

    /// <summary>One quick line about a value. VS Code asks for it for every variable after every cell.</summary>
    public static string Describe(object value) => value switch
    {
        DataFrame data => $"{NumberText.Count(data.Rows.Count, "row")}, {NumberText.Count(data.Columns.Count, "column")}",
        RegressionFit fit => Wording.Describe(fit),
        BootstrapResult bootstrap => $"bootstrap of the {Describe(bootstrap.Fit)}",
        ConditionalDensity density => $"density of {density.Formula}",
        IEnumerable<GroupFit> => "fits by group",
        Dataset dataset => dataset.Name,
        Family or DisparityMeasure or string => value.ToString()!,
        _ => value.GetType().Name,
    };

    private static void Register<T>(Func<T, string> html, Func<T, string> text)
    {
        Formatter.Register(html, Html);
        Formatter.Register(text, Text);
        Formatter.SetPreferredMimeTypesFor(typeof(T), Html, Text);
    }
}
