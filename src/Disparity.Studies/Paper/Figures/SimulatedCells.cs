namespace Disparity.Studies;

/// <summary>
/// The estimates of an experiment, one array to a replicate. A cell that failed is NaN, and one that was not run is past the end.
/// </summary>
internal sealed class SimulatedCells(IReadOnlyList<double[]> replicates)
{
    private readonly Dictionary<int, Moments> known = [];

    public int Replicates => replicates.Count;

    public Moments this[int cell]
    {
        get
        {
            if (!known.TryGetValue(cell, out var moments))
            {
                known[cell] = moments = Moments.Of([.. Values(cell).Where(double.IsFinite)]);
            }

            return moments;
        }
    }

    public IEnumerable<double> Values(int cell) => replicates.Where(values => cell < values.Length).Select(values => values[cell]);

    /// <summary>The same without one of several interleaved groups of replicates.</summary>
    public SimulatedCells Without(int group, int groups) => new([.. replicates.Where((_, index) => index % groups != group)]);

    /// <summary>Says how many fits failed, if any did.</summary>
    public IReadOnlyList<string> Warnings(int cellsPerFit)
    {
        var (failed, all) = (replicates.Sum(values => (long)values.Count(double.IsNaN)), replicates.Sum(values => (long)values.Length));
        return failed == 0
            ? []
            : [FormattableString.Invariant($"{failed / cellsPerFit:N0} of {all / cellsPerFit:N0} fits failed and are left out.")];
    }
}
