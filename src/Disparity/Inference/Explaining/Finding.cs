namespace Disparity;

/// <summary>One likely reason why some rows of a fit are unusual.</summary>
public sealed class Finding
{
    internal Finding(RegressionFit fit, Cause cause, CoefficientTable? estimates, string effect)
    {
        Fit = fit;
        Cause = cause;
        Estimates = estimates;
        Effect = effect;
        Rows = [.. cause.Rows.Select(fit.Model.Frame.RowNumber)];
    }

    /// <summary>The kind of reason.</summary>
    public FindingKind Kind => Cause.Kind;

    /// <summary>The columns that it names. A run names none.</summary>
    public IReadOnlyList<string> Columns => Cause.Columns;

    /// <summary>The unusual rows that it explains, numbered from 1 in the original data. A DataFrame counts from 0.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>What was found, and the next step.</summary>
    public string Text => Cause.Text;

    /// <summary>How the estimates would change if that step were taken.</summary>
    public string Effect { get; }

    /// <summary>
    /// The coefficients once that step is taken; null if they cannot be fitted. With more than 50,000 rows they come from a
    /// sample of about 20,000.
    /// </summary>
    public CoefficientTable? Estimates { get; }

    internal RegressionFit Fit { get; }

    internal Cause Cause { get; }

    /// <summary>Returns the text and the effect.</summary>
    public override string ToString() => $"{Text} {Effect}";
}
