using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>The predictions of one response, level or linear predictor. NaN is missing.</summary>
/// <param name="Name">Which one it is; null if there is no other.</param>
/// <param name="Estimate">The estimates.</param>
/// <param name="StdError">Their standard errors, without the variation of a new response.</param>
/// <param name="Lower">The lower ends of the intervals.</param>
/// <param name="Upper">The upper ends of the intervals.</param>
internal sealed record PredictedSeries(string? Name, double[] Estimate, double[] StdError, double[] Lower, double[] Upper)
{
    public static PredictedSeries Missing(string? name, int rows)
    {
        return new(name, Blank(), Blank(), Blank(), Blank());

        double[] Blank() => [.. Enumerable.Repeat(double.NaN, rows)];
    }

    public void Set(int row, double estimate, double stdError, double lower, double upper) =>
        (Estimate[row], StdError[row], Lower[row], Upper[row]) = (estimate, stdError, lower, upper);

    public DataFrameColumn[] Columns()
    {
        return [Column("estimate", Estimate), Column("stdError", StdError), Column("lower", Lower), Column("upper", Upper)];

        DataFrameColumn Column(string part, double[] values) => Tables.Numbers(Name is null ? part : $"{Name}:{part}", values);
    }
}
