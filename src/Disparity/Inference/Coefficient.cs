namespace Disparity;

/// <summary>One estimate and its uncertainty. Every number is NaN if the term is aliased.</summary>
public sealed class Coefficient
{
    internal Coefficient(string term, double estimate, double stdError, double degreesOfFreedom, double level)
    {
        (Term, Estimate, StdError, this.degreesOfFreedom, this.level) = (term, estimate, stdError, degreesOfFreedom, level);
    }

    private readonly double degreesOfFreedom, level;

    /// <summary>The name, as R prints it.</summary>
    public string Term { get; }

    /// <summary>The estimate.</summary>
    public double Estimate { get; }

    /// <summary>Whether the term is a combination of earlier ones, and so has no estimate.</summary>
    public bool IsAliased => double.IsNaN(Estimate);

    /// <summary>The asymptotic standard error.</summary>
    public double StdError { get; }

    /// <summary>The estimate over its standard error.</summary>
    public double Statistic => Estimate / StdError;

    /// <summary>The two-sided p-value for a true value of zero.</summary>
    public double PValue => double.IsNaN(Statistic) ? double.NaN : 2 * MathNet.Numerics.Distributions.StudentT.CDF(0, 1, degreesOfFreedom, -Math.Abs(Statistic));

    /// <summary>The lower end of the confidence interval.</summary>
    public double Lower => Estimate - HalfWidth;

    /// <summary>The upper end of the confidence interval.</summary>
    public double Upper => Estimate + HalfWidth;

    private double HalfWidth => StdError * MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, degreesOfFreedom, (1 + level) / 2);
}
