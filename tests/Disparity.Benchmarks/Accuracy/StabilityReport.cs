using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>How far the fit of a real table moves when its rows are shuffled, or one of them is left out.</summary>
internal static class StabilityReport
{
    private const int Seed = 81_000;
    private const int Shuffles = 5;
    private const int MostOmissions = 100;

    private static readonly RealTable[] Tables =
    [
        new("robustbase", "aircraft", "Y ~ X1 + X2 + X3 + X4"),
        new("robustbase", "delivery", "delTime ~ n.prod + distance"),
        new("robustbase", "education", "Y ~ X1 + X2 + X3"),
        new("MASS", "hills", "time ~ dist + climb"),
        new("MASS", "Animals", "log(brain) ~ log(body)"),
        new("MASS", "UScrime", "y ~ M + Ed + Po1 + U2 + Ineq + Prob"),
        new("datasets", "mtcars", "mpg ~ wt + hp + qsec + am"),
        new("datasets", "swiss", "Fertility ~ Agriculture + Education + Catholic + Infant.Mortality"),
        new("datasets", "airquality", "Ozone ~ Solar.R + Wind + Temp"),
        new("carData", "Prestige", "income ~ education + women + type"),
        new("carData", "Leinhardt", "infant ~ log(income) + oil"),
        new("datasets", "quakes", "stations ~ mag + depth"),
        new("carData", "Ornstein", "interlocks ~ log(assets) + nation", "poisson"),
        new("MASS", "quine", "Days ~ Eth + Sex + Age + Lrn", "poisson"),
        new("datasets", "warpbreaks", "breaks ~ wool + tension", "poisson"),
        new("MASS", "birthwt", "low ~ age + lwt + smoke + ht", "binomial"),
        new("datasets", "trees", "Volume ~ log(Girth) + log(Height)", "gamma"),
    ];

    public static void Run(Scratch scratch)
    {
        Table.Start("Data", "Rows", "Shuffled", "R", "One row fewer", "R");
        foreach (var (index, table) in Tables.Index())
        {
            var whole = table.Read(scratch);
            int[] rows = [.. Enumerable.Range(0, (int)whole.Rows.Count)];
            var rng = new Rng(Seed, index);
            var shuffles = Enumerable.Range(0, Shuffles).Select(_ => Shuffle(rows, rng));
            var omissions = Shuffle(rows, rng).Take(MostOmissions).Order().Select(left => rows.Where(row => row != left));
            DataFrame[] sets = [whole, .. shuffles.Concat(omissions).Select(kept => RealTable.Select(whole, kept))];
            var ours = Estimate.OfEach(sets, table.Formula, table.Options);
            var theirs = PeerFits.Of(scratch, sets, table.Formula, table.Family).Estimates;
            Range shuffled = 1..(1 + Shuffles);
            Range fewer = (1 + Shuffles)..;
            Table.Row(
                table.Label,
                $"{rows.Length}",
                LargestMove(ours[0], ours[shuffled]),
                LargestMove(theirs[0], theirs[shuffled]),
                LargestMove(ours[0], ours[fewer]),
                LargestMove(theirs[0], theirs[fewer]));
        }
    }

    private static int[] Shuffle(int[] rows, Rng rng) => [.. rows.OrderBy(_ => rng.NextDouble())];

    /// <summary>The largest change of any coefficient, in the larger of its two standard errors.</summary>
    private static string LargestMove(Estimate whole, Estimate[] others)
    {
        var moves = others.OfType<Estimate>().SelectMany(other => whole.Values.Select((value, term) =>
            Math.Abs(other.Values[term] - value) / double.MaxNumber(whole.Errors[term], other.Errors[term])));
        var failures = others.Count(other => other is null);
        return $"{moves.Max():F2}" + (failures > 0 ? $" ({failures} failed)" : "");
    }
}
