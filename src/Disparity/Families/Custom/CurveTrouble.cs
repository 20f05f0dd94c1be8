namespace Disparity;

/// <summary>
/// Tells whether a curve's descent ended at a minimum that the data determine, or ran off toward infinity.
/// </summary>
internal static class CurveTrouble
{
    private const string Remedy = "Choose starting values nearer the data, or drop a parameter.";

    // A parameter is redundant if others mimic its effect to this share. Its information would then keep under 4 digits.
    private const double Mimicry = 1e-6;

    // A descent has stalled if its next step promises this share of the sum of squares, and so many residual variances.
    // A minimum at a kink, as of a broken line, promises less.
    private const double StalledShare = 0.01;
    private const double StalledVariances = 4;

    /// <summary>What is wrong, with its remedy, or null. It overwrites the Jacobian.</summary>
    public static string? Of(ParametricFunction curve, Matrix jacobian, double[] residuals, double[] weights)
    {
        var roots = Array.ConvertAll(weights, Math.Sqrt);
        var weighted = new double[roots.Length];
        Spans.Multiply(residuals, roots, weighted);
        var total = Statistics.Norm(weighted);
        var promised = 0.0;
        for (var k = 0; k < jacobian.Columns; k++)
        {
            var column = jacobian.Column(k);
            Spans.Multiply(column, roots, column);
            var length = Statistics.Norm(column);
            foreach (var earlier in jacobian.AllColumns.Take(k))
            {
                Spans.MultiplyAdd(
                    earlier, -Spans.Dot(earlier, column), column, column);
            }

            var remainder = Statistics.Norm(column);
            if (!(remainder > Mimicry * length))
            {
                return $"The data cannot determine '{curve.Parameters.ElementAt(k).Label}': where the starting values lead, "
                    + "it has no effect on the curve, or the same as other parameters. " + Remedy;
            }

            Spans.Divide(column, remainder, column);
            promised += Math.Pow(Spans.Dot(column, weighted) / total, 2);
        }

        return promised > Math.Max(StalledShare, StalledVariances / (jacobian.Rows - jacobian.Columns + StalledVariances))
            ? "The curve finds no best fit from these starting values: its parameters run off, or reach the edge of their range. "
                + Remedy
            : null;
    }
}
