namespace Disparity.Reporting;

/// <summary>The reports of a conditional density and its parts.</summary>
internal static class DensityReport
{
    private static readonly double[] Probabilities = [0.05, 0.25, 0.5, 0.75, 0.95];

    public static Report Create(ConditionalDensity density)
    {
        (BandwidthKind Kind, double? Value, string Unit)[] bandwidths =
        [
            (BandwidthKind.Centering, density.CenteringBandwidth, "standard deviations"),
            (BandwidthKind.Conditioning, density.ConditioningBandwidth, "standard deviations"),
            .. density.ResponseBandwidths.Zip(
                density.Responses, (value, name) => (BandwidthKind.Response, value > 0 ? value : (double?)null, name)),
        ];
        bandwidths = Array.FindAll(bandwidths, bandwidth => bandwidth.Value is not null);
        var report = new Report("Conditional density: " + density.Formula).AddFacts(
            ("Method", OptionRules.Name(density.Method)), ("Rows", NumberText.Count(density.Observations)),
            ("Centered on", Names(density.CenterOn)), ("Conditioned on", Names(density.ConditionOn)),
            ("Centered responses", density.Responses.Count > 1 ? Names(density.CenterResponses) : null));
        if (bandwidths.Length == 0)
        {
            return report.AddNote("Every variable is discrete, so nothing is smoothed.").AddWarnings(density.Warnings);
        }

        return report.AddTable(new ReportTable()
                .AddText("Bandwidth", bandwidths.Select(bandwidth => bandwidth.Kind.ToString()))
                .AddNumbers("Value", bandwidths.Select(bandwidth => bandwidth.Value!.Value))
                .AddText("In units of", bandwidths.Select(bandwidth => bandwidth.Unit)))
            .AddWarnings(density.Warnings);
    }

    public static Report Create(ConditionalDistribution distribution)
    {
        var report = new Report("Conditional distribution");
        IReadOnlyList<Variable> responses = distribution.ResponseVariables;
        int[] numeric = [.. Enumerable.Range(0, responses.Count).Where(k => responses[k].Levels is null)];
        var table = new ReportTable().AddText("Response", numeric.Select(k => responses[k].Name))
            .AddNumbers("Mean", numeric.Select(distribution.Mean));
        foreach (double probability in Probabilities)
        {
            table.AddNumbers(
                probability == 0.5 ? "Median" : NumberText.Percent(probability), numeric.Select(k => distribution.Quantile(probability, k)));
        }

        if (numeric.Length > 0)
        {
            report.AddTable(table);
        }

        foreach (var (k, response) in responses.Index().Where(response => response.Item.Levels is not null))
        {
            IEnumerable<double> chances = response.Levels!.Select((_, level) => distribution.Cdf(level, k) - distribution.Cdf(level - 1, k));
            report.AddTable(new ReportTable().AddText(response.Name, response.Levels!).AddNumbers("Probability", chances, decimals: 4));
        }

        return report;
    }

    public static Report Create(IReadOnlyList<BandwidthCurve> curves) => new Report("Bandwidth cross-validation").AddTable(new ReportTable()
        .AddText("Bandwidth", curves.Select(curve => curve.Kind.ToString()))
        .AddText("Rows", curves.Select(curve => curve.Cell.Length == 0 ? "all" : curve.Cell))
        .AddNumbers("Best", curves.Select(curve => curve.Best))
        .AddNumbers("Loss", curves.Select(curve => curve.Losses.Min()))
        .AddNumbers("Tried from", curves.Select(curve => curve.Bandwidths[0]))
        .AddNumbers("To", curves.Select(curve => curve.Bandwidths[^1])));

    public static Report Create(ExactDistribution distribution) => new Report("Exact distribution").AddFacts(
        ("Rows", NumberText.Count(distribution.Rows)), ("Response", distribution.IsContinuous ? "continuous" : "discrete"),
        ("Contaminated", distribution.Clean == distribution ? "no" : "yes"));

    private static string Names(IReadOnlyList<string> names) => names.Count == 0 ? "nothing" : string.Join(", ", names);
}
