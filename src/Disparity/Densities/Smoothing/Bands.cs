namespace Disparity;

/// <summary>
/// A sparse matrix with a row for each source and a column for each channel. Every row has the same number of runs, of the same width.
/// </summary>
/// <param name="Channels">The number of columns.</param>
/// <param name="Runs">The runs in each row.</param>
/// <param name="Width">The length of a run: 1, or whole <see cref="Lanes"/>.</param>
/// <param name="Starts">The first channel of each run, row by row; negative for a run that is left out.</param>
/// <param name="Values">The entries of each run in turn.</param>
internal sealed record Bands(int Channels, int Runs, int Width, int[] Starts, double[] Values)
{
    /// <summary>A full matrix. The channels may be padded beyond its columns.</summary>
    public static Bands Dense(IReadOnlyList<double[]> columns)
    {
        var (rows, width) = (columns[0].Length, columns.Count == 1 ? 1 : Lanes.Pad(columns.Count));
        var values = new double[rows * width];
        for (var k = 0; k < columns.Count; k++)
        {
            for (var row = 0; row < rows; row++)
            {
                values[row * width + k] = columns[k][row];
            }
        }

        return new(width, 1, width, new int[rows], values);
    }

    /// <summary>Adds the weighted sum of the rows to the channels.</summary>
    public void Combine(ReadOnlySpan<double> weights, Span<double> channels)
    {
        for (int source = 0, run = 0; run < Starts.Length; source++)
        {
            var weight = weights[source];
            for (var end = run + Runs; run < end; run++)
            {
                if (weight == 0 || Starts[run] < 0)
                {
                    continue;
                }

                if (Width == 1)
                {
                    channels[Starts[run]] += weight * Values[run];
                }
                else
                {
                    Lanes.AddScaled(Values.AsSpan(run * Width, Width), weight, channels.Slice(Starts[run], Width));
                }
            }
        }
    }
}
