using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Compares each row with the others of its levels. In a small level a plain residual says little: a row that counts
/// pulls the fit toward itself, and one that is rejected does not. So every row is judged as if it counted in full.
/// It is exact for one factor and for balanced ones. It owns scratch space.
/// </summary>
internal sealed class LevelMates(AbsorbedRegression regression)
{
    private readonly Level[] levels = new Level[regression.Layout.Factors[0].Count];
    private readonly double[] pulls = new double[regression.Layout.Factors.Count > 1 ? regression.Model.Rows : 0];

    /// <summary>The working residual that each row would have at full weight.</summary>
    public double[] Residuals { get; } = LongArrays.Unset<double>(regression.Model.Rows);

    /// <summary>The share of each row's variance that this residual keeps.</summary>
    public double[] Free { get; } = LongArrays.Unset<double>(regression.Model.Rows);

    /// <summary>Compares the rows of a regression that is linearized with these weights.</summary>
    /// <param name="rowWeights">The weights.</param>
    /// <param name="skipped">For each factor, the levels to take as known; none if null.</param>
    public void Compare(double[] rowWeights, IReadOnlyList<bool[]>? skipped = null)
    {
        regression.Residuals.CopyTo(Residuals, 0);
        Array.Fill(Free, 1);
        Array.Fill(pulls, 1);
        foreach (var (k, factor) in regression.Layout.Factors.Index())
        {
            Array.Clear(levels);
            Total(factor.Codes, rowWeights);
            Subtract(factor.Codes, rowWeights, skipped?[k]);
        }

        if (pulls.Length == 0)
        {
            Spans.Multiply(Residuals, Free, Residuals);
        }
        else
        {
            Spans.Divide(Residuals, pulls, Residuals);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Total(int[] codes, double[] rowWeights)
    {
        double[] weights = regression.Weights, residuals = regression.Residuals;
        for (var row = 0; row < codes.Length; row++)
        {
            ref var level = ref levels[codes[row]];
            var own = Sums.Of(rowWeights[row], weights[row], residuals[row]);
            if (own.Weight > level.Top.Weight)
            {
                level.Rest = level.Rest.Plus(level.Top, 1);
                level.Top = own;
                level.TopRow = row;
            }
            else
            {
                level.Rest = level.Rest.Plus(own, 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(int[] codes, double[] rowWeights, bool[]? skipped)
    {
        double[] weights = regression.Weights, residuals = regression.Residuals, own = Residuals, free = Free;
        double[]? frequencies = regression.Model.Frequencies, information = regression.Information;
        for (var row = 0; row < codes.Length; row++)
        {
            if (skipped?[codes[row]] == true)
            {
                continue;
            }

            ref var level = ref levels[codes[row]];
            var frequency = frequencies?[row] ?? 1;
            var share = frequency > 1 ? 1 / frequency : 1;
            var others = level.TopRow == row
                ? level.Rest.Plus(level.Top, 1 - share)
                : level.Rest.Plus(level.Top, 1).Plus(Sums.Of(rowWeights[row], weights[row], residuals[row]), -share);

            // Only the ratios of the others' weights matter, so two rows that disagree are both far, even if both are rejected.
            var inverse = others.Weight > 1e-150 ? 1 / others.Weight : 0;
            var variance = inverse > 0
                ? (information?[row] ?? 1) * double.MaxNative(0, others.Noise) * inverse * inverse
                : 1e100;
            own[row] -= others.Pull * inverse;
            free[row] /= 1 + variance;
            if (pulls.Length > 0)
            {
                pulls[row] += variance;
            }
        }
    }

    /// <summary>
    /// Sums over rows: of the variances of their weighted scores, of their weighted information, and of those scores.
    /// </summary>
    private readonly record struct Sums(double Noise, double Weight, double Pull)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Sums Of(double rowWeight, double weight, double residual) =>
            new(rowWeight * weight, weight, weight * residual);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Sums Plus(Sums other, double multiple) =>
            new(Noise + multiple * other.Noise, Weight + multiple * other.Weight, Pull + multiple * other.Pull);
    }

    /// <summary>The heaviest row is kept apart, since taking it out of a sum would leave only rounding of the rest.</summary>
    private struct Level
    {
        public Sums Rest;
        public Sums Top;
        public int TopRow;
    }
}
