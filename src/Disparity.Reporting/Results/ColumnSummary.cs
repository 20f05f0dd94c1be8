using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>One column's row of a <see cref="TableDescription"/>. What does not apply to its type is NaN or empty.</summary>
internal sealed record ColumnSummary(string Name, string Type, long Count, long Missing)
{
    private const int LevelsListed = 5;

    public int Distinct { get; init; }

    public double Mean { get; init; } = double.NaN;

    public double Sd { get; init; } = double.NaN;

    /// <summary>The least value, the three quartiles and the greatest. Dates count days since 1970.</summary>
    public double[] FiveNumbers { get; init; } = [double.NaN, double.NaN, double.NaN, double.NaN, double.NaN];

    public IReadOnlyList<(string Level, int Count)> Commonest { get; init; } = [];

    public bool IsDate => Type == "date";

    public bool IsNumber => Type is "number" or "integer";

    /// <summary>Summarizes a column as a formula would read it. One that no formula can use is still counted.</summary>
    public static ColumnSummary Of(DataFrameColumn column, List<string> warnings)
    {
        warnings.AddRange(ColumnOrigin.Of(column)?.Warnings ?? []);
        column = column is UnusableColumn doubtful ? doubtful.Settled() : column;
        Variable variable;
        try
        {
            variable = ColumnReader.Read(column);
        }
        catch (DisparityException refusal)
        {
            warnings.Add(refusal.Message);
            (double[] codes, IReadOnlyList<string> levels) =
                Levels.Encode((int)column.Length, row => ColumnReader.Text(column, row));
            variable = new(column.Name, codes, levels, IsDiscrete: true);
        }

        double[] present = Array.FindAll(variable.Values, value => !double.IsNaN(value));
        string type = variable.Reading.Kind switch
        {
            ColumnKind.Number => System.Type.GetTypeCode(column.DataType) is >= TypeCode.SByte and <= TypeCode.UInt64
                ? "integer"
                : "number",
            ColumnKind.Date => "date",
            ColumnKind.Boolean => "Boolean",
            _ => column is RowLabelColumn ? "label" : "text",
        };
        var summary = new ColumnSummary(column.Name, type, present.Length, column.Length - present.Length);
        return variable.Levels is null ? summary.WithNumbers(present, warnings) : summary.WithLevels(present, variable.Levels);
    }

    private ColumnSummary WithLevels(double[] codes, IReadOnlyList<string> levels)
    {
        (string Level, int Count)[] counts = [.. codes.CountBy(code => (int)code)
            .OrderByDescending(level => level.Value).ThenBy(level => level.Key)
            .Select(level => (levels[level.Key], level.Value))];
        return this with { Distinct = counts.Length, Commonest = [.. counts.Take(LevelsListed)] };
    }

    private ColumnSummary WithNumbers(double[] present, List<string> warnings)
    {
        double[] values = Array.FindAll(present, double.IsFinite);
        if (values.Length < present.Length)
        {
            string infinite = NumberText.Count(present.Length - values.Length, "infinite value");
            warnings.Add($"The summaries of '{Name}' leave out {infinite}. A fit drops such rows.");
        }

        if (values.Length == 0)
        {
            return this;
        }

        Array.Sort(values);
        int distinct = 1 + Enumerable.Range(1, values.Length - 1).Count(i => values[i] != values[i - 1]);
        (double least, double greatest) = (values[0], values[^1]);
        double mean = MathNet.Numerics.Statistics.ArrayStatistics.Mean(values);
        double sd = values.Length > 1 ? Statistics.StandardDeviation(values) : double.NaN;
        (double lower, double median, double upper) = Quartiles.InPlace(values);
        return this with { Distinct = distinct, Mean = mean, Sd = sd, FiveNumbers = [least, lower, median, upper, greatest] };
    }
}
