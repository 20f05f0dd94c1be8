namespace Disparity;

/// <summary>
/// Lets a host stop calls that were given no token, such as those in a notebook's cell. The host's token travels with the
/// flow of execution in which it was set, so other threads and later cells never see it.
/// </summary>
internal static class Interruption
{
    private static readonly AsyncLocal<CancellationToken> HostToken = new();

    /// <summary>Runs some work, all of whose long calls into the library end when the token is canceled.</summary>
    public static async Task RunAsync(Func<Task> work, CancellationToken cancellationToken)
    {
        // A source of its own, so that a task which outlives the work is not stopped by what happens to the token later.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        HostToken.Value = stop.Token;
        await work().ConfigureAwait(false);
    }

    /// <summary>Throws if the caller's token or the host's is canceled.</summary>
    public static void ThrowIfStopped(this CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        HostToken.Value.ThrowIfCancellationRequested();
    }

    /// <summary>The caller's token, or the host's if the caller gave none.</summary>
    public static CancellationToken OrHost(this CancellationToken cancellationToken) =>
        cancellationToken.CanBeCanceled ? cancellationToken : HostToken.Value;
}
