using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>Tables 1 and 2: linear regression on clean data.</summary>
internal sealed class LinearExperiment(int bootstrap) : IExperiment
{
    private const string Variants =
        "\"101 draws\" integrates by Monte Carlo, as the paper did, instead of by quadrature. "
        + "\"cross-validation\" chooses the centering bandwidth by squared error, as Section 6.1 says, instead of by likelihood, "
        + "as Section 7.1 says. \"divisor n\" is the maximum-likelihood σ, where our ml divides by n − p as R's lm does. "
        + NarrowMarginal;

    private const string NarrowMarginal =
        "The paper gives no bandwidth for the marginal method, so it borrows the uncentered method's. "
        + "\"robust rule\" is our default, which is narrower.";

    private readonly Study study = new()
    {
        Generate = random => new PaperDesign(random, PaperDesign.LinearRows).Linear(PaperDesign.NormalErrors(random, PaperDesign.LinearRows)),
        Formula = PaperDesign.Formula,
        Truth = PaperDesign.ByTerm(PaperDesign.LinearTruth),
        Bootstrap = bootstrap,
        Methods =
        [
            .. PaperMethods.Linear,
            .. PaperMethods.WithDraws,
            .. PaperMethods.Kernel.Where(method => method.Name is "NED.c" or "NED.h")
                .Select(method =>
                    method.Variant("cross-validation", options => options with { BandwidthRule = BandwidthRule.CrossValidation })),
            new(PaperMethods.VariantName("NED.m", "robust rule"), new() { Method = Method.Marginal }),
        ],
    };

    public object Replicate(int index, Rng rng, CancellationToken cancellationToken) => study.Replicate(rng, cancellationToken);

    public IEnumerable<Exhibit> Summarize(IEnumerable<object> replicates)
    {
        var result = SimulatedTable.Summarize(study, replicates);
        var (coefficients, scale) = (PaperDesign.Parameters.SkipLast(1), PaperDesign.Parameters[^1]);
        var numbers = SimulatedTable.Compare(result, Published.Table1, [scale, .. coefficients], corrected: false);
        var leastSquares = numbers.FindAll(number => number.Method == PaperMethods.Likelihood.Name && number.Parameter == scale.Symbol);
        numbers.AddRange(leastSquares.Select(WithDivisorN));
        var design = $"{NumberText.Count(result.Completed, "data set")} of 31 rows, with normal errors. Every β is 1, and log σ is 0.";
        yield return TableExhibit.Create("Table 1", "Linear regression", design, numbers, Variants) with { Warnings = result.Warnings };

        if (bootstrap > 0)
        {
            yield return TableExhibit.Create(
                "Table 2",
                "Linear regression after the bootstrap",
                SimulatedTable.DescribeBootstrap(bootstrap),
                SimulatedTable.Compare(result, Published.Table2, coefficients, corrected: true),
                NarrowMarginal);
        }
    }

    private static ComparedNumber WithDivisorN(ComparedNumber logScale) => logScale with
    {
        Method = PaperMethods.VariantName(logScale.Method, "divisor n"),
        Ours = logScale.Ours + (logScale.Statistic == "mean" ? 0.5 * Math.Log(1 - 4.0 / PaperDesign.LinearRows) : 0),
    };
}
