using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>Figure 3: fits to exact binomial distributions with a share of outliers. Only the covariates are random.</summary>
internal sealed class BinomialExperiment : IExperiment
{
    private const int MostDesigns = 50, Trials = 8, Steps = 11, Parameters = 4;
    private const int Likelihood = 0, Hellinger = 1, Ned = 2;

    private static readonly double[] Shares = [.. Enumerable.Range(0, Steps).Select(step => step / 20.0)];

    private static readonly (string Name, DisparityMeasure Disparity, string Color)[] Methods =
    [
        ("Lik", DisparityMeasure.KullbackLeibler, Palette.Classical),
        ("HD", DisparityMeasure.Hellinger, Palette.Density),
        ("NED", DisparityMeasure.Ned, Palette.Robust),
    ];

    public object? Replicate(int index, Rng rng, CancellationToken cancellationToken)
    {
        if (index >= MostDesigns)
        {
            return null;
        }

        var design = new PaperDesign(rng, PaperDesign.LogisticRows);
        var (covariates, clean) = (design.Covariates(), ExactDistribution.Binomial(Trials, design.Probabilities()));
        return (
            from rows in (int[]?[])[null, design.RowsNearOutliers()[..1]]
            from share in Shares
            let distribution = clean.Contaminate(share, Trials, rows)
            from method in Methods
            let options = new FitOptions { Family = Family.Binomial, Trials = Trials, Disparity = method.Disparity }
            from coefficient in Regression.FitDistribution(covariates, "~ x1 + x2 + x3", distribution, options, cancellationToken)
            select coefficient.Estimate).ToArray();
    }

    public IEnumerable<Exhibit> Summarize(IEnumerable<object> replicates)
    {
        var cells = new SimulatedCells([.. replicates.Cast<double[]>()]);
        var claims = Claims(cells);
        var design = "Successes in 8 trials at 121 rows, with the coefficients of Table 3, "
            + $"averaged over {NumberText.Count(cells.Replicates, "draw")} of the covariates. "
            + "A share α of the probability moves to 8 successes, at every row or at the one whose x1 is nearest to −0.5. "
            + "The fits are to these exact distributions, so the weighted method, which needs a sample, has no line. "
            + "Distortion is the distance of the mean coefficients from the true ones.";
        return
        [
            new("Figure 3", "Binomial responses with outliers", report => report
                .AddParagraph(design)
                .AddChart(Chart(cells, atOneRow: false))
                .AddChart(Chart(cells, atOneRow: true))
                .AddReport(Claim.Describe(claims))
                .AddTable(Distortions(cells)))
            {
                Claims = claims,
            },
        ];
    }

    private static Claim[] Claims(SimulatedCells cells)
    {
        const int Last = Steps - 1;
        int[] robust = [Hellinger, Ned], below = [.. Enumerable.Range(1, Last - 1)];
        return
        [
            Claim.Check("Outliers at one row move maximum likelihood, but hardly HD or NED.",
                "Their largest distortion as a share of its, for α below 0.5", Bound.Below(0.25), cells,
                c => below.Max(step => robust.Max(method => Distortion(c, true, step, method)) / Distortion(c, true, step, Likelihood))),
            Claim.Check("Outliers at every row distort HD and NED more than those at one.",
                "The smallest ratio of the two distortions, for α below 0.5", Bound.Above(1), cells,
                c => below.Min(step => robust.Min(method => Distortion(c, false, step, method) / Distortion(c, true, step, method)))),
            Claim.Check("Outliers at every row distort NED in particular.",
                "NED's distortion less HD's, averaged over α below 0.5", Bound.Above(0), cells,
                c => below.Average(step => Distortion(c, false, step, Ned) - Distortion(c, false, step, Hellinger))),
            Claim.Check("HD and NED change markedly at α = 0.5.",
                "The smaller of their rises in distortion from 0.45 to 0.5, each over its largest earlier rise", Bound.Above(1), cells,
                c => robust.Min(method => Rise(c, Last, method) / below.Max(step => Rise(c, step, method)))),
        ];

        static double Rise(SimulatedCells c, int step, int method) =>
            Distortion(c, false, step, method) - Distortion(c, false, step - 1, method);
    }

    private static double Mean(SimulatedCells cells, bool atOneRow, int step, int method, int parameter) =>
        cells[(((atOneRow ? Steps : 0) + step) * Methods.Length + method) * Parameters + parameter].Mean;

    private static double Distortion(SimulatedCells cells, bool atOneRow, int step, int method) =>
        Statistics.Norm([.. PaperDesign.LogisticTruth.Select((truth, parameter) => Mean(cells, atOneRow, step, method, parameter) - truth)]);

    private static string Place(bool atOneRow) => atOneRow ? "one row" : "every row";

    private static ReportTable Distortions(SimulatedCells cells)
    {
        var table = new ReportTable("Distortion").AddNumbers("α", Shares, 2);
        foreach (var atOneRow in (bool[])[false, true])
        {
            foreach (var (m, method) in Methods.Index())
            {
                var values = Enumerable.Range(0, Steps).Select(step => Distortion(cells, atOneRow, step, m));
                table.Add(new(method.Name, NumberText.Fixed(values, 4), true, Place(atOneRow)));
            }
        }

        return table;
    }

    private static Plotly.NET.GenericChart Chart(SimulatedCells cells, bool atOneRow)
    {
        var figure = new Figure($"Figure 3, with outliers at {Place(atOneRow)}", Parameters);
        foreach (var (parameter, truth) in PaperDesign.LogisticTruth.Index())
        {
            var panel = figure.AddPanel("Share of outliers α", $"Mean of {PaperDesign.Parameters[parameter].Symbol}");
            panel.HorizontalRule(truth, "dot");
            foreach (var (m, method) in Methods.Index())
            {
                var means = Shares.Select((_, step) => Mean(cells, atOneRow, step, m, parameter));
                panel.Line(method.Name, Shares, [.. means], method.Color, m == Hellinger ? "dash" : "solid");
            }
        }

        return figure.Caption("The dotted line is the true value.").ToChart();
    }
}
