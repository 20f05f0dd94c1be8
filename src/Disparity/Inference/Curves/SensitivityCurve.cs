using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>The estimates as one row's response is moved and the model is fitted afresh.</summary>
/// <param name="Responses">The values given to the response; for a binomial, counts of successes.</param>
/// <param name="Terms">The coefficients, those of the log scale last.</param>
/// <param name="Estimates">For each coefficient, its estimate at each value; NaN where the method failed.</param>
/// <param name="Observed">The response that the row really has.</param>
internal sealed record SensitivityCurve(double[] Responses, IReadOnlyList<string> Terms, double[][] Estimates, double Observed)
{
    private const double StandardDeviations = 10;

    public static SensitivityCurve Of(
        RegressionFit fit, int rowNumber, double? from, double? to, int points, CancellationToken cancellationToken)
    {
        fit = fit.WithListedLevels("A sensitivity curve");
        var model = fit.Model;
        var row = Enumerable.Range(0, model.Rows).FirstOrDefault(row => model.Frame.RowNumber(row) == rowNumber, -1);
        if (row < 0)
        {
            throw Refusal.Of($"Row {rowNumber} is not among the rows that were fitted. Rows are numbered from 1, as in the diagnostics.");
        }

        var responses = ResponsesFor(fit, row, from, to, points);
        var estimates = Array.ConvertAll([.. fit.Maps], _ => new double[responses.Length]);
        Workers.Run(responses.Length, null, point =>
        {
            var theta = Refit(fit, row, responses[point], cancellationToken);
            for (var k = 0; k < estimates.Length; k++)
            {
                estimates[k][point] = theta is null ? double.NaN : fit.Maps[k].Estimate(theta);
            }
        }, null, cancellationToken);
        return new(responses, fit.TermNames, estimates, model.Response[row, 0]);
    }

    public DataFrame ToDataFrame() => Tables.Of([Tables.Numbers("response", Responses), .. Terms.Zip(Estimates, Tables.Numbers)]);

    private static double[] ResponsesFor(RegressionFit fit, int row, double? from, double? to, int points)
    {
        if (fit.Model.Distribution is not UnivariateDistribution distribution)
        {
            throw Refusal.Of(
                $"A sensitivity curve moves one number, which the response of the {fit.Family} family is not. Use the diagnostics instead.");
        }

        var site = fit.Model.Evaluate(fit.Solution.Theta)[row];
        var (mean, observed, isCount) = (distribution.Mean(site), fit.Model.Response[row, 0], !distribution.IsContinuous[0]);
        var reach = fit.IsExact
            ? Math.Max(1, Math.Abs(mean))
            : StandardDeviations * Math.Max(Math.Sqrt(distribution.Variance(site)), isCount ? 1 : 0);
        var support = distribution.Support;
        var least = isCount ? support.Least : Math.BitIncrement(support.Least);
        var most = isCount ? support.Most(site) : Math.BitDecrement(support.Most(site));

        // A measurement's range ends a hundredth of the way from a bound to its mean.
        var lowest = !isCount && support.IsBoundedBelow ? least + (mean - least) / 100 : least;
        var highest = !isCount && support.IsBoundedAbove ? most - (most - mean) / 100 : most;

        // The default range takes in the observed value, unless that would squeeze the part where the estimates move.
        var shown = Math.Clamp(observed, mean - 3 * reach, mean + 3 * reach);
        var low = from ?? Math.Max(Math.Min(mean - reach, shown), lowest);
        var high = to ?? Math.Min(Math.Max(mean + reach, shown), highest);
        var grid = Grid.Between(low, high, points);
        return low < least || high > most
            ? throw Refusal.Of($"A {fit.Family} response cannot be {(low < least ? low : high)}. Keep 'from' and 'to' within its range.")
            : isCount ? [.. grid.Select(value => Math.Round(value)).Distinct()] : grid;
    }

    private static double[]? Refit(RegressionFit fit, int row, double response, CancellationToken cancellationToken)
    {
        var moved = (double[])fit.Model.Response.Column(0).Clone();
        moved[row] = response;
        try
        {
            var model = fit.Model with { Response = Matrix.FromColumn(moved) };
            var solution = model.Levels is null
                ? Estimator.For(fit.Method).Fit(model, fit.Options, cancellationToken)
                : Fitting.Fit(model.WithSpread(null), fit.Options, [], cancellationToken).Solution;
            return solution.Converged ? solution.Theta : null;
        }
        catch (DisparityException)
        {
            return null;
        }
    }
}
