namespace Disparity.Reporting;

/// <summary>Models side by side, with their robust and classical criteria.</summary>
internal static class RankingReport
{
    // A difference in BIC that Kass and Raftery (1995) call not worth more than a bare mention.
    private const double Negligible = 2;

    public static Report Create(Ranking ranking)
    {
        IReadOnlyList<RegressionFit> fits = ranking.Fits;
        string[] names = [.. fits.Select((_, place) => NumberText.Count(place + 1))];

        // What decides comes first, since long formulas push the later columns out of view.
        var table = new ReportTable()
            .AddText("Model", names)
            .AddNumbers("Robust BIC", fits.Select(fit => fit.RobustBic), decimals: 1)
            .AddNumbers("Difference", fits.Select(fit => fit.RobustBic - fits[0].RobustBic), decimals: 1)
            .AddText("Formula", fits.Select(fit => fit.Formula))
            .AddText("Family", fits.Select(FamilyOf))
            .AddNumbers("Parameters", fits.Select(fit => (double)fit.Criteria.Parameters), decimals: 0)
            .AddNumbers("Robust AIC", fits.Select(fit => fit.RobustAic), decimals: 1)
            .AddNumbers("AIC", fits.Select(fit => fit.Aic), decimals: 1)
            .AddNumbers("BIC", fits.Select(fit => fit.Bic), decimals: 1);
        var report = new Report($"Models of {string.Join(", ", fits[0].Model.ResponseNames)}")
            .AddFacts(("Rows", Wording.RowsOf(fits[0])))
            .AddTable(table);
        if (fits.Count > 1 && !double.IsNaN(fits[0].RobustBic))
        {
            report.AddParagraph(Verdict(fits));
        }

        return report
            .AddNote("Lower is better. AIC and BIC are those of maximum likelihood, which outliers can sway.")
            .AddWarnings(Warnings(ranking));
    }

    public static IEnumerable<string> Warnings(Ranking ranking) => Wording.Warnings(
        [.. ranking.Fits.Select((fit, place) => ($"Model {NumberText.Count(place + 1)}", fit.Criteria.Warnings))]);

    /// <summary>The family with the further formulas that may be all that tells two models apart.</summary>
    private static string FamilyOf(RegressionFit fit) => Wording.FamilyOf(fit)
        + (fit.Options.Scale is { } scale ? $", scale {scale}" : "")
        + (fit.Options.Zeros is { } zeros ? $", zeros {zeros}" : "");

    private static string Verdict(IReadOnlyList<RegressionFit> fits)
    {
        string first = fits[1].RobustBic - fits[0].RobustBic < Negligible
            ? "The data hardly tell model 1 from model 2."
            : "Model 1 is best by the robust BIC.";
        var (place, classical) = fits.Index().MinBy(fit => double.IsNaN(fit.Item.Bic) ? double.MaxValue : fit.Item.Bic);
        return fits[0].Bic - classical.Bic > Negligible
            ? $"{first} The classical BIC would choose model {NumberText.Count(place + 1)}, so look at the outliers."
            : first;
    }
}
