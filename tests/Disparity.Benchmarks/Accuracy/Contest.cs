using MathNet.Numerics.Statistics;

namespace Disparity.Benchmarks;

/// <summary>One method's estimates on many data sets, and the coefficients at which it aims.</summary>
internal sealed record Entry(Estimate[] Estimates, double[] Target)
{
    public int Failures => Estimates.Count(estimate => estimate is null);

    /// <summary>For each coefficient, the percentage of the intervals given that hold the target.</summary>
    public double[] Coverage => Draws.Each(Target.Length, term => Estimates
        .Where(estimate => estimate is not null && !double.IsNaN(estimate.HalfWidths[term]))
        .Average(estimate => estimate.Covers(term, Target[term]) ? 100 : 0));
}

/// <summary>A table of the default's risk and coverage of slopes, beside those of R and of maximum likelihood.</summary>
internal sealed class Contest
{
    private readonly List<double> ratios = [];
    private readonly List<double> ourCoverage = [];
    private readonly List<double> theirCoverage = [];

    public Contest(params string[] headings) =>
        Table.Start([.. headings, "Against R", "Against ML", "Coverage", "Worst term", "R's worst term"]);

    public void Add(string[] labels, PeerFits peer, Entry ours, Entry theirs, Entry plain)
    {
        var ourSlopes = ours.Coverage[1..];
        var theirSlopes = theirs.Coverage[1..];
        ratios.Add(RiskRatio(peer, ours, theirs));
        ourCoverage.AddRange(ourSlopes);
        theirCoverage.AddRange(theirSlopes);
        var failures = (ours.Failures > 0 ? $" (we refused {ours.Failures})" : "")
            + (theirs.Failures > 0 ? $" (R failed on {theirs.Failures})" : "");
        Table.Row(
        [
            .. labels,
            AccuracyReport.Ratio(ratios[^1]) + failures,
            AccuracyReport.Ratio(RiskRatio(peer, ours, plain)),
            $"{ourSlopes.Average():F1}%",
            $"{ourSlopes.Min():F1}%",
            $"{theirSlopes.Min():F1}%",
        ]);
    }

    public void Summarize() => Console.WriteLine(
        $"\nAgainst R: geometric mean {ratios.GeometricMean():F2}, median {ratios.Median():F2}, worst {ratios.Max():F2}. "
        + $"Coverage: mean {ourCoverage.Average():F1}%, worst term {ourCoverage.Min():F1}%; "
        + $"R's {theirCoverage.Average():F1}% and {theirCoverage.Min():F1}%.");

    // Where either gives no estimate, the data set is left out of both risks.
    private static double RiskRatio(PeerFits peer, Entry first, Entry second)
    {
        var pairs = first.Estimates.Zip(second.Estimates).Where(pair => pair is (not null, not null)).ToList();
        return pairs.Sum(pair => peer.Loss(pair.First, first.Target))
            / pairs.Sum(pair => peer.Loss(pair.Second, second.Target));
    }
}
