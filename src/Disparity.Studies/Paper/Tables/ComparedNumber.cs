namespace Disparity.Studies;

/// <summary>One of our numbers beside the published one, and the rule that compares them.</summary>
/// <param name="Method">The paper's label, a variant of it, or a method that the paper lacks.</param>
/// <param name="Parameter">The paper's symbol.</param>
/// <param name="Statistic">What the number says of the parameter, such as "mean".</param>
/// <param name="Ours">Our value.</param>
/// <param name="Error">Its Monte Carlo standard error.</param>
internal sealed record ComparedNumber(string Method, string Parameter, string Statistic, double Ours, double Error)
{
    public const string Agrees = "agrees", Close = "close", Differs = "differs";

    /// <summary>A location is close within this share of the published sd, and an sd within this share of itself.</summary>
    public const double CloseShare = 0.1;

    public const double CloseCoverage = 0.02;

    public const string Rule =
        "A number agrees if it is within 0.005 (the paper's rounding) plus three Monte Carlo standard errors of the difference, "
        + "counting ours and the paper's. Otherwise it is close if a mean or estimate is within a tenth of the published sd, "
        + "an sd within 10%, or a coverage within 0.02. Otherwise it differs.";

    private const double Rounding = 0.005;

    /// <summary>The published value; NaN if there is none.</summary>
    public double Paper { get; init; } = double.NaN;

    /// <summary>The Monte Carlo standard error that a run of the paper's size has.</summary>
    public double PaperError { get; init; }

    /// <summary>The largest difference that is close.</summary>
    public double Margin { get; init; }

    /// <summary>Whether it comes from another reading of the paper, which is run to look for the reason of a difference.</summary>
    public bool IsVariant => Method != PaperMethods.Label(Method);

    /// <summary>The largest difference that agrees.</summary>
    public double Tolerance => Rounding + 3 * double.Hypot(Error, PaperError);

    /// <summary>Null if either number is missing.</summary>
    public string? Verdict => Math.Abs(Ours - Paper) is var gap && double.IsNaN(gap + Tolerance) ? null
        : gap <= Tolerance ? Agrees
        : gap <= Margin ? Close
        : Differs;
}
