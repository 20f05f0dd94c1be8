using System.Globalization;

namespace Disparity.Reporting;

/// <summary>Rounds numbers for people. JSON and CSV keep full precision and do not come here.</summary>
internal static class NumberText
{
    private const int MostDecimals = 6;
    private const double LargestPlain = 1e12;

    /// <summary>One number, to four significant digits, without trailing zeros.</summary>
    public static string Short(double value) =>
        Cell(value, Math.Max(DecimalsFor(value, 4), 0), digits: 4) is not string text ? "NA"
        : string.Join('e', text.Split('e').Select(part => part.Contains('.') ? part.TrimEnd('0').TrimEnd('.') : part));

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => (100 * share).ToString("0.####", CultureInfo.InvariantCulture) + "%";

    public static string? PValue(double p) => p < 1e-4 ? "<0.0001" : double.IsNaN(p) ? null : Plain(p, 4);

    public static string?[] Fixed(IEnumerable<double> values, int decimals) => [.. values.Select(value => Cell(value, decimals, digits: 0))];

    /// <summary>
    /// Values in unrelated units, such as coefficients: common decimals, and more for any that would show under three digits.
    /// </summary>
    public static string?[] Estimates(double[] values) => Column(values, digits: 3, exactUpTo: 0);

    /// <summary>Values rounded by their standard errors, so that an estimate, its error and its interval have the same decimals.</summary>
    public static string?[] ByError(IEnumerable<double> values, IReadOnlyList<(double Estimate, double StdError)> rows)
    {
        // An exact fit has no error to go by.
        double[] errors =
            [.. rows.Select(row => row.StdError > 1e-10 * Math.Abs(row.Estimate) ? row.StdError : 0.1 * Math.Abs(row.Estimate))];
        int[] wanted = [.. errors.Where(error => error > 0).Select(error => DecimalsFor(error, 3)).DefaultIfEmpty().Order()];
        int common = Math.Clamp(wanted[wanted.Length / 2], 0, 4);
        return [.. values.Zip(errors, (value, error) => Rounded(value, DecimalsFor(error, 2)))];

        string? Rounded(double value, int needed) => needed <= MostDecimals && Math.Abs(value) < LargestPlain
            ? Cell(value, Math.Max(common, needed), digits: 0)
            : Cell(value, common, digits: Math.Clamp(needed - DecimalsFor(value, 0), 4, 7));
    }

    /// <summary>Values in one unit. Data recorded to a few decimals is shown exactly.</summary>
    public static string?[] Measurements(double[] values) => Column(values, digits: 0, exactUpTo: MostDecimals);

    private static string?[] Column(double[] values, int digits, int exactUpTo)
    {
        double[] ordinary = Array.FindAll(values, value => value != 0 && Math.Abs(value) < LargestPlain);
        for (int exact = 0; exact <= exactUpTo; exact++)
        {
            if (Array.TrueForAll(ordinary, value => Math.Round(value, exact) == value))
            {
                return Fixed(values, exact);
            }
        }

        double[] sizes = Array.ConvertAll(ordinary, Math.Abs);
        Array.Sort(sizes);
        int decimals = DecimalsFor(sizes[sizes.Length / 2], 4);
        if (digits == 0)
        {
            // Values on a huge offset differ only in their last digits.
            decimals = Math.Max(decimals, DecimalsFor(ordinary.Max() - ordinary.Min(), 2));
        }

        decimals = Math.Clamp(decimals, 0, digits == 0 ? MostDecimals : 4);
        int least = digits == 0 && sizes[sizes.Length / 2] < 1e-4 ? 3 : digits;
        return Array.ConvertAll(values, value => Cell(value, decimals, least));
    }

    private static string? Cell(double value, int decimals, int digits)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? null : value > 0 ? "Inf" : "-Inf";
        }

        int needed = digits == 0 ? 0 : DecimalsFor(value, digits);
        return needed > MostDecimals || Math.Abs(value) >= LargestPlain
            ? value.ToString($"0.{new string('0', Math.Max(digits, 3) - 1)}e0", CultureInfo.InvariantCulture)
            : Plain(value, Math.Max(decimals, needed));
    }

    private static string Plain(double value, int decimals)
    {
        string text = value.ToString("F" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    private static int DecimalsFor(double value, int digits) =>
        value == 0 || !double.IsFinite(value) ? 0 : digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)) + 1e-9);
}
