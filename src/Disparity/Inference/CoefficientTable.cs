using System.Collections;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Coefficients in R's order, which can also be looked up by term.</summary>
public sealed class CoefficientTable : IReadOnlyList<Coefficient>
{
    private readonly Coefficient[] rows;

    internal CoefficientTable(
        IEnumerable<CoefficientMap> maps, double[] theta, Matrix covariance, Func<CoefficientMap, double> freedom, double level)
    {
        var critical = Coefficient.CriticalAt(level);
        rows = [.. maps.Select(map => new Coefficient(
            map.Term, map.ReportedEstimate(theta), map.StdError(covariance), new(() => freedom(map)), critical))];
        Level = level;
    }

    internal CoefficientTable(IEnumerable<Coefficient> rows, double level)
    {
        this.rows = [.. rows];
        Level = level;
    }

    /// <summary>The confidence level of the intervals.</summary>
    public double Level { get; }

    /// <inheritdoc/>
    public int Count => rows.Length;

    /// <inheritdoc/>
    public Coefficient this[int index] => rows[index];

    /// <summary>The coefficient of a term. Spaces and backticks in its name are optional.</summary>
    /// <exception cref="DisparityException">There is no such term.</exception>
    public Coefficient this[string term] => rows[IndexOf(term, [.. rows.Select(row => row.Term)])];

    /// <summary>The same coefficients, with intervals at another level.</summary>
    /// <param name="level">The confidence level, such as 0.99.</param>
    /// <exception cref="DisparityException">The level is not between 0 and 1.</exception>
    public CoefficientTable AtLevel(double level)
    {
        OptionRules.CheckLevel(level);
        var critical = Coefficient.CriticalAt(level);
        return new(rows.Select(row => row.With(critical)), level);
    }

    /// <summary>The table, with the columns term, estimate, stdError, statistic, pValue, lower and upper.</summary>
    public DataFrame ToDataFrame() => Tables.Of(
        Tables.Texts("term", rows.Select(row => row.Term)),
        Tables.Numbers("estimate", rows.Select(row => row.Estimate)),
        Tables.Numbers("stdError", rows.Select(row => row.StdError)),
        Tables.Numbers("statistic", rows.Select(row => row.Statistic)),
        Tables.Numbers("pValue", rows.Select(row => row.PValue)),
        Tables.Numbers("lower", rows.Select(row => row.Lower)),
        Tables.Numbers("upper", rows.Select(row => row.Upper)));

    /// <inheritdoc/>
    public IEnumerator<Coefficient> GetEnumerator() => rows.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Finds a term by its exact name, or else by its name without spaces and backticks.</summary>
    internal static int IndexOf(string term, List<string> terms)
    {
        ArgumentNullException.ThrowIfNull(term);
        var index = terms.Contains(term) ? terms.IndexOf(term) : terms.FindIndex(other => Bare(other) == Bare(term));
        return index >= 0 ? index : throw Refusal.Of($"There is no term '{term}'. {Spelling.Suggest(term, terms, "terms")}");

        static string Bare(string name) => string.Concat(name.Where(c => c is not (' ' or '`')));
    }
}
