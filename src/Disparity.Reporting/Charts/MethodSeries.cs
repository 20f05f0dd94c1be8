namespace Disparity.Reporting;

/// <summary>A fit as one of several in a chart. Maximum likelihood is always dashed and orange.</summary>
internal sealed record MethodSeries(RegressionFit Fit, string Name, string Color, string Dash)
{
    public static MethodSeries[] Of(IEnumerable<RegressionFit> fits)
    {
        int robust = 0;
        return [.. fits.Select(fit =>
        {
            int style = Palette.Style(fit.Method == Method.MaximumLikelihood ? null : robust++);
            return new MethodSeries(fit, Wording.Capitalized(Wording.MethodOf(fit)), Palette.Series(style), Palette.Dash(style));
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
