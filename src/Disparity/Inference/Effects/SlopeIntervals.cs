namespace Disparity;

/// <summary>
/// Finds, at each row, a short interval of a covariate over which every column of the design is straight. A difference
/// across it is a derivative, and never the jump of a term such as <c>I(year >= 2015)</c> or <c>floor(x)</c>.
/// </summary>
internal sealed class SlopeIntervals(Model model, Variable covariate)
{
    // The step in spreads of the covariate. Truncation and rounding of a central difference then both cost about nine digits.
    private const double Step = 1e-4;

    // A column is straight if it leaves its chord by at most this share of its rise. A smooth one leaves it by about Step.
    private const double Bend = 1e-3;

    // At a turning point there is no rise, so this share of the column's spread is allowed too: ten times Step squared.
    private const double Flat = 1e-7;

    // Where the chord is checked. Off the middle, so that sign(x) at 0 does not pass.
    private const double Probe = 0.382;

    // In steps from the row's value: around it; on the side that the row belongs to; and beside a value that stands alone.
    private static readonly (double From, double To)[] Candidates =
        [(-1, 1), (0, 1e-2), (-1e-2, 0), (0, 1e-4), (-1e-4, 0), (1e-4, 2e-4), (-2e-4, -1e-4)];

    private readonly double spread = SpreadOf(covariate.Values);
    private readonly bool isPositive = Spans.Min(covariate.Values) > 0;
    private readonly double[] spreads = [.. ColumnsOf(model.Frame.Mean, model.Frame.Scale, model.Frame.Zeros).Select(SpreadOf)];

    /// <summary>The ends of each row's interval; NaN where there is none, as for sqrt(x) at 0.</summary>
    public (double[] Below, double[] Above) Find(Population population)
    {
        var values = population.ValuesOf(covariate);
        var below = LongArrays.Filled(values.Length, double.NaN);
        var above = LongArrays.Filled(values.Length, double.NaN);
        foreach (var (from, to) in Candidates)
        {
            int[] rows = [.. Enumerable.Range(0, values.Length)
                .Where(row => double.IsNaN(below[row]) && Moved(values[row], from) < Moved(values[row], to))];
            if (rows.Length == 0)
            {
                continue;
            }

            var low = Array.ConvertAll(rows, row => Moved(values[row], from));
            var high = Array.ConvertAll(rows, row => Moved(values[row], to));
            foreach (var i in Straight(population.Select(rows), low, high))
            {
                below[rows[i]] = low[i];
                above[rows[i]] = high[i];
            }
        }

        return (below, above);
    }

    private static double SpreadOf(double[] values) => Statistics.Spread(values, Statistics.Median(values));

    private static IEnumerable<double[]> ColumnsOf(params Design?[] designs) => designs.OfType<Design>().SelectMany(
        design => design.Matrix.AllColumns.Concat(design.AbsorbedCodes).Append(design.Offset).OfType<double[]>());

    /// <summary>A positive covariate may stand in a logarithm, which bends on the scale of the value itself.</summary>
    private double Moved(double x, double steps) =>
        x + steps * Step * (isPositive ? Math.Clamp(x, Step * spread, spread) : spread);

    private IEnumerable<int> Straight(Population rows, double[] low, double[] high)
    {
        double[] inner = [.. low.Zip(high, (a, b) => a + Probe * (b - a))];
        if (ColumnsAt(low) is not { } first || ColumnsAt(inner) is not { } middle || ColumnsAt(high) is not { } last)
        {
            return [];
        }

        return Enumerable.Range(0, low.Length).Where(i => Enumerable.Range(0, spreads.Length).All(j =>
        {
            var rise = last[j][i] - first[j][i];
            var gap = middle[j][i] - first[j][i] - rise * ((inner[i] - low[i]) / (high[i] - low[i]));
            return last[j][i] == first[j][i] && middle[j][i] == first[j][i]
                || Math.Abs(gap) <= Bend * Math.Abs(rise) + Flat * spreads[j];
        }));

        List<double[]>? ColumnsAt(double[] values)
        {
            var covariates = rows.With(covariate, values).Covariates;
            try
            {
                var (mean, scale) = model.Frame.DesignAt(covariates, values.Length);
                return [.. ColumnsOf(mean, scale, model.Frame.ZerosAt(covariates, values.Length))];
            }
            catch (DisparityException)
            {
                // This side meets a class that the fit has not seen, such as the Sunday before a Monday.
                return null;
            }
        }
    }
}
