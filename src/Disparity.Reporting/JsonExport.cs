namespace Disparity.Reporting;

/// <summary>
/// Writes results as the JSON that <c>disparity fit --format json</c> prints: full precision, and null where a number is not
/// finite.
/// </summary>
public static class JsonExport
{
    /// <summary>Writes a fit as one object, with asymptotic intervals.</summary>
    public static string ToJson(this RegressionFit fit) => FitOutcome.Of(fit).ToJson();

    /// <summary>Writes a fit as one object, with the bootstrap's corrected estimates, standard errors and intervals.</summary>
    public static string ToJson(this BootstrapResult bootstrap) => FitOutcome.Of(bootstrap).ToJson();

    /// <summary>Writes the findings, the unexplained rows and the fit's warnings, as <c>disparity explain</c> does.</summary>
    public static string ToJson(this Explanation explanation) => ExplanationJson.Of(explanation, []);

    /// <summary>Writes an array with an object for each group, which holds its fit or its error.</summary>
    public static string ToJson(this IEnumerable<GroupFit> groups) => FitOutcome.Of(groups).ToJson();
}
