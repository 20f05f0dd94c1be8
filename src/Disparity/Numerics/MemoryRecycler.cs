using System.Diagnostics;

namespace Disparity;

/// <summary>
/// Collects garbage between the jobs of a batch that keeps none of their arrays. By itself the collector waits until the
/// heap has doubled or more, and each job meanwhile pays for fresh memory. It is safe to share between threads.
/// </summary>
internal sealed class MemoryRecycler
{
    // Shorter arrays are not on the large-object heap, and the collector recycles them soon enough.
    private const int LeastRows = 85_000 / sizeof(double);

    // Less garbage does not repay a collection.
    private const long LeastBytes = 16 << 20;

    // What the first touch of a byte costs, as measured in a virtual machine. A collection must save more than it takes.
    private const double SecondsPerFreshByte = 1e-9;

    private readonly Lock gate = new();
    private long due;

    /// <param name="rows">The length of a job's arrays.</param>
    public void CollectIfDue(int rows)
    {
        if (rows < LeastRows)
        {
            return;
        }

        lock (gate)
        {
            if (GC.GetTotalAllocatedBytes() < Math.Max(due, LeastBytes))
            {
                return;
            }

            var started = Stopwatch.GetTimestamp();
            GC.Collect();
            var repaying = Stopwatch.GetElapsedTime(started).TotalSeconds / SecondsPerFreshByte;
            due = GC.GetTotalAllocatedBytes() + Math.Max(LeastBytes, 2 * (long)repaying);
        }
    }
}
