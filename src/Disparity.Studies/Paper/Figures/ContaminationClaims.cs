namespace Disparity.Studies;

/// <summary>What Section 7.1 says of Figures 1 and 2.</summary>
internal static class ContaminationClaims
{
    public const string Definition =
        "A method's distortion is how far the outliers move its mean estimate, in sds of least squares on clean data. "
        + "Above 1, it counts as affected.";

    private const double Far = 15;
    private const int Most = 10, LogScale = 4;
    private const string LeastSquares = "Lik", GerviniYohai = "G–Y";

    private static readonly int[] Slopes = [1, 2, 3], Coefficients = [0, .. Slopes];
    private static readonly string[] Homoscedastic = ["HD.h", "NED.h"], OtherKernel = ["HD.c", "NED.c", "HD", "NED", "HD.m", "NED.m"];
    private static readonly string[] Robust = [GerviniYohai, .. Homoscedastic, .. OtherKernel];

    public static Claim[] AtRandom(SimulatedCells cells)
    {
        var worst = new Outliers(false, Most, Far);
        return
        [
            Claim.Check("Least squares is strongly affected.", "Its distortion of β0 with one outlier at 15", Bound.Above(1), cells,
                c => Distortion(c, LeastSquares, worst with { Count = 1 }, 0)),
            Claim.Check("Most robust methods are not affected.",
                "The median distortion of β0 among the nine of Table 1, with outliers at 15, at the worst count", Bound.Below(1), cells,
                c => ContaminationGrid.Counts.Max(
                    count => Statistics.Median([.. Robust.Select(method => Distortion(c, method, worst with { Count = count }, 0))]))),
            Claim.Check("With 10 outliers, G–Y is worse than all but Lik, HD.h and NED.h.",
                "G–Y's peak distortion of β0 over the positions, less the largest peak of the other six", Bound.Above(0), cells,
                c => Peak(c, GerviniYohai) - OtherKernel.Max(method => Peak(c, method))),
            Claim.Check("G–Y still tends to ignore large outliers.",
                "Its distortion of β0 with 10 outliers at 15, less the largest at a nearer position", Bound.Below(0), cells,
                c => Distortion(c, GerviniYohai, worst, 0) - ContaminationGrid.Positions.SkipLast(1)
                    .Max(at => Distortion(c, GerviniYohai, worst with { Position = at }, 0))),
            Claim.Check("The homoscedastic methods break down.",
                "The smaller of their distortions of β0 with 10 outliers at 15", Bound.Above(1), cells,
                c => Homoscedastic.Min(method => Distortion(c, method, worst, 0))),
            Claim.Check("The scale is affected likewise.",
                "The smallest distortion of log σ there among least squares and the homoscedastic methods", Bound.Above(1), cells,
                c => Homoscedastic.Append(LeastSquares).Min(method => Distortion(c, method, worst, LogScale))),
            Claim.Check("The slopes are not affected.", "The largest distortion of a slope by any method there", Bound.Below(1), cells,
                c => Robust.Append(LeastSquares).Max(method => Distortion(c, method, worst, Slopes))),
        ];

        double Peak(SimulatedCells c, string method) =>
            ContaminationGrid.Positions.Max(at => Distortion(c, method, worst with { Position = at }, 0));
    }

    public static Claim[] Local(SimulatedCells cells)
    {
        var (worst, five) = (new Outliers(true, Most, Far), new Outliers(true, 5, Far));
        return
        [
            Claim.Check("Every estimate of least squares is affected.",
                "Its smallest distortion of a parameter with 10 outliers at 15", Bound.Above(1), cells,
                c => Coefficients.Append(LogScale).Min(parameter => Distortion(c, LeastSquares, worst, parameter))),
            Claim.Check("Most methods are robust.", "The median among the nine of the largest distortion of a β there", Bound.Below(1), cells,
                c => Statistics.Median([.. Robust.Select(method => Distortion(c, method, worst, Coefficients))])),
            Claim.Check("G–Y and the homoscedastic methods are affected.",
                "The smallest among the three of the largest distortion of a β there", Bound.Above(1), cells,
                c => Homoscedastic.Append(GerviniYohai).Min(method => Distortion(c, method, worst, Coefficients))),
            Claim.Check("G–Y's estimates have several modes.",
                "(Skewness² + 1) / kurtosis of its β1 there, which is 5/9 for a flat distribution", Bound.Above(5.0 / 9), cells,
                c => Bimodality(c[ContaminationGrid.Cell(BandwidthSource.Clean, worst, GerviniYohai, 1)])),
            Claim.Check("With 5 outliers, G–Y is not affected.", "Its largest distortion of a β with 5 outliers at 15", Bound.Below(1), cells,
                c => Distortion(c, GerviniYohai, five, Coefficients)),
            Claim.Check("With 5 outliers, HD.h and NED.h are more distorted than G–Y.",
                "The smaller of theirs, less G–Y's", Bound.Above(0), cells,
                c => Homoscedastic.Min(method => Distortion(c, method, five, Coefficients))
                    - Distortion(c, GerviniYohai, five, Coefficients)),
        ];
    }

    /// <summary>The largest distortion among some parameters.</summary>
    private static double Distortion(SimulatedCells cells, string method, Outliers outliers, params int[] parameters)
    {
        return parameters.Max(p => Math.Abs(At(outliers, method, p).Mean - At(default, method, p).Mean) / At(default, LeastSquares, p).StdDev);

        Moments At(Outliers setting, string name, int p) => cells[ContaminationGrid.Cell(BandwidthSource.Clean, setting, name, p)];
    }

    private static double Bimodality(Moments moments) => (moments.Skewness * moments.Skewness + 1) / moments.Kurtosis;
}
