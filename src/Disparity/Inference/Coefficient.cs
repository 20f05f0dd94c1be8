namespace Disparity;

/// <summary>One estimate and its uncertainty. Every number is NaN if the term is aliased.</summary>
public sealed class Coefficient
{
    private readonly double degreesOfFreedom;
    private readonly Lazy<double> critical;

    internal Coefficient(string term, double estimate, double stdError, double degreesOfFreedom, Lazy<double> critical) =>
        (Term, Estimate, StdError, this.degreesOfFreedom, this.critical) = (term, estimate, stdError, degreesOfFreedom, critical);

    /// <summary>The name, as R prints it.</summary>
    public string Term { get; }

    /// <summary>The estimate.</summary>
    public double Estimate { get; }

    /// <summary>Whether the term is a combination of earlier ones, and so has no estimate.</summary>
    public bool IsAliased => double.IsNaN(Estimate);

    /// <summary>The asymptotic standard error.</summary>
    public double StdError { get; }

    /// <summary>The estimate over its standard error; NaN for an exact fit, where that would be rounding error over zero.</summary>
    public double Statistic => StdError > 0 ? Estimate / StdError : double.NaN;

    /// <summary>The two-sided p-value for a true value of zero.</summary>
    public double PValue => Reference.TwoSidedP(Statistic, degreesOfFreedom);

    /// <summary>The lower end of the confidence interval.</summary>
    public double Lower => Estimate - critical.Value * StdError;

    /// <summary>The upper end of the confidence interval.</summary>
    public double Upper => Estimate + critical.Value * StdError;

    /// <summary>Returns the term, its estimate and its standard error.</summary>
    public override string ToString() =>
        IsAliased ? $"{Term}: aliased" : FormattableString.Invariant($"{Term}: {Estimate:G6} (SE {StdError:G4})");
}
