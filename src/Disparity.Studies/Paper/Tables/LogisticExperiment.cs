using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>Tables 3 and 4: logistic regression on clean data.</summary>
internal sealed class LogisticExperiment(int bootstrap) : IExperiment
{
    private readonly Study study = new()
    {
        Generate = random => new PaperDesign(random, PaperDesign.LogisticRows).Logistic(random),
        Formula = PaperDesign.Formula,
        Truth = PaperDesign.ByTerm(PaperDesign.LogisticTruth),
        Bootstrap = bootstrap,
        Methods =
        [
            .. PaperMethods.Kernel.Where(method => method.Options.Method == Method.Uncentered)
                .Prepend(PaperMethods.Likelihood with { Name = "LR" })
                .Append(PaperMethods.Weighted)
                .Select(method => method with { Options = method.Options with { Family = Family.Binomial } }),
        ],
    };

    public object Replicate(int index, Rng rng, CancellationToken cancellationToken) => study.Replicate(rng, cancellationToken);

    public IEnumerable<Exhibit> Summarize(IEnumerable<object> replicates)
    {
        var (result, coefficients) = (SimulatedTable.Summarize(study, replicates), PaperDesign.Parameters.SkipLast(1));
        var design = $"{NumberText.Count(result.Completed, "data set")} of 121 rows, with binary responses. β0 is 0, and the others are 0.5.";
        var numbers = SimulatedTable.Compare(result, Published.Table3, coefficients, corrected: false);
        yield return TableExhibit.Create("Table 3", "Logistic regression", design, numbers) with { Warnings = result.Warnings };

        if (bootstrap > 0)
        {
            yield return TableExhibit.Create(
                "Table 4",
                "Logistic regression after the bootstrap",
                SimulatedTable.DescribeBootstrap(bootstrap),
                SimulatedTable.Compare(result, Published.Table4, coefficients, corrected: true));
        }
    }
}
