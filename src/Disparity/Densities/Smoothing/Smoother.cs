namespace Disparity;

/// <summary>Kernel-weighted averages, at some target points, of values held at some source points.</summary>
internal abstract class Smoother
{
    /// <summary>Up to this many sources, the sums are always exact.</summary>
    public const int ExactUpTo = 2000;

    private const double MaxExactPairs = 1e9;

    public static Smoother Create(Matrix sources, Matrix targets, double bandwidth, KernelShape kernel, bool exact = false)
    {
        if (sources.Columns == 0)
        {
            return new PooledSmoother(sources.Rows, targets.Rows);
        }

        var pairs = (double)sources.Rows * targets.Rows;
        if (!exact && sources.Rows > ExactUpTo && BinnedSmoother.TryCreate(sources, targets, bandwidth, kernel) is { } binned)
        {
            return binned;
        }

        return pairs <= MaxExactPairs ? new ExactSmoother(sources, targets, bandwidth, kernel) : throw Refusal.Of(
            $"Smoothing {sources.Rows:N0} rows over {sources.Columns} continuous covariates at this bandwidth is beyond the kernel "
            + $"methods' limit of {Math.Sqrt(MaxExactPairs):N0} rows for exact sums. "
            + $"Use the weighted method, or smooth over fewer covariates.");
    }

    /// <summary>The averages of every channel, target by target. They are all 0 at a target that no source reaches.</summary>
    public abstract double[] Average(Bands values, CancellationToken cancellationToken);

    /// <summary>A source, chosen by its weight at a target that is itself a source.</summary>
    public abstract int Draw(int target, Rng rng);
}
