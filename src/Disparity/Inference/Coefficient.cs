using System.Collections.Concurrent;

namespace Disparity;

/// <summary>One estimate and its uncertainty. Every number is NaN if the term is aliased.</summary>
public sealed class Coefficient
{
    private readonly Lazy<double> freedom;
    private readonly Func<double, double> critical;

    internal Coefficient(string term, double estimate, double stdError, Lazy<double> freedom, double level)
        : this(term, estimate, stdError, freedom, CriticalAt(level))
    {
    }

    internal Coefficient(string term, double estimate, double stdError, Lazy<double> freedom, Func<double, double> critical)
    {
        Term = term;
        Estimate = estimate;
        StdError = stdError;
        this.freedom = freedom;
        this.critical = critical;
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
    public double Lower => Estimate - critical(DegreesOfFreedom) * StdError;

    /// <summary>The upper end of the confidence interval.</summary>
    public double Upper => Estimate + critical(DegreesOfFreedom) * StdError;

    /// <summary>Returns the term, its estimate and its standard error.</summary>
    public override string ToString() =>
        IsAliased ? $"{Term}: aliased" : FormattableString.Invariant($"{Term}: {Estimate:G6} (SE {StdError:G4})");

    /// <summary>The critical value for some degrees of freedom. It is remembered, since a table can have 50,000 rows.</summary>
    internal static Func<double, double> CriticalAt(double level)
    {
        ConcurrentDictionary<double, double>? known = null;
        return freedom => (known ??= new()).GetOrAdd(freedom, key => Reference.Critical(1 - level, key));
    }

    internal Coefficient With(Func<double, double> critical) => new(Term, Estimate, StdError, freedom, critical);
}
