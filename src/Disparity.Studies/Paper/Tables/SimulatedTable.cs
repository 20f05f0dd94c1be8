namespace Disparity.Studies;

/// <summary>Sets a study's results beside one of Tables 1 to 4.</summary>
internal static class SimulatedTable
{
    /// <summary>The result of the replicates that an experiment ran of its study.</summary>
    public static StudyResult Summarize(Study study, IEnumerable<object> replicates)
    {
        List<MethodOutcome[]> finished = [.. replicates.Cast<MethodOutcome[]>()];
        return new(study, finished.Count, 0, finished);
    }

    public static string DescribeBootstrap(int samples) =>
        FormattableString.Invariant($"The same data sets, with {samples:N0} bootstrap samples each: ")
        + "the corrected estimates, and the coverage of their 95% intervals.";

    /// <summary>Compares each method's estimates, or its corrected estimates and their coverage.</summary>
    /// <param name="result">The study.</param>
    /// <param name="published">The table's rows by label.</param>
    /// <param name="parameters">The table's parameters, in its order.</param>
    /// <param name="corrected">Whether the table is of the bootstrap's results.</param>
    public static List<ComparedNumber> Compare(
        StudyResult result,
        IReadOnlyDictionary<string, double[]> published,
        IEnumerable<(string Symbol, string Term)> parameters,
        bool corrected)
    {
        var width = corrected ? 3 : 2;
        return
        [
            .. from method in result.Study.Methods
               from parameter in parameters.Index()
               let found = result.Find(method.Name, parameter.Item.Term)
               let estimate = corrected ? found?.Corrected : found
               where estimate is not null
               let paper = Published.Cells(published, method.Name, parameter.Index * width)
               from number in Compare(estimate, parameter.Item.Symbol, paper).Take(width)
               select number,
        ];
    }

    /// <summary>The paper's errors follow from its own numbers, but for the kurtosis behind that of an sd, which is ours.</summary>
    private static IEnumerable<ComparedNumber> Compare(StudyEstimate estimate, string symbol, double[] paper)
    {
        const double Size = PaperDesign.Replicates;
        var (sd, margin) = (paper[1], ComparedNumber.CloseShare * paper[1]);
        yield return new(estimate.Method, symbol, "mean", estimate.Mean, estimate.MeanError)
        {
            Paper = paper[0],
            PaperError = sd / Math.Sqrt(Size),
            Margin = margin,
        };
        yield return new(estimate.Method, symbol, "sd", estimate.StdDev, estimate.StdDevError)
        {
            Paper = sd,
            PaperError = estimate.StdDevError * Math.Sqrt(estimate.Count / Size),
            Margin = margin,
        };
        yield return new(estimate.Method, symbol, "coverage", estimate.Coverage, estimate.CoverageError)
        {
            Paper = paper[2],
            PaperError = Math.Sqrt(paper[2] * (1 - paper[2]) / Size),
            Margin = ComparedNumber.CloseCoverage,
        };
    }
}
