using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>What a recipe may use to draw one row's response.</summary>
/// <param name="X">A uniform covariate of variance 1.</param>
/// <param name="Z">A standard normal covariate.</param>
/// <param name="Group">0, 1 or 2, for 60%, 25% and 15% of the rows.</param>
/// <param name="Eta">The true linear predictor, without an intercept.</param>
/// <param name="Rng">The data set's random stream.</param>
internal sealed record Site(double X, double Z, int Group, double Eta, Rng Rng);

/// <summary>A recipe for data with known slopes, and errors that the fitted family does not describe.</summary>
internal sealed record BrokenCase(string Description, int Rows, Func<Site, double> Response, string Family = "gaussian")
{
    /// <summary>The trials of a binomial response.</summary>
    public const int Trials = 12;

    private static readonly double[] Slopes = [1, -0.5, 0.5, 1];

    public string Name => Family == "gaussian" ? Description : $"{Family}: {Description}";

    public string Formula => Family == "binomial" ? "cbind(y, failures) ~ x + z + g" : "y ~ x + z + g";

    public FitOptions Options => Draws.Options($"family={Family}");

    /// <summary>The intercept, which is not judged, and the slopes.</summary>
    public double[] Truth => [0, .. Slopes.Select(slope => Family == "gaussian" ? slope : 0.4 * slope)];

    private double OutlierShare { get; init; }

    private Func<Site, double> Outlier { get; init; }

    /// <summary>The same case, in which each row has some chance of being an outlier.</summary>
    public BrokenCase With(int percent, string how, Func<Site, double> outlier) => this with
    {
        Description = $"{Description}; {percent}% {how}",
        OutlierShare = percent / 100.0,
        Outlier = outlier,
    };

    public BrokenCase Coded(int percent, double code) => With(percent, $"coded {code}", _ => code);

    public BrokenCase Shifted(int percent, double by) => With(percent, $"shifted by {by}", site => Response(site) + by);

    public DataFrame[] Draw(int count, int seed) => [.. Enumerable.Range(0, count).Select(set => Draw(new(seed, set)))];

    private DataFrame Draw(Rng rng)
    {
        Site[] sites = [.. Enumerable.Range(0, Rows).Select(row => DrawSite((row + 0.5) / Rows, rng))];
        var y = Array.ConvertAll(sites, site => rng.NextDouble() < OutlierShare ? Outlier(site) : Response(site));
        var frame = Draws.Frame(
            ("y", y), ("x", [.. sites.Select(site => site.X)]), ("z", [.. sites.Select(site => site.Z)]));
        frame.Columns.Add(new StringDataFrameColumn("g", sites.Select(site => $"{"abc"[site.Group]}")));
        if (Family == "binomial")
        {
            frame.Columns.Add(new DoubleDataFrameColumn("failures", y.Select(successes => Trials - successes)));
        }

        return frame;
    }

    private Site DrawSite(double position, Rng rng)
    {
        var x = Math.Sqrt(12) * (rng.NextDouble() - 0.5);
        var z = rng.NextNormal();
        var group = position < 0.6 ? 0 : position < 0.85 ? 1 : 2;
        var truth = Truth;
        return new(x, z, group, truth[1] * x + truth[2] * z + (group == 0 ? 0 : truth[2 + group]), rng);
    }
}
