namespace Disparity.Reporting;

/// <summary>A fit as one of several in a chart. Each method has its own color, and maximum likelihood is dashed.</summary>
internal sealed record MethodSeries(RegressionFit Fit, string Name, string Color, string Dash)
{
    /// <summary>Its place among the chart's fits, from 0.</summary>
    public int Place { get; init; }

    public bool IsFirst => Place == 0;

    /// <summary>The fits with the one whose outliers to mark first: the default's, or else the first robust method's.</summary>
    public static MethodSeries[] DefaultFirst(IEnumerable<RegressionFit> fits) =>
        Of(fits.OrderBy(fit => fit.Method != Method.Weighted).ThenBy(fit => fit.Method == Method.MaximumLikelihood));

    public static MethodSeries[] Of(IEnumerable<RegressionFit> fits)
    {
        int robust = 0;
        return [.. fits.Select((fit, place) =>
        {
            string dash = Palette.Dash(Palette.Style(fit.Method == Method.MaximumLikelihood ? null : robust++));
            string name = Wording.Capitalized(Wording.MethodOf(fit));
            return new MethodSeries(fit, name, Palette.Of(fit.Method), dash) { Place = place };
        })];
    }

    /// <summary>A fit, followed by those of the other methods that can be fitted.</summary>
    public static MethodSeries[] Beside(RegressionFit fit, params IEnumerable<Method> others) =>
        Of(others.Where(method => method != fit.Method).Select(method => TryRefit(fit, method)).OfType<RegressionFit>().Prepend(fit));

    /// <summary>The first fit's warnings, and then whatever else the others warn of, under their names.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<MethodSeries> series) =>
        Wording.Warnings([.. series.Select(each => (each.Name, each.Fit.Warnings))], nameFirst: false);

    private static RegressionFit? TryRefit(RegressionFit fit, Method method)
    {
        try
        {
            return fit.Refit(method);
        }
        catch (DisparityException)
        {
            // The user asked for one method; another that cannot cope only loses its line.
            return null;
        }
    }
}
