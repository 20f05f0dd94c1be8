namespace Disparity;

/// <summary>One estimate and its uncertainty. Every number is NaN if the term is aliased.</summary>
public sealed class Coefficient
{
    private readonly Lazy<double> freedom;
    private readonly Lazy<double> critical;

    internal Coefficient(string term, double estimate, double stdError, Lazy<double> freedom, double level)
    {
        Term = term;
        Estimate = estimate;
        StdError = stdError;
        this.freedom = freedom;
        critical = new(() => Reference.Critical(1 - level, freedom.Value));
    }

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

    /// <summary>The degrees of freedom of the statistic and the interval; infinite for a z statistic.</summary>
    public double DegreesOfFreedom => freedom.Value;

    /// <summary>The two-sided p-value for a true value of zero.</summary>
    public double PValue => Reference.TwoSidedP(Statistic, DegreesOfFreedom);

    /// <summary>The lower end of the confidence interval.</summary>
    public double Lower => Estimate - critical.Value * StdError;

    /// <summary>The upper end of the confidence interval.</summary>
    public double Upper => Estimate + critical.Value * StdError;

    /// <summary>Returns the term, its estimate and its standard error.</summary>
    public override string ToString() =>
        IsAliased ? $"{Term}: aliased" : FormattableString.Invariant($"{Term}: {Estimate:G6} (SE {StdError:G4})");

    internal Coefficient AtLevel(double level) => new(Term, Estimate, StdError, freedom, level);
}
