using MathNet.Numerics.Distributions;

namespace Disparity;

/// <summary>
/// Weighs a repair on some unusual rows. For each it compares two accounts of the cells: that they are a sound row's
/// with the slip made, and that some are stray for no reason. Many factors bring one far value near the fit, so one
/// cell counts for little. Several rows, or two cells at once, count for much.
/// </summary>
internal sealed class RepairTrial
{
    // The chance that a row with one stray cell has a second.
    private const double SecondStray = 0.02;

    // The share of the rows near a shift or a factor that may be faults of another kind.
    private const double OtherFaults = 0.1;

    // The most of such values that end in zeros, since a smaller unit may bring further digits; and the most that the
    // zeros may count for, since people also mistype round numbers.
    private const double MostEndingInZeros = 0.7;
    private const double MostForZeros = 10;

    // The density of a typical normal score. It stands in for that of a response which is not a plain number.
    private const double TypicalDensity = 0.25;

    // In normal scores. Rows that a repair truly explains crowd the core, and faults that land near by luck do not.
    private const double Core = 2.5;
    private const double Flanks = 6;
    private const double LeastCoreShare = 2.0 / 3;

    // The shares of the unusual rows that the slip may account for. The evidence is averaged over them.
    private static readonly double[] Shares = [0.95, 0.6, 0.25, 0.08, 0.02];

    private readonly Repair repair;
    private readonly SoundValues? response;
    private readonly int total;
    private readonly List<Row> tried = [];
    private double? strayZeros;

    /// <param name="repair">The repair.</param>
    /// <param name="rows">The unusual rows.</param>
    /// <param name="search">What reads and judges them.</param>
    /// <param name="triesAll">Whether to try even the rows that it takes outside a column's range.</param>
    public RepairTrial(Repair repair, int[] rows, RepairSearch search, bool triesAll = false)
    {
        this.repair = repair;
        response = search.Response;
        total = rows.Length;
        double[][] all = [.. repair.Columns.Select(column => search.Cells(column.Name, rows))];
        var repaired = repair.Apply(all);
        double Plausibility(int i) =>
            repair.Columns.Aggregate(1.0, (product, column) => product * column.Density(repaired[column.Name][i]));
        int[] chosen = [.. Enumerable.Range(0, rows.Length).Where(i => triesAll || Plausibility(i) > 0)];
        if (chosen.Length == 0)
        {
            return;
        }

        rows = Array.ConvertAll(chosen, i => rows[i]);
        var before = Array.ConvertAll(all, values => Gather.Rows(values, chosen));
        var after = repair.Apply(before);
        var (scores, widths) = search.ScoresAndWidths(rows, after);
        var responses = response is null ? null : search.Cells(response.Name, rows);
        for (var i = 0; i < rows.Length; i++)
        {
            var row = new Row(rows[i], scores[i], widths[i], Plausibility(chosen[i]) > 0)
            {
                Response = responses?[i] ?? double.PositiveInfinity,
                Repaired = response is null ? double.NaN : after.GetValueOrDefault(response.Name)?[i] ?? double.NaN,
            };
            var cells = repair.Columns.Select((column, k) => (column, before[k][i], after[column.Name][i]));
            tried.Add(row with { Ratio = row.IsPlausible ? Ratio(row, cells, search.ScoreOf(rows[i])) : 0 });
        }
    }

    /// <summary>The rows that fit once repaired.</summary>
    public int[] Mended => [.. tried.Where(row => row.IsPlausible && RowJudge.Fits(row.Score)).Select(row => row.Index)];

    /// <summary>Whether the repaired rows crowd about the fit, rather than merely passing through it.</summary>
    public bool IsSharp =>
        tried.Count(row => Math.Abs(row.Score) < Core) >= LeastCoreShare * tried.Count(row => Math.Abs(row.Score) < Flanks);

    /// <summary>The log of the likelihood ratio of the slip to stray faults.</summary>
    public double LogRatio()
    {
        var logs = Array.ConvertAll(Shares, share =>
            (total - tried.Count) * Math.Log(1 - share) + tried.Sum(row => Math.Log(1 - share + share * row.Ratio)));
        var most = logs.Max();
        return most + Math.Log(logs.Average(log => Math.Exp(log - most)));
    }

    /// <summary>For a factor on the response, the log of its likelihood ratio to one shift for all the rows near it.</summary>
    public double LogRatioToShift()
    {
        var near = tried.FindAll(row => Math.Abs(row.Score) < Flanks && row.Width > 0);
        if (near.Count == 0)
        {
            return 0;
        }

        double[] residuals = [.. near.Select(row => row.Response - row.Repaired + row.Score * row.Width)];
        var shift = Statistics.Median(residuals);
        var spread = Math.Max(Statistics.Mad(residuals, shift), near.Min(row => row.Width));

        // Under either account a few of the rows may be other faults.
        return near.Zip(residuals).Sum(each =>
        {
            var (row, residual) = each;
            var stray = OtherFaults * SoundValues.StrayDensity(row.Response, Math.Max(Math.Abs(residual), row.Width));
            var scaled = Normal.PDF(0, 1, row.Score) * Math.Abs(repair.Factor) / row.Width;
            return Math.Log((scaled + stray) / (Normal.PDF(shift, spread, residual) + stray));
        });
    }

    private double Ratio(Row row, IEnumerable<(SoundValues Column, double Before, double After)> cells, double scoreBefore)
    {
        var slip = Normal.PDF(0, 1, row.Score) / row.Width * Math.Abs(repair.Factor) * DigitsRatio(cells.First().After);
        var allSound = 1.0;
        var anyWay = 1.0;
        foreach (var (column, before, after) in cells.Where(cell => cell.Column != response))
        {
            slip *= column.Density(after);
            allSound *= column.Density(before);
            anyWay *= column.Density(before) + SecondStray * column.StrayDensity(before);
        }

        // Only a response two spreads out could have been unusual, so its law starts there.
        var distance = double.IsNaN(row.Repaired) ? Math.Abs(scoreBefore) * row.Width : Math.Abs(row.Response - row.Repaired);
        var strayResponse = SoundValues.StrayDensity(row.Response, Math.Max(distance - 2 * row.Width, row.Width));

        // Either the response is stray, or another cell is and the response may be anything.
        var anyResponse = (response?.Density(row.Response) ?? TypicalDensity) + SecondStray * strayResponse;
        var ratio = slip / (allSound * strayResponse + (anyWay - allSound) / SecondStray * anyResponse);
        return double.IsFinite(ratio) && ratio > 0 ? ratio : 0;
    }

    /// <summary>A value whose point was moved to the right ends in zeros, which a stray one seldom does.</summary>
    private double DigitsRatio(double repaired)
    {
        if (!repair.DropsZeros || repair.Columns[0].IsRoundedAlike(repaired) is not { } endsInZeros)
        {
            return 1;
        }

        // Large values are often rounded more coarsely than small ones.
        var ofStrays = strayZeros ??= Math.Max(repair.Factor, repair.Columns[0].ShareRoundedAfter(repair.Factor));
        var ofSlips = Math.Min(MostEndingInZeros, MostForZeros * ofStrays);
        return endsInZeros ? ofSlips / ofStrays : 1 - ofSlips;
    }

    /// <param name="Index">The row among the fit's.</param>
    /// <param name="Score">Its normal score once repaired.</param>
    /// <param name="Width">The change in its response that adds 1 to that score.</param>
    /// <param name="IsPlausible">Whether its repaired cells are within their columns' ranges.</param>
    private readonly record struct Row(int Index, double Score, double Width, bool IsPlausible)
    {
        public double Response { get; init; }

        /// <summary>The repaired response; NaN if the repair leaves it alone.</summary>
        public double Repaired { get; init; }

        public double Ratio { get; init; }
    }
}
