namespace Disparity.Reporting;

/// <summary>A column along an axis: numbers and dates stand at their values, and levels at 0, 1, 2 and so on.</summary>
internal sealed class DataAxis
{
    public const int MostLevels = 30;

    private readonly bool _mayBeUndefined;

    public DataAxis(Variable column)
    {
        Name = column.Name;
        _mayBeUndefined = Name.Contains('(') || column.Values.Any(double.IsInfinity);
        if (column.Levels is not null || (column.IsDiscrete && !column.IsDate))
        {
            Levels = RowGroups.Of(column, MostLevels);
            Values = Array.ConvertAll(Levels.Codes, code => code < 0 ? double.NaN : code);
            Window = new(-0.5, Levels.Names.Count - 0.5);
            return;
        }

        IsDate = column.IsDate;
        Values = Array.ConvertAll(column.Values, value => double.IsFinite(value) ? value : double.NaN);
        Window = AxisWindow.Bulk(Values);
    }

    public string Name { get; }

    /// <summary>Each row's place; NaN if it has none.</summary>
    public double[] Values { get; }

    /// <summary>Null for numbers and dates.</summary>
    public RowGroups? Levels { get; }

    public bool IsDate { get; }

    public AxisWindow Window { get; }

    /// <summary>Writes the levels or dates along the axis, and says under the chart how many rows have no value.</summary>
    public void Label(Panel panel, bool vertical = false)
    {
        if (Levels is not null)
        {
            panel.Categories(Levels.Names, vertical);
            if (vertical)
            {
                // A response grows upward, from FALSE to TRUE.
                panel.Y("range", new[] { Window.Low, Window.High });
            }
        }
        else if (IsDate)
        {
            panel.Dates(Window, vertical);
        }

        if (Values.Count(double.IsNaN) is > 0 and var missing)
        {
            string lack = _mayBeUndefined ? "missing or not finite" : "missing";
            panel.Figure.Caption(
                $"{Name} is {lack} in {NumberText.Count(missing)} of {NumberText.Count(Values.Length, "row")}.");
        }
    }

    /// <summary>The rows that have a place on this axis and on another.</summary>
    public int[] RowsWith(DataAxis other) =>
        [.. Enumerable.Range(0, Values.Length).Where(row => !double.IsNaN(Values[row]) && !double.IsNaN(other.Values[row]))];
}
