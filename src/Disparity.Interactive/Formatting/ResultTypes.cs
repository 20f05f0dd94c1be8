using System.Reflection;
using Disparity.Data;
using Disparity.Reporting;
using Plotly.NET;

namespace Disparity.Interactive;

/// <summary>
/// The types that have a formatter. A public type of Disparity's gets one by being in <see cref="Reports.ByType"/>, by having a
/// <c>ToReport()</c> method, or by overriding <c>ToString()</c>, in that order.
/// </summary>
internal static class ResultTypes
{
    /// <summary>Every public type of the libraries.</summary>
    public static IReadOnlyList<Type> Public { get; } =
    [
        .. new[] { "Disparity", "Disparity.Data", "Disparity.Reporting", "Disparity.Studies" }
            .SelectMany(name => Assembly.Load(name).ExportedTypes),
    ];

    public static IReadOnlyDictionary<Type, Func<object, Report>> All { get; } = Find();

    private static Dictionary<Type, Func<object, Report>> Find()
    {
        var all = new Dictionary<Type, Func<object, Report>>(Reports.ByType);
        all.TryAdd(typeof(GenericChart), chart => new Report().AddChart((GenericChart)chart));
        all.TryAdd(typeof(IEnumerable<GenericChart>), charts => ((IEnumerable<GenericChart>)charts).Aggregate(new Report(), (r, c) => r.AddChart(c)));
        all.TryAdd(typeof(IEnumerable<Dataset>), sets => DataCommand.Describe((IEnumerable<Dataset>)sets));
        foreach (Type type in Public.Where(type => !type.IsEnum))
        {
            if (!all.Keys.Any(type.IsAssignableTo) && ByConvention(type) is { } report)
            {
                all.Add(type, report);
            }
        }

        return all;
    }

    private static Func<object, Report>? ByConvention(Type type) =>
        type.GetMethod("ToReport", BindingFlags.Public | BindingFlags.Instance, []) is { } toReport
            ? value => (Report)toReport.Invoke(value, BindingFlags.DoNotWrapExceptions, null, null, null)!
        : type.GetMethod(nameof(ToString), [])?.DeclaringType == type ? value => new Report().AddParagraph(value.ToString()!)
        : null;
}
