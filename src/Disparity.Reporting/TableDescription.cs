using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>
/// Each column's type and missing count, with its quartiles, mean and standard deviation, or its commonest levels.
/// </summary>
public sealed class TableDescription
{
    private static readonly string[] FiveNames = ["min", "q1", "median", "q3", "max"];
    private static readonly string[] FiveHeaders = ["Min", "25%", "Median", "75%", "Max"];

    private readonly ColumnSummary[] _columns;
    private readonly long _rows;

    internal TableDescription(DataFrame data)
    {
        var warnings = new List<string>();
        _rows = data.Rows.Count;
        _columns = [.. data.Columns.Select(column => ColumnSummary.Of(column, warnings))];
        Warnings = [.. warnings.Distinct()];
    }

    /// <summary>Doubts about how columns were read, and values that the summaries leave out.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// A row for each column: <c>column</c>, <c>type</c>, <c>count</c>, <c>missing</c> and <c>distinct</c>; for numbers
    /// <c>mean</c>, <c>sd</c>, <c>min</c>, <c>q1</c>, <c>median</c>, <c>q3</c> and <c>max</c>; for dates <c>earliest</c>,
    /// <c>medianDate</c> and <c>latest</c>; and for levels <c>commonest</c>.
    /// </summary>
    public DataFrame ToDataFrame()
    {
        return Tables.Of(
        [
            Tables.Texts("column", _columns.Select(column => column.Name)),
            Tables.Texts("type", _columns.Select(column => column.Type)),
            new Int64DataFrameColumn("count", _columns.Select(column => column.Count)),
            new Int64DataFrameColumn("missing", _columns.Select(column => column.Missing)),
            new Int32DataFrameColumn("distinct", _columns.Select(column => column.Distinct)),
            Numbers("mean", column => column.Mean),
            Numbers("sd", column => column.Sd),
            .. FiveNames.Select((name, k) => Numbers(name, column => column.FiveNumbers[k])),
            Dates("earliest", 0),
            Dates("medianDate", 2),
            Dates("latest", 4),
            new StringDataFrameColumn("commonest", _columns.Select(column => Commonest(column, int.MaxValue))),
        ]);

        DataFrameColumn Numbers(string name, Func<ColumnSummary, double> value) =>
            Tables.Numbers(name, _columns.Select(column => column.IsDate ? double.NaN : value(column)));

        DataFrameColumn Dates(string name, int k) =>
            new StringDataFrameColumn(name, _columns.Select(column => column.IsDate ? Date(column, k) : null));
    }

    /// <summary>Shows the numbers, the dates and the levels, each in a table of their own.</summary>
    public Report ToReport()
    {
        var report = new Report();
        Add("Numbers", column => column.IsNumber, (table, columns) =>
        {
            // The values of one row share a unit, and so their decimals.
            string?[][] cells = [.. columns.Select(column => NumberText.Measurements(column.FiveNumbers))];
            AddFive(table, k => cells.Select(row => row[k]), isNumeric: true);
            table.Add(new("Mean",
                [.. columns.Select(column => NumberText.Measurements([Rounded(column.Mean, column.Sd)])[0])], true));
            table.Add(new("SD", [.. columns.Select(column => NumberText.Short(column.Sd))], true));
        });
        Add("Dates", column => column.IsDate, (table, columns) =>
            AddFive(table, k => columns.Select(column => Date(column, k)), isNumeric: false));
        Add("Levels", column => !column.IsNumber && !column.IsDate, (table, columns) =>
            table.AddText("Commonest", columns.Select(column => Commonest(column, longest: 24))));
        return report.AddNote($"{NumberText.Count(_rows, "row")}, {NumberText.Count(_columns.Length, "column")}")
            .AddWarnings(Warnings);

        void Add(string caption, Predicate<ColumnSummary> belongs, Action<ReportTable, ColumnSummary[]> addSummaries)
        {
            if (Array.FindAll(_columns, belongs) is { Length: > 0 } columns)
            {
                ReportTable table = new ReportTable(caption)
                    .AddText("Column", columns.Select(column => column.Name))
                    .AddText("Type", columns.Select(column => column.Type))
                    .AddNumbers("Missing", columns.Select(column => (double)column.Missing), decimals: 0)
                    .AddNumbers("Distinct", columns.Select(column => (double)column.Distinct), decimals: 0);
                addSummaries(table, columns);
                report.AddTable(table);
            }
        }
    }

    /// <summary>Returns the report as plain text.</summary>
    public override string ToString() => ToReport().ToText();

    private static void AddFive(ReportTable table, Func<int, IEnumerable<string?>> cells, bool isNumeric)
    {
        foreach (var (k, header) in FiveHeaders.Index())
        {
            table.Add(new(header, [.. cells(k)], isNumeric));
        }
    }

    /// <summary>A mean to the decimals of its standard deviation's fourth digit, however large its offset.</summary>
    private static double Rounded(double mean, double sd) =>
        3 - Math.Floor(Math.Log10(sd)) is var decimals and <= 6 ? Math.Round(mean, Math.Max((int)decimals, 0)) : mean;

    // A quartile between two days is given as the earlier, unless the column tells the time.
    private static string? Date(ColumnSummary column, int k)
    {
        double[] days = column.FiveNumbers;
        bool isWholeDays = double.IsInteger(days[0]) && double.IsInteger(days[^1]);
        return double.IsNaN(days[k]) ? null : DateText.OfDays(isWholeDays ? Math.Floor(days[k]) : days[k]);
    }

    private static string? Commonest(ColumnSummary column, int longest) => column.Commonest.Count == 0
        ? null
        : string.Join(", ", column.Commonest.Select(
            each => $"{ChartText.Shorten(each.Level, longest)} ({NumberText.Count(each.Count)})"));
}
