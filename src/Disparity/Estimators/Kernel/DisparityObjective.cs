namespace Disparity;

/// <summary>
/// The paper's n·Dₙ, or n·D̃ₙ: the weighted sum over a model's rows of the disparity between a tabulated density and the model.
/// </summary>
internal sealed class DisparityObjective : RowwiseObjective
{
    private readonly NodeTable table;
    private readonly NodeSum sum;
    private readonly double[] shifted;

    public DisparityObjective(Model model, double[]? weights, NodeTable table, DisparityMeasure disparity)
        : base(model, weights)
    {
        var most = table.Sets.Max(set => set.Masses.Length);
        (this.table, sum, shifted) = (table, new(model.Distribution, disparity, most), new double[most * model.Response.Columns]);
    }

    protected override double EvaluateRow(int row, in Site site, Span<double> gradient, Span<double> hessian) =>
        sum.Evaluate(site, table.Sets[row], Shift(table.Sets[row].Points.Span, row), gradient, hessian);

    private ReadOnlySpan<double> Shift(ReadOnlySpan<double> points, int row)
    {
        if (table.Shifts is not { } shifts)
        {
            return points;
        }

        if (shifts.Columns == 1)
        {
            Spans.Add(points, shifts[row, 0], shifted);
        }
        else
        {
            for (var i = 0; i < points.Length; i++)
            {
                shifted[i] = points[i] + shifts[row, i % shifts.Columns];
            }
        }

        return shifted.AsSpan(0, points.Length);
    }
}
