namespace Disparity;

/// <summary>The smoother over no continuous covariates: every source has the same weight.</summary>
internal sealed class PooledSmoother(int sources, int targets) : Smoother
{
    public override double[] Average(Bands values, CancellationToken cancellationToken)
    {
        var (result, weights) = (new double[targets * values.Channels], new double[sources]);
        Array.Fill(weights, 1.0 / sources);
        var first = result.AsSpan(0, values.Channels);
        values.Combine(weights, first);
        for (var target = 1; target < targets; target++)
        {
            first.CopyTo(result.AsSpan(target * values.Channels));
        }

        return result;
    }

    public override int Draw(int target, Rng rng) => rng.Next(sources);
}
