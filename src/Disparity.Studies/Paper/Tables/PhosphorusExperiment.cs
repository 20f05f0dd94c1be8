using Disparity.Data;
using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>
/// Table 5. The data are fixed, so a replicate repeats the analysis with another seed. The spread between replicates
/// is the Monte Carlo error of the paper's single run.
/// </summary>
internal sealed class PhosphorusExperiment(int bootstrap) : IExperiment
{
    private const int MostRuns = 20;
    private const string LeastSquares = "LR";

    private const string Variants =
        "The paper's simulations choose bandwidths on data without outliers, and it does not say how it chose them here. "
        + "\"robust rule\" leaves the outlier out of that choice. "
        + "\"inferred bandwidths\" are 0.3 for centering, 0.45 for conditioning and 4 for the response. They were found by "
        + "searching for the best match to this table's centered, uncentered and homoscedastic estimates, so their agreement "
        + "explains the difference and reproduces nothing. The marginal rows and the bootstrap columns took no part in that "
        + "search. No row under this heading is counted among the verdicts.";

    private static readonly string[] Parameters = ["log σ", "β0", "β1", "β2"], Statistics = ["estimate", "corrected", "sd"];

    private static readonly StudyMethod[] Methods =
    [
        PaperMethods.Likelihood with { Name = LeastSquares },
        .. PaperMethods.Linear.Skip(1),
        .. PaperMethods.Kernel.Select(
            method => method.Variant("robust rule", options => options with { BandwidthRule = BandwidthRule.Robust })),
        .. PaperMethods.Kernel.Select(method => method.Variant("inferred bandwidths", WithInferredBandwidths)),
    ];

    public object? Replicate(int index, Rng rng, CancellationToken cancellationToken)
    {
        if (index >= MostRuns)
        {
            return null;
        }

        var (fitter, seed) = (new SharedFitter(Datasets.Phosphorus(), "plant ~ inorg + organic", cancellationToken), rng.Next());
        return Array.ConvertAll(Methods, method =>
        {
            var fit = fitter.Fit(method.Options);
            var drawn = fit.Density is null ? fit : fitter.Fit(method.Options with { Integration = Integration.MonteCarlo, Seed = seed });
            var resampled = bootstrap > 0 ? fit.Bootstrap(bootstrap, seed, new() { Threads = 1 }, cancellationToken) : null;
            Coefficient[] exact = [.. fit.LogScale, .. fit.Coefficients], noisy = [.. drawn.LogScale, .. drawn.Coefficients];
            BootstrapCoefficient[] samples = resampled is null ? [] : [.. resampled.LogScale, .. resampled.Coefficients];
            return exact.Select((coefficient, p) =>
            {
                Func<double, double> shown = IsSigma(method, p) ? Math.Exp : value => value;
                var (estimate, sample) =
                    (shown(coefficient.Estimate), Moments.Of([.. (samples.ElementAtOrDefault(p)?.Replicates ?? []).Select(shown)]));
                return new Run([estimate, 2 * estimate - sample.Mean, sample.StdDev], shown(noisy[p].Estimate));
            }).ToArray();
        });
    }

    public IEnumerable<Exhibit> Summarize(IEnumerable<object> replicates)
    {
        var runs = replicates.Cast<Run[][]>().ToList();
        List<ComparedNumber> numbers =
        [
            .. from m in Enumerable.Range(0, Methods.Length)
               from p in Enumerable.Range(0, Parameters.Length)
               from s in Enumerable.Range(0, bootstrap > 0 ? Statistics.Length : 1)
               select Compare(Methods[m], p, s, runs.ConvertAll(run => run[m][p])),
        ];
        var bootstraps = $"The corrected estimate and sd are means over {NumberText.Count(runs.Count, "bootstrap")} "
            + $"of {NumberText.Count(bootstrap)} samples. ";
        var design = "Plant phosphorus against inorganic (β1) and organic (β2) phosphorus in 18 soils. " + (bootstrap > 0 ? bootstraps : "")
            + "The paper's Monte Carlo error is that of one bootstrap of 100 samples and of its integration by 101 draws, "
            + "measured by repeating both. "
            + "Its row LR prints σ under the heading log σ, so σ is compared there.";
        return [TableExhibit.Create("Table 5", "The phosphorus data", design, numbers, Variants)];
    }

    /// <summary>
    /// Each method takes those that it uses. The first two are in standard deviations of the covariates.
    /// </summary>
    private static FitOptions WithInferredBandwidths(FitOptions options) => OptionRules.ForMethod(
        options with { CenteringBandwidth = 0.3, ConditioningBandwidth = 0.45, ResponseBandwidth = 4 },
            options.Method!.Value);

    private static bool IsSigma(StudyMethod method, int parameter) => method.Name == LeastSquares && parameter == 0;

    private ComparedNumber Compare(StudyMethod method, int parameter, int statistic, List<Run> runs)
    {
        var ours = Moments.Of(runs.ConvertAll(run => run.Values[statistic]));
        var paper = Published.Cells(Published.Table5, method.Name, Statistics.Length * parameter);

        // The corrected estimate holds twice the estimate, and so twice the noise of its integration.
        var integration = Moments.Of(runs.ConvertAll(run => run.WithDraws)).StdDev * statistic switch { 0 => 1, 1 => 2, _ => 0 };
        return new(method.Name, IsSigma(method, parameter) ? "σ" : Parameters[parameter], Statistics[statistic], ours.Mean, ours.MeanError)
        {
            Paper = paper[statistic],
            PaperError = double.Hypot(integration, ours.StdDev * Math.Sqrt((double)bootstrap / PaperDesign.BootstrapSamples)),
            Margin = ComparedNumber.CloseShare * paper[2],
        };
    }

    /// <summary>One analysis of one parameter: a value for each statistic, and the estimate under Monte Carlo integration.</summary>
    private sealed record Run(double[] Values, double WithDraws);
}
