using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>How the treated rows of an experiment gain.</summary>
internal enum Gain
{
    /// <summary>Each by the same share of its own response, so that the formula is not exact.</summary>
    Proportional,

    /// <summary>Each by the same amount.</summary>
    Additive,
}

/// <summary>What befalls a random few of the responses, in either arm.</summary>
internal enum Faults
{
    None,

    /// <summary>Raised by four to eight residual standard deviations.</summary>
    Moderate,

    /// <summary>A hundred times too large, as when a decimal point is lost.</summary>
    Gross,
}

/// <summary>
/// Randomized experiments on samples from a real table. Whatever the table is like, the average effect of the treatment
/// is known, and so every method has the same target.
/// </summary>
internal sealed class PlantedEffect
{
    private const double FaultyShare = 0.05;

    // In standard errors of least squares on sound data: an experiment with a power of about 98%.
    private const double EffectSize = 4;

    private readonly DataFrame whole;
    private readonly int rows;
    private readonly string response;
    private readonly double mean;
    private readonly double scale;

    public PlantedEffect(RealTable table, int rows, Scratch scratch)
    {
        this.rows = rows;
        whole = table.Read(scratch);
        var plain = Regression.Fit(whole, table.Formula, new() { Method = Method.MaximumLikelihood });
        response = plain.Model.ResponseNames[0];
        mean = plain.Model.Response.Column(0).Mean();

        // Rounded, so that a change in the last digit of a fit does not empty the cache of R's results.
        scale = (float)Math.Exp(plain.LogScale[0].Estimate);
        Formula = table.Formula.Replace("~", "~ treated +", StringComparison.Ordinal);
    }

    /// <summary>The table's formula, with the treatment as its first term.</summary>
    public string Formula { get; }

    /// <summary>The average effect over the whole table.</summary>
    public double Effect => EffectSize * 2 * scale / Math.Sqrt(rows);

    /// <summary>One experiment. The same stream gives the same rows under every gain and kind of fault.</summary>
    public DataFrame Draw(Gain gain, Faults faults, Rng rng)
    {
        var sample = RealTable.Select(whole, [.. Enumerable.Range(0, rows).Select(_ => rng.Next((int)whole.Rows.Count))]);
        var treated = Draws.Each(rows, row => row % 2);
        var y = ColumnReader.Read(sample[response]).Values;
        sample[response] = new DoubleDataFrameColumn(response, Draws.Each(rows, row =>
        {
            var sound = y[row] + treated[row] * Effect * (gain == Gain.Proportional ? y[row] / mean : 1);
            return rng.NextDouble() < FaultyShare ? Spoiled(sound, faults, rng) : sound;
        }));
        sample.Columns.Add(new DoubleDataFrameColumn("treated", treated));
        return sample;
    }

    private double Spoiled(double sound, Faults faults, Rng rng)
    {
        var shift = (4 + 4 * rng.NextDouble()) * scale;
        return faults switch
        {
            Faults.Moderate => sound + shift,
            Faults.Gross => 100 * sound,
            _ => sound,
        };
    }
}
