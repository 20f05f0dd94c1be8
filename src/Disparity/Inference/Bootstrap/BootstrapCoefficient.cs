using MathNet.Numerics.Statistics;

namespace Disparity;

/// <summary>What the bootstrap says of one coefficient (the paper's Section 6.3). Every number is NaN if the term is aliased.</summary>
public sealed class BootstrapCoefficient
{
    internal BootstrapCoefficient(
        string term, double estimate, double[] replicates, BootstrapOptions options, double level, double freedom)
    {
        Term = term;
        Estimate = estimate;
        Replicates = replicates.AsReadOnly();
        var mean = replicates.Average();
        Bias = mean - estimate;
        Corrected = options.Correction switch
        {
            BiasCorrection.Linear => estimate - Bias,
            BiasCorrection.FourThirds => estimate - Bias / 3,
            _ => estimate,
        };
        StdError = Statistics.StandardDeviation(replicates);

        // Replicates of few groups know nothing of the error in their own spread, so the interval is widened to Student's.
        var widening = Reference.Critical(1 - level, freedom) / Reference.Critical(1 - level, double.PositiveInfinity);
        Lower = Corrected + widening * Deviation((1 - level) / 2);
        Upper = Corrected + widening * Deviation((1 + level) / 2);

        double Deviation(double probability) => options.Interval == BootstrapInterval.Normal
            ? StdError * Special.NormalQuantile(probability)
            : ArrayStatistics.QuantileCustomInplace([.. replicates], probability, QuantileDefinition.R6) - mean;
    }

    /// <summary>The name, as R prints it.</summary>
    public string Term { get; }

    /// <summary>The estimate from the data.</summary>
    public double Estimate { get; }

    /// <summary>The mean of the replicates, less the estimate.</summary>
    public double Bias { get; }

    /// <summary>The estimate, corrected for bias.</summary>
    public double Corrected { get; }

    /// <summary>The standard deviation of the replicates.</summary>
    public double StdError { get; }

    /// <summary>The lower end of the interval.</summary>
    public double Lower { get; }

    /// <summary>The upper end of the interval.</summary>
    public double Upper { get; }

    /// <summary>The estimate from each bootstrap sample that could be fitted, in order.</summary>
    public IReadOnlyList<double> Replicates { get; }
}
