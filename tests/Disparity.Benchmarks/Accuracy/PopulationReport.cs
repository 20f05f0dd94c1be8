using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>
/// Samples from real tables. No model is true there, so each method aims at its own fit of all rows, and ours at the
/// typical row, as R's do.
/// </summary>
internal static class PopulationReport
{
    private const int Seed = 79_000;
    private const int Replicates = 200;

    private static readonly (int Rows, RealTable Table)[] Populations =
    [
        (200, new("ggplot2", "diamonds", "log(price) ~ log(carat) + depth + table")),
        (300, new("ggplot2", "diamonds", "price ~ carat + depth")),
        (150, new("ggplot2", "txhousing", "log(median) ~ log(sales) + inventory + year")),
        (200, new("AER", "PSID7682", "wage ~ experience + weeks + education + gender")),
        (120, new("AER", "STAR", "mathk ~ readk + gender + lunchk")),
        (100, new("AER", "Municipalities", "expenditures ~ revenues + grants")),
        (200, new("AER", "HMDA", "pirat ~ hirat + lvrat + unemp")),
        (60, new("MASS", "nlschools", "lang ~ IQ + SES + GS")),
        (100, new("boot", "amis", "speed ~ factor(period) + warning")),
        (200, new("carData", "Chile", "income ~ age + education + sex")),
        (150, new("robustbase", "radarImage", "Band.1 ~ Band.2 + Band.3")),
        (80, new("survey", "apipop", "api00 ~ meals + ell + mobility") { File = "api" }),
        (150, new("survey", "apipop", "enroll ~ stype + meals") { File = "api" }),
        (150, new("AER", "CPSSW9204", "earnings ~ degree + gender + age", "gamma")),
        (200, new("carData", "Wells", "arsenic ~ distance + education", "gamma")),
        (300, new("carData", "Wells", "switch ~ arsenic + distance + education", "binomial")),
        (600, new("AER", "HMDA", "deny ~ pirat + lvrat + afam", "binomial")),
        (250, new("AER", "GSS7402", "kids ~ age + education + siblings", "poisson")),
        (200, new("carData", "Arrests", "checks ~ age + sex + employed", "poisson")),
        (200, new("AER", "GSS7402", "siblings ~ age + education + ethnicity", "negative-binomial")),

        // These two were chosen because they are hard.
        (150, new("MASS", "Boston", "medv ~ rm + lstat + ptratio")),
        (300, new("AER", "CreditCard", "expenditure ~ income + age + owner")),
    ];

    public static void Run(Scratch scratch)
    {
        var contest = new Contest("Population", "Rows");
        foreach (var (index, (rows, table)) in Populations.Index())
        {
            var whole = table.Read(scratch);
            var rng = new Rng(Seed, index);
            DataFrame[] sets = [whole, .. Enumerable.Range(0, Replicates).Select(_ => Draw(whole, rows, rng))];
            var peer = PeerFits.Of(scratch, sets, table.Formula, table.Family);
            var ours = Estimate.OfEach(sets, table.Formula, table.Options with { Target = Target.Typical });
            var plain = Estimate.OfEach(sets, table.Formula, table.Options with { Method = Method.MaximumLikelihood });
            contest.Add([table.Label, $"{rows}"], peer, AimAtFirst(ours), AimAtFirst(peer.Estimates), AimAtFirst(plain));
        }

        contest.Summarize();
    }

    private static Entry AimAtFirst(Estimate[] estimates) => new(
        estimates[1..],
        estimates[0]?.Values ?? throw new InvalidOperationException("A whole table could not be fitted."));

    private static DataFrame Draw(DataFrame whole, int rows, Rng rng) =>
        RealTable.Select(whole, [.. Enumerable.Range(0, rows).Select(_ => rng.Next((int)whole.Rows.Count))]);
}
