namespace Disparity.Benchmarks;

/// <summary>The default on simulated data that break the assumptions of the family that is fitted.</summary>
internal static class BrokenReport
{
    private const int Seed = 80_000;
    private const int Replicates = 200;
    private const int BootstrapSamples = 100;

    public static void Run(Scratch scratch)
    {
        var contest = new Contest("Case", "Rows");
        foreach (var (index, broken) in BrokenCases.All.Index())
        {
            var sets = broken.Draw(Replicates, Seed + index);
            var formula = broken.Formula;
            var truth = broken.Truth;
            var peer = PeerFits.Of(scratch, sets, formula, broken.Family);
            var ours = Estimate.OfEach(sets, formula, broken.Options);
            var plain = Estimate.OfEach(sets, formula, broken.Options with { Method = Method.MaximumLikelihood });
            contest.Add(
                [broken.Name, $"{broken.Rows}"], peer, new(ours, truth), new(peer.Estimates, truth), new(plain, truth));
        }

        contest.Summarize();
    }

    public static void Bootstrap()
    {
        Table.Start("Case", "Asymptotic", "Bootstrap", "Its worst term", "Its width over theirs", "Failed replicates");
        foreach (var (index, broken) in BrokenCases.Bootstrapped.Index())
        {
            var results = broken.Draw(Replicates, Seed + 100 + index)
                .Select((set, seed) => Regression.Fit(set, broken.Formula, broken.Options)
                    .Bootstrap(BootstrapSamples, seed))
                .ToList();
            var asymptotic = results.ConvertAll(result =>
                result.Fit.Coefficients.Select(term => (term.Lower, term.Upper)).ToArray());
            var resampled = results.ConvertAll(result =>
                result.Coefficients.Select(term => (term.Lower, term.Upper)).ToArray());
            var coverage = SlopeCoverage(resampled, broken.Truth);
            Table.Row(
                broken.Name,
                $"{SlopeCoverage(asymptotic, broken.Truth).Average():F1}%",
                $"{coverage.Average():F1}%",
                $"{coverage.Min():F1}%",
                $"{SlopeWidth(resampled) / SlopeWidth(asymptotic):F2}",
                $"{100 * results.Average(result => result.Failed) / BootstrapSamples:F1}%");
        }
    }

    private static double[] SlopeCoverage(List<(double Lower, double Upper)[]> fits, double[] truth) => Draws.Each(
        truth.Length,
        term => fits.Average(fit => fit[term].Lower <= truth[term] && truth[term] <= fit[term].Upper ? 100 : 0))[1..];

    private static double SlopeWidth(List<(double Lower, double Upper)[]> fits) =>
        fits.Average(fit => fit.Skip(1).Average(term => term.Upper - term.Lower));
}
