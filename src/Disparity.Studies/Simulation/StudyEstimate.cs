namespace Disparity.Studies;

/// <summary>
/// How one method estimated one coefficient over the data sets of a study. Each <c>Error</c> is a Monte Carlo standard error.
/// What needs the true value is NaN without it.
/// </summary>
public sealed class StudyEstimate
{
    internal StudyEstimate(string method, string term, double truth, IEnumerable<TermOutcome?> outcomes, StudyEstimate? corrected)
    {
        (Method, Term, Truth, Corrected) = (method, term, truth, corrected);
        TermOutcome?[] all = [.. outcomes.Select(outcome => outcome is { Estimate: var value } && double.IsFinite(value) ? outcome : null)];
        TermOutcome[] found = [.. all.OfType<TermOutcome>()];
        Values = [.. all.Select(outcome => outcome?.Estimate ?? double.NaN)];
        Moments = Moments.Of([.. found.Select(outcome => outcome.Estimate)]);

        var squares = Moments.Of([.. found.Select(outcome => Math.Pow(outcome.Estimate - truth, 2))]);
        Rmse = Math.Sqrt(squares.Mean);
        RmseError = squares.MeanError / (2 * Rmse);
        Coverage = double.IsNaN(truth) ? truth : found.Count(outcome => outcome.Lower <= truth && truth <= outcome.Upper) / (double)Count;
    }

    /// <summary>The name of the method.</summary>
    public string Method { get; }

    /// <summary>The name of the coefficient.</summary>
    public string Term { get; }

    /// <summary>The true value.</summary>
    public double Truth { get; }

    /// <summary>The estimate from each data set in order, so that methods can be compared in pairs; NaN where there was none.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The number of data sets that gave an estimate.</summary>
    public int Count => Moments.Count;

    /// <summary>The number of data sets that gave none: the fit failed, or the term was absent or aliased.</summary>
    public int Failed => Values.Count - Count;

    /// <summary>The mean of the estimates.</summary>
    public double Mean => Moments.Mean;

    /// <summary>The error of <see cref="Mean"/> and of <see cref="Bias"/>.</summary>
    public double MeanError => Moments.MeanError;

    /// <summary>The mean less the true value.</summary>
    public double Bias => Mean - Truth;

    /// <summary>The standard deviation of the estimates.</summary>
    public double StdDev => Moments.StdDev;

    /// <summary>The error of <see cref="StdDev"/>.</summary>
    public double StdDevError => Moments.StdDevError;

    /// <summary>The root of the mean squared distance from the true value.</summary>
    public double Rmse { get; }

    /// <summary>The error of <see cref="Rmse"/>.</summary>
    public double RmseError { get; }

    /// <summary>The share of the intervals that held the true value.</summary>
    public double Coverage { get; }

    /// <summary>
    /// The error of <see cref="Coverage"/>. As Agresti and Coull's does, it adds two hits and two misses, so it is never zero.
    /// </summary>
    public double CoverageError
    {
        get
        {
            var share = (Coverage * Count + 2) / (Count + 4);
            return Math.Sqrt(share * (1 - share) / (Count + 4));
        }
    }

    /// <summary>The same for the bootstrap's corrected estimates and intervals; null without a bootstrap.</summary>
    public StudyEstimate? Corrected { get; }

    internal Moments Moments { get; }

    /// <summary>Returns its row of the study's table as text.</summary>
    public override string ToString() => StudyReport.Create(this).ToText();
}
