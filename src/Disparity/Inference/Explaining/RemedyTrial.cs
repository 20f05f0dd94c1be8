using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Fits again with a remedy applied to a copy of the table, and says what that changes.</summary>
internal sealed class RemedyTrial
{
    // Of more rows, a sample is fitted with and without the remedy, so that all the trials cost less than one fit.
    private const int MostRows = 50_000;
    private const int SampleRows = 20_000;

    // In standard errors. A smaller move is not worth naming.
    private const double LeastMove = 0.5;
    private const int TermsNamed = 3;

    private readonly RegressionFit fit;
    private readonly CancellationToken cancellationToken;
    private readonly int[] rows;
    private readonly Dictionary<string, DataFrameColumn> copies = [];
    private RegressionFit? sampleFit;

    public RemedyTrial(RegressionFit fit, CancellationToken cancellationToken)
    {
        this.fit = fit;
        this.cancellationToken = cancellationToken;
        var rng = new Rng(1);
        var stride = (double)fit.Observations / SampleRows;
        rows = fit.Observations <= MostRows
            ? [.. Enumerable.Range(0, fit.Observations)]
            : [.. Enumerable.Range(0, SampleRows).Select(k => (int)((k + rng.NextDouble()) * stride)).Distinct()];
    }

    /// <summary>The estimates once a cause is acted on, if there are any, and a sentence about them.</summary>
    public (CoefficientTable? Estimates, string Effect) Run(Cause cause)
    {
        var isSample = rows.Length < fit.Observations;
        var premise = cause.Remedy.Premise + (isSample ? $", in a sample of {Phrases.Rows(rows.Length)}," : ",");
        try
        {
            var before = isSample ? sampleFit ??= Fit(new("", ""), []) : fit;
            var after = cause.Remedy.IsOrdinaryFit
                ? before.Refit(Method.MaximumLikelihood, cancellationToken)
                : Fit(cause.Remedy, cause.Columns);
            if (!after.Converged)
            {
                return (null, $"{premise} the fit would not converge.");
            }

            var discounted = cause.Remedy.IsOrdinaryFit ? "" : $", and {Discounted(before, after)}";
            return (after.Coefficients, $"{premise} {Moves(before, after)}{discounted}.");
        }
        catch (DisparityException refusal)
        {
            return (null, $"{premise} the model could not be fitted. {refusal.Message}");
        }
    }

    private static string Discounted(RegressionFit before, RegressionFit after)
    {
        var now = FitSummary.Discounted(before).Count;
        var then = FitSummary.Discounted(after).Count;
        var rows = then == 0 ? "no row" : Phrases.Rows(then);
        return then == now
            ? $"{rows} would be discounted, as now"
            : $"{rows} would be discounted instead of {Phrases.Count(now)}";
    }

    private static string Moves(RegressionFit before, RegressionFit after)
    {
        var moves = EstimatePair.Of(before, after)
            .Where(pair => pair.Shift > LeastMove)
            .OrderByDescending(pair => pair.Shift)
            .Select(pair => $"{pair.Term} would be {pair.Estimates}")
            .ToList();
        return moves.Count == 0 ? "no estimate would move by half a standard error" : string.Join(", ", moves.Take(TermsNamed));
    }

    private RegressionFit Fit(Remedy remedy, IEnumerable<string> named)
    {
        var source = fit.Model.Frame.Source;
        var own = fit.Options;
        string?[] amounts = [own.Weights, own.Offset, own.Trials?.Column];
        var needed = source.Formula.Names.Concat(source.Formula.Dot ?? [])
            .Concat(new FitColumns(fit).Design).Concat(amounts).Concat(named);
        var names = source.Columns.Select(column => column.Name).Intersect(needed.OfType<string>());
        var table = new DataFrame(names.Select(name => Column(name, remedy)));
        if (remedy is { Cells: null, Rows.Length: > 0 })
        {
            table = table[Enumerable.Range(0, rows.Length).Where(place => Array.BinarySearch(remedy.Rows, rows[place]) < 0)];
        }

        var options = own with { Subset = null, Labels = null, Scale = remedy.Scale ?? own.Scale };
        return Fitting.Fit(ModelFrame.Build(table, remedy.Formula ?? fit.Formula, options), options, cancellationToken);
    }

    private DataFrameColumn Column(string name, Remedy remedy)
    {
        if (!copies.TryGetValue(name, out var column))
        {
            column = copies[name] = fit.Model.Frame.Source.AtRows(name, rows);
        }

        if (remedy.Cells?.GetValueOrDefault(name) is not { } cells)
        {
            return column;
        }

        var values = new FitColumns(fit).At(name, rows)!.Values;
        foreach (var (row, cell) in remedy.Rows.Zip(cells))
        {
            if (Array.BinarySearch(rows, row) is >= 0 and var place)
            {
                values[place] = cell;
            }
        }

        return Tables.Numbers(name, values);
    }
}
