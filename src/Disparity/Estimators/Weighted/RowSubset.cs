namespace Disparity;

/// <summary>Some rows of a model, or all of them at no cost.</summary>
/// <param name="rows">The rows; null for all.</param>
/// <param name="total">The number of the model's rows.</param>
internal sealed class RowSubset(int[]? rows, int total)
{
    public bool IsAll => rows is null;

    public bool IsEmpty => Count == 0;

    public int Count => rows?.Length ?? total;

    /// <summary>Where one of these rows stands in the model.</summary>
    public int this[int row] => rows?[row] ?? row;

    public Model Of(Model model) => rows is null ? model : model.Select(rows);

    /// <summary>The values of these rows, among a filler for the others.</summary>
    public double[] Scatter(double[] values, double filler)
    {
        if (rows is null)
        {
            return values;
        }

        var all = LongArrays.Filled(total, filler);
        for (var i = 0; i < rows.Length; i++)
        {
            all[rows[i]] = values[i];
        }

        return all;
    }
}
