using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>
/// Finds summaries at the foot of a table by their arithmetic, since a label proves little: Max is also a name and SD
/// a state, and a sum may have no label at all.
/// </summary>
internal sealed class SummaryRows(IReadOnlyList<DataFrameColumn> columns, IReadOnlyList<long> lastLines)
{
    /// <summary>The most rows that a block of summaries may have.</summary>
    public const int Longest = 15;

    private const int FewestSummarized = 3;
    private const int MostDecimals = 12;
    private const double RelativeError = 1e-9;

    private static readonly Statistic Sum = values => values.Sum();
    private static readonly Statistic Mean = values => values.Mean();
    private static readonly Statistic Deviation = values => values.StandardDeviation();

    // Labels are compared as their letters, in lower case.
    private static readonly ILookup<string, Statistic> Labels = new (string Labels, Statistic Of)[]
    {
        ("total totals grandtotal overall all sum summe gesamt totale totaal somme suma", Sum),
        ("mean means average averages avg ave overall all mittelwert durchschnitt moyenne media promedio", Mean),
        ("median mediane mediana", values => values.Median()),
        ("sd stdev stddev std stdevs standarddeviation stddeviation standardabweichung stabw écarttype", Deviation),
        ("sd stdev stddev std stdevp standarddeviation", values => values.PopulationStandardDeviation()),
        ("var variance varianz", values => values.Variance()),
        ("se sem stderr stderror standarderror", values => values.StandardDeviation() / Math.Sqrt(values.Count())),
        ("cv rsd", values => values.StandardDeviation() / values.Mean()),
        ("cv rsd", values => 100 * values.StandardDeviation() / values.Mean()),
        ("min minimum lowest", values => values.Minimum()),
        ("max maximum highest", values => values.Maximum()),
        ("range", values => values.Maximum() - values.Minimum()),
        ("n count anzahl", values => values.Count()),
    }.SelectMany(kind => kind.Labels.Split(' '), (kind, label) => (label, kind.Of)).ToLookup(pair => pair.label, pair => pair.Of);

    private readonly int rows = (int)columns[0].Length;

    private delegate double Statistic(IEnumerable<double> values);

    /// <summary>The line on which the summaries start, or null if there are none.</summary>
    public long? FirstLine()
    {
        // A block may start with one row that has no label, or below an empty line.
        var labeled = rows;
        var earliest = Math.Max(FewestSummarized, rows - lastLines.Count + 1);
        while (labeled > earliest && Labels.Contains(Label(labeled - 1) ?? ""))
        {
            labeled--;
        }

        for (var start = earliest; start < rows; start++)
        {
            if ((start >= labeled - 1 || FollowsGap(start)) && IsBlock(start))
            {
                return Line(start);
            }
        }

        return null;
    }

    /// <summary>Whether a number is a statistic, as far as its decimals show.</summary>
    private static bool IsRounded(double shown, double exact)
    {
        var decimals = 0;
        while (decimals < MostDecimals && Math.Round(shown, decimals) != shown)
        {
            decimals++;
        }

        return Math.Abs(shown - exact) <= double.Exp10(-decimals) / 2 + RelativeError * Math.Abs(exact);
    }

    private static bool IsExactly(double shown, double exact) => Math.Abs(shown - exact) <= RelativeError * Math.Abs(exact);

    private long Line(int row) => lastLines[^(rows - row)];

    /// <summary>Whether an empty line stands above the row, in a table that is not double-spaced.</summary>
    private bool FollowsGap(int row) => Line(row) > Line(row - 1) + 1 && lastLines[1] == lastLines[0] + 1;

    /// <summary>The letters of the row's first word or words; null if it has none.</summary>
    private string? Label(int row) => columns.OfType<StringDataFrameColumn>()
        .Select(column => (column[row] ?? "").ToLowerInvariant().TakeWhile(c => c != '(').Where(char.IsLetterOrDigit))
        .Select(letters => string.Concat(letters))
        .FirstOrDefault(letters => letters.Any(char.IsLetter));

    private bool IsBlock(int start)
    {
        // Among rows that are borne out, a label is enough: the formula may span other rows, or be out of date.
        var block = Enumerable.Range(start, rows - start).ToList();
        var borneOut = block.FindAll(row => Summarizes(row, start));
        return borneOut.Count > 0 && (borneOut[0] == start || Spellings.IsSummary(Label(start)))
            && block.Except(borneOut).All(row => Labels.Contains(Label(row) ?? ""))
            && !IsLevel(start);
    }

    /// <summary>Whether a row's telling label also stands above it, as that of a rating would.</summary>
    private bool IsLevel(int row) =>
        Label(row) is { } label && Labels.Contains(label) && Enumerable.Range(0, row).Any(above => Label(above) == label);

    private bool Summarizes(int row, int start)
    {
        var label = Label(row);
        var cells = columns.Select(column => (Column: column, Shown: Number(column, row), Above: Above(column, start)))
            .Where(cell => double.IsFinite(cell.Shown))
            .ToList();
        if (cells.Count == 0)
        {
            return false;
        }

        if (label is not null && Labels.Contains(label))
        {
            return Labels[label].Any(statistic => cells.TrueForAll(cell => IsRounded(cell.Shown, statistic(cell.Above))));
        }

        // With no telling label, one sum could be chance: 1, 2, 3, 6. So could a mean, the center of a design.
        var isSetApart = FollowsGap(start) || columns.Any(column => column[row] is null && column.NullCount <= rows - start);
        var isSum = cells.TrueForAll(cell => IsExactly(cell.Shown, QuickSum(cell.Column, start))
            && cell.Above.Count(value => value != 0) >= FewestSummarized && cell.Shown != 0);
        return (isSum && (isSetApart || cells.Count > 1))
            || (FollowsGap(start) && new[] { Mean, Deviation }.Any(statistic =>
                cells.TrueForAll(cell => cell.Shown != 0 && IsExactly(cell.Shown, statistic(cell.Above)))));
    }

    private static double Number(DataFrameColumn column, int row) =>
        (column as PrimitiveDataFrameColumn<double>)?[row] ?? double.NaN;

    /// <summary>Every file is checked for a sum, so it is taken over the column's memory, where a gap holds 0.</summary>
    private static double QuickSum(DataFrameColumn column, int start) =>
        Spans.Sum(((PrimitiveDataFrameColumn<double>)column).GetReadOnlyDataBuffers().First().Span[..start]);

    private static IEnumerable<double> Above(DataFrameColumn column, int start) =>
        Enumerable.Range(0, start).Select(row => Number(column, row)).Where(double.IsFinite);
}
