namespace Disparity;

/// <summary>A symmetric kernel of unit variance. Several dimensions use its product.</summary>
internal abstract class KernelShape
{
    /// <summary>The density at 0.</summary>
    public abstract double Peak { get; }

    /// <summary>The nodes per bandwidth that the trapezoid rule needs for about four correct digits of a disparity.</summary>
    public abstract double NodesPerBandwidth { get; }

    public static KernelShape For(SmoothingKernel kernel) => kernel switch
    {
        SmoothingKernel.Gaussian => new GaussianKernel(),
        SmoothingKernel.Epanechnikov => new EpanechnikovKernel(),
        _ => throw Refusal.Of($"There is no kernel {kernel}. Choose gaussian or epanechnikov."),
    };

    /// <summary>The distance in bandwidths beyond which the given power of the kernel is negligible.</summary>
    public abstract double Reach(double power);

    /// <summary>
    /// Adds log(K(u)/K(0)), with u = (value − center)/bandwidth, to each sum. The spans are padded to whole <see cref="Lanes"/>.
    /// </summary>
    public abstract void AddLog(ReadOnlySpan<double> values, double center, double bandwidth, Span<double> sums);

    /// <summary>Overwrites the result with K(u)/K(0).</summary>
    public void Shape(ReadOnlySpan<double> values, double center, double bandwidth, Span<double> result)
    {
        result.Clear();
        AddLog(values, center, bandwidth, result);
        Lanes.ExpOrZero(result, 0);
    }

    public abstract double Cdf(double u);

    public abstract double Sample(Rng rng);
}
