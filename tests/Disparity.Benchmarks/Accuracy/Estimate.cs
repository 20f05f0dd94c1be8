using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>One method's coefficients on one data set, with their standard errors and 95% intervals.</summary>
internal sealed record Estimate(double[] Values, double[] Errors, double[] HalfWidths)
{
    /// <summary>The default fit, or that of the options, of each data set; null where it is refused.</summary>
    public static Estimate[] OfEach(IEnumerable<DataFrame> sets, string formula, FitOptions options) =>
        [.. sets.AsParallel().AsOrdered().Select(set => Attempt(() => Regression.Fit(set, formula, options)))];

    public bool Covers(int term, double truth) => Math.Abs(Values[term] - truth) <= HalfWidths[term];

    private static Estimate Attempt(Func<RegressionFit> fitting)
    {
        try
        {
            var fit = fitting();
            Coefficient[] terms = [.. fit.Coefficients, .. fit.Options.Scale is null ? [] : fit.LogScale.ToArray()];
            return new(
                Array.ConvertAll(terms, term => term.Estimate),
                Array.ConvertAll(terms, term => term.StdError),
                Array.ConvertAll(terms, term => term.Upper - term.Estimate));
        }
        catch (DisparityException refusal)
        {
            Console.Error.WriteLine($"Refused: {refusal.Message}");
            return null;
        }
    }
}
