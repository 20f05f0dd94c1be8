using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>The tests of a fit's terms, or of the fit against a smaller model, and what they show.</summary>
internal static class TestReport
{
    public static Report Create(RegressionFit fit, DataFrame tests, TestKind kind, bool isOfTerms)
    {
        string[] terms = [.. tests["term"].Cast<string>()];
        double[] pValues = Numbers("pValue");
        double[] freedoms = [.. Numbers("denominatorDf").Zip(pValues, (freedom, p) => double.IsNaN(p) ? p : freedom)];
        var report = new Report(isOfTerms ? "Tests of each term" : "Test against a smaller model").AddFacts(
            ("Fit", Wording.Describe(fit)),
            ("Rows", Wording.RowsOf(fit)),
            ("Test", NameOf(kind, fit)),
            ("Errors", ErrorsText.Of(fit)));
        if (terms.Length == 0)
        {
            return report.AddParagraph("The formula has no terms to test.");
        }

        var table = new ReportTable().AddText(isOfTerms ? "Term" : "Smaller model", terms).AddNumbers("df", Numbers("df"), 0);
        bool isF = freedoms.Any(double.IsFinite);
        if (isF)
        {
            table.AddNumbers("Error df", freedoms, decimals: freedoms.Where(double.IsFinite).All(double.IsInteger) ? 0 : 1);
        }

        table.AddNumbers(isF ? "F" : "Chi-squared", Numbers("statistic"), decimals: 2).AddPValues("p-value", pValues);
        double size = 1 - fit.Options.Level;
        report.AddTable(table).AddParagraph(isOfTerms ? TermsVerdict(terms, pValues, size) : ModelVerdict(pValues[0], size));
        if (isOfTerms && terms.Length > 1)
        {
            report.AddNote(
                "Each term is tested given all the others, except the interactions that contain it (type II). "
                + "The p-values are not adjusted for their number.");
        }

        return fit.Solution.RowWeights is null || isOfTerms
            ? report
            : report.AddNote("Both models are judged with the larger one's view of the outliers.");

        double[] Numbers(string column) => ColumnReader.Read(tests[column]).Values;
    }

    private static string NameOf(TestKind kind, RegressionFit fit) => (kind, fit.Method) switch
    {
        (TestKind.Wald, _) => "Wald",
        (_, Method.MaximumLikelihood) => "likelihood ratio",
        _ => "disparity difference",
    };

    private static string TermsVerdict(string[] terms, double[] pValues, double size)
    {
        string level = NumberText.Percent(size);
        string?[] sentences =
        [
            Sentence($"Evidence of an effect at the {level} level: ", p => p < size, "."),
            Sentence($"No evidence at the {level} level, which does not show that there is no effect: ", p => p >= size, "."),
            Sentence("No test for ", double.IsNaN, ": aliased, or with more coefficients than the errors allow to be tested at once."),
        ];
        return string.Join(' ', sentences.OfType<string>());

        string? Sentence(string start, Predicate<double> holds, string end) =>
            string.Join(", ", terms.Where((_, k) => holds(pValues[k]))) is { Length: > 0 } some ? start + some + end : null;
    }

    private static string ModelVerdict(double pValue, double size)
    {
        if (double.IsNaN(pValue))
        {
            return "The fit's errors allow no test. See its warnings.";
        }

        return pValue < size
            ? $"The data reject the smaller model at the {NumberText.Percent(size)} level."
            : $"The data do not reject the smaller model at the {NumberText.Percent(size)} level, which does not show that it is right.";
    }
}
